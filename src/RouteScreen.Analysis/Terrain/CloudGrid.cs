using RouteScreen.Geometry;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Analysis.Terrain;

/// <summary>The square of cells round a release, and where it lies in the measuring frame.</summary>
internal sealed record CloudGrid(double WestM, double SouthM, HeightGrid Ground)
{
    /// <summary>The solver keeps about 140 bytes for each cell.</summary>
    private const int MostCellsASide = 2000;

    /// <param name="release">Its middle.</param>
    /// <param name="settings">Its size.</param>
    /// <param name="elevation">Null for flat ground.</param>
    public static CloudGrid Round(CloudRelease release, CloudSettings settings, IElevation? elevation)
    {
        var cellM = settings.CellM;
        var half = (int)Math.Ceiling(settings.ExtentM / cellM) + 1;
        var side = 2 * half + 1;
        if (2 * settings.ExtentM / cellM > MostCellsASide)
        {
            throw new InputException(
                $"cloud.extent_m and cloud.cell_m make a grid {Figures.Whole(side)} cells across, and the most is "
                + $"{Figures.Whole(MostCellsASide)}. Lower cloud.extent_m to {Figures.Whole(cellM * MostCellsASide / 2)}, "
                + "or raise cloud.cell_m.");
        }

        if (settings.SourceRadiusM >= settings.ExtentM)
        {
            throw new InputException("cloud.source_radius_m must be less than cloud.extent_m.");
        }

        var westM = (Math.Floor(release.X / cellM) - half) * cellM;
        var southM = (Math.Floor(release.Y / cellM) - half) * cellM;
        var ground = elevation is null
            ? new HeightGrid(side, side, cellM, new float[side * side])
            : HeightGrid.Of(side, side, cellM, (x, y) => elevation.At(westM + x, southM + y) ?? double.NaN);
        return new(westM, southM, ground);
    }

    /// <summary>Gives a way to cut any of the grid's arrays down to the cells where one of them is above zero, and a border.</summary>
    public Func<float[], Raster> CropTo(float[] present)
    {
        var west = Ground.Columns / 2;
        var east = west;
        var south = Ground.Rows / 2;
        var north = south;
        for (var cell = 0; cell < present.Length; cell++)
        {
            if (present[cell] > 0)
            {
                var (row, column) = Math.DivRem(cell, Ground.Columns);
                west = Math.Min(west, column);
                east = Math.Max(east, column);
                south = Math.Min(south, row);
                north = Math.Max(north, row);
            }
        }

        // The grid's outermost cells never hold gas, so there is always room for the border.
        return values => Cut(values, west - 1, south - 1, east - west + 3, north - south + 3);
    }

    private Raster Cut(float[] values, int west, int south, int columns, int rows)
    {
        var kept = new float[columns * rows];
        for (var row = 0; row < rows; row++)
        {
            Array.Copy(values, (south + row) * Ground.Columns + west, kept, row * columns, columns);
        }

        return new Raster(WestM + west * Ground.CellM, SouthM + south * Ground.CellM, Ground.CellM, columns, kept);
    }
}
