using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Analysis.Terrain;

/// <summary>Looks over the harmful part of a cloud for signs that the grid, or the time, was too small or too coarse for it.</summary>
/// <param name="ground">The whole grid that it was run on.</param>
/// <param name="harmArrivalS">When each cell became harmful; zero if it never did.</param>
internal sealed class CloudChecks(HeightGrid ground, float[] harmArrivalS)
{
    /// <summary>A stream no wider than this is not resolved: the valley's floor lies between cell centres.</summary>
    private const int NarrowCells = 2;

    /// <summary>Every cloud tapers at its tips, so it takes this many narrow cells to matter.</summary>
    private const int LeastNarrowCells = 20;

    /// <summary>About five cells across.</summary>
    private const int LeastCloudCells = 20;

    // It is still spreading if this share of its cells became harmful in the last tenth of the run.
    private const double LateShareOfCells = 0.03;
    private const double LateShareOfTime = 0.9;

    public CloudDoubts Doubts(double durationS)
    {
        var harmed = Enumerable.Range(0, harmArrivalS.Length).Where(IsHarmed).ToList();
        var lateCells = harmed.Count(cell => harmArrivalS[cell] > LateShareOfTime * durationS);
        (bool Holds, CloudDoubts Doubt)[] checks =
        [
            (harmed.Exists(IsAtEdge), CloudDoubts.AtEdge),
            (harmed.Exists(cell => float.IsNaN(ground.HeightsM[cell])), CloudDoubts.InGap),
            (harmed.Count(cell => IsNarrow(cell, 1) || IsNarrow(cell, ground.Columns)) >= LeastNarrowCells, CloudDoubts.NarrowValley),
            (harmed.Count < LeastCloudCells, CloudDoubts.SmallCloud),
            (lateCells > LateShareOfCells * harmed.Count, CloudDoubts.StillSpreading),
        ];
        return checks.Where(check => check.Holds).Aggregate(CloudDoubts.None, (all, check) => all | check.Doubt);
    }

    private bool IsHarmed(int cell) => harmArrivalS[cell] > 0;

    private bool IsAtEdge(int cell)
    {
        var (row, column) = Math.DivRem(cell, ground.Columns);
        return !ground.IsInside(column - 1, row - 1) || !ground.IsInside(column + 1, row + 1);
    }

    /// <summary>Whether harm ends soon on both sides, against higher ground. The outermost cells are never harmed.</summary>
    private bool IsNarrow(int cell, int step)
    {
        var before = cell;
        var after = cell;
        while (IsHarmed(before))
        {
            before -= step;
        }

        while (IsHarmed(after))
        {
            after += step;
        }

        return (after - before) / step - 1 <= NarrowCells && ground.RiseM(cell, before) > 0 && ground.RiseM(cell, after) > 0;
    }
}
