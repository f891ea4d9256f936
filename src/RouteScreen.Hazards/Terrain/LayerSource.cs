using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Hazards.Terrain;

/// <summary>A release that wells up with no momentum over a disc.</summary>
/// <param name="X">East of the grid's corner.</param>
/// <param name="Y">North of the grid's corner.</param>
/// <param name="RadiusM">Of the disc.</param>
/// <param name="History">The gas released against time.</param>
/// <param name="MassFraction">The gas's share of the mass that wells up. The rest is air.</param>
internal sealed record LayerSource(double X, double Y, double RadiusM, ReleaseHistory History, double MassFraction = 1)
{
    /// <summary>The disc is shared among the cells as a square of this many points a side.</summary>
    private const int Points = 64;

    /// <summary>The cells under the disc, each with its share of it.</summary>
    public (int Column, int Row, double Share)[] Cells(double cellM)
    {
        var offsets = Enumerable.Range(0, Points).Select(i => RadiusM * ((2.0 * i + 1) / Points - 1)).ToArray();
        var inside = (
            from north in offsets
            from east in offsets
            where double.Hypot(east, north) <= RadiusM
            select (Column: (int)((X + east) / cellM), Row: (int)((Y + north) / cellM))).ToList();
        return [.. inside.CountBy(cell => cell).Select(cell => (cell.Key.Column, cell.Key.Row, (double)cell.Value / inside.Count))];
    }
}
