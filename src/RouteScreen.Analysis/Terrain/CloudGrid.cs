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

    public Raster RasterOf(float[] values) => new(WestM, SouthM, Ground.CellM, Ground.Columns, values);
}
