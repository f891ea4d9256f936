using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>The ground's gradient in each cell of a search. Both parts are NaN where the elevation has no data.</summary>
internal sealed record SlopeGrid(float[] East, float[] North)
{
    /// <summary>Null without elevation.</summary>
    public static SlopeGrid? Of(PreparedStudy study, Box bounds, double cellM)
    {
        if (study.Data.Elevation is not { } ground)
        {
            return null;
        }

        // Levels are taken at the cells' corners, so that a gradient spans one cell and not two.
        var cells = new Raster(bounds, cellM);
        var corners = cells.Columns + 1;
        var levels = new float[corners * (cells.Rows + 1)];
        Parallel.For(0, cells.Rows + 1, row =>
        {
            for (var column = 0; column < corners; column++)
            {
                levels[row * corners + column] = (float)(ground.At(cells.WestM + column * cellM, cells.SouthM + row * cellM) ?? double.NaN);
            }
        });

        var grid = new SlopeGrid(cells.Values, new float[cells.Values.Length]);
        for (var cell = 0; cell < cells.Values.Length; cell++)
        {
            var southWest = cell + cell / cells.Columns;
            var rising = levels[southWest + corners + 1] - levels[southWest];
            var crossing = levels[southWest + 1] - levels[southWest + corners];
            grid.East[cell] = (float)((rising + crossing) / (2 * cellM));
            grid.North[cell] = (float)((rising - crossing) / (2 * cellM));
        }

        return grid;
    }

    public Gradient this[int cell] => new(East[cell], North[cell]);

    public bool Covers(int cell) => !float.IsNaN(East[cell]);
}
