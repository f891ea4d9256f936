using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

[Flags]
internal enum BarrierKind
{
    None = 0,
    NoGo = 1,
    Coverage = 2,
    Area = 4,
    Building = 8,

    /// <summary>A main road, which may be crossed only near square.</summary>
    Road = 16,

    /// <summary>A line that may be crossed at a cost.</summary>
    Toll = 32,
}

/// <summary>Something that a route must keep <paramref name="ClearanceM"/> away from; or, if that is null, may cross at a cost.</summary>
internal sealed record Barrier(BarrierKind Kind, string Name, double? ClearanceM)
{
    /// <summary>The length that one crossing costs as much as.</summary>
    public double CostM { get; init; }

    /// <summary>The pipe that one crossing sends to a QRA.</summary>
    public double FlaggedM { get; init; }

    public double LeastAngleDeg { get; init; }
}

/// <summary>
/// The edges of everything in a route's way, sorted into square cells, for exact tests of a straight run.
/// A route that starts outside every outline and crosses no edge is never inside one, so edges are all that is needed.
/// </summary>
internal sealed class Barriers
{
    private readonly Box _bounds;
    private readonly double _cellM;
    private readonly int _columns;
    private readonly int _rows;
    private readonly List<Edge>?[] _cells;

    public Barriers(Box bounds, double cellM)
    {
        (_bounds, _cellM) = (bounds, cellM);
        (_columns, _rows) = ((int)(bounds.Width / cellM) + 1, (int)(bounds.Height / cellM) + 1);
        _cells = new List<Edge>?[_columns * _rows];
    }

    public void Add(Barrier barrier, SegmentTree edges)
    {
        foreach (var edge in edges.Segments)
        {
            Add(barrier, edge);
        }
    }

    public void Add(Barrier barrier, Segment edge)
    {
        var padM = barrier.ClearanceM ?? 0;
        var box = Box.Of(edge).Grown(padM);
        if (box.DistanceSquared(_bounds) > 0)
        {
            return;
        }

        for (var column = Column(box.West); column <= Column(box.East); column++)
        {
            for (var (row, last) = RowsIn(edge, column, padM); row <= last; row++)
            {
                (_cells[column * _rows + row] ??= []).Add(new Edge(edge, barrier));
            }
        }
    }

    /// <summary>The first barrier that forbids a run, if any; else what its crossings cost.</summary>
    public Barrier? Test(in Segment run, out double costM, out double flaggedM)
    {
        (costM, flaggedM) = (0, 0);
        for (int column = Column(Math.Min(run.X0, run.X1)), east = Column(Math.Max(run.X0, run.X1)); column <= east; column++)
        {
            for (var (row, last) = RowsIn(run, column, 0); row <= last; row++)
            {
                foreach (ref readonly var edge in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_cells[column * _rows + row]))
                {
                    var barrier = edge.Barrier;
                    if (barrier.ClearanceM is { } clearanceM)
                    {
                        if (IsWithin(run, edge.Segment, clearanceM))
                        {
                            return barrier;
                        }
                    }
                    else if (run.Crosses(edge.Segment, out var share, out _) && run.At(share) is var (x, y))
                    {
                        if (run.AngleDeg(edge.Segment) < barrier.LeastAngleDeg)
                        {
                            return barrier;
                        }

                        // An edge lies in several cells, and is paid for in the one where it is crossed.
                        if (Column(x) == column && Row(y) == row)
                        {
                            (costM, flaggedM) = (costM + barrier.CostM, flaggedM + barrier.FlaggedM);
                        }
                    }
                }
            }
        }

        return null;
    }

    private static bool IsWithin(in Segment run, in Segment edge, double clearanceM) =>
        (edge.X0 == edge.X1 && edge.Y0 == edge.Y1 ? run.DistanceSquared(edge.X0, edge.Y0, out _) : run.DistanceSquared(edge, out _, out _))
            <= clearanceM * clearanceM;

    /// <summary>The rows of a column of cells that a segment, widened on all sides, passes through.</summary>
    private (int First, int Last) RowsIn(in Segment line, int column, double padM)
    {
        double from = line.Y0, to = line.Y1;
        if (line.X1 != line.X0)
        {
            var west = _bounds.West + column * _cellM - line.X0;
            from = line.Y0 + (line.Y1 - line.Y0) * Math.Clamp((west - padM) / (line.X1 - line.X0), 0, 1);
            to = line.Y0 + (line.Y1 - line.Y0) * Math.Clamp((west + _cellM + padM) / (line.X1 - line.X0), 0, 1);
        }

        return (Row(double.MinNative(from, to) - padM), Row(double.MaxNative(from, to) + padM));
    }

    private int Column(double x) => Math.Clamp((int)((x - _bounds.West) / _cellM), 0, _columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - _bounds.South) / _cellM), 0, _rows - 1);

    private readonly record struct Edge(Segment Segment, Barrier Barrier);
}
