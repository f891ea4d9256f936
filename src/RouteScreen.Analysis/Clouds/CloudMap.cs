using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Clouds;

/// <summary>What a cloud carries for its maps, its film and its grids.</summary>
internal static class CloudMap
{
    private static readonly double[] UsualPercents = [2, 4, 7, 10, 20];

    public static CloudResult WithMap(this CloudResult result, PreparedStudy study, CloudField field, CloudEnvelope gas)
    {
        var bounds = field.Bounds;
        var diagonal = new Centreline([new Coordinate(bounds.West, bounds.South), new Coordinate(bounds.East, bounds.North)]);
        return result with
        {
            Map = new ResultMap(
                () => StudyMap.Of(study) with { Cloud = Gather(result.Route, study, field, gas) },
                map => MapCropper.Cropped(map with { Backdrop = StudyMap.BackdropOf(study) }, areasWithinM: 0, diagonal)),
        };
    }

    /// <exception cref="InvalidDataException">A saved grid is not whole.</exception>
    public static CloudResult Restore(CloudResult result, MapData map)
    {
        var framesFit = map.Cloud?.Frames is not { } frames
            || (frames is { Columns: > 0, Rows: > 0 } && (long)frames.Columns * frames.Rows * frames.TimesS.Length == frames.Shades.Length);
        return framesFit ? result : throw new InvalidDataException("The cloud's frames do not fill their grid.");
    }

    private static CloudData Gather(string? route, PreparedStudy study, CloudField field, CloudEnvelope gas)
    {
        var settings = field.Settings;
        var co2 = study.Settings.Consequence.Co2;
        double[] loads = co2.Slod > co2.Slot ? [1, co2.Slod / co2.Slot] : [1];
        var percents = UsualPercents.Where(percent => percent > settings.ArrivalPercent)
            .Union([settings.ArrivalPercent, settings.HarmPercent]).Order();
        return new CloudData
        {
            Contours =
            [
                .. gas.Contours(route, GasMeasure.PeakPercent, percents),
                .. gas.Contours(route, GasMeasure.OutdoorsOverSlot, loads),
                .. gas.Contours(route, GasMeasure.IndoorsOverSlot, loads),
                .. gas.Arrivals(route),
            ],
            Roads = [.. Exposed.Roads(study, route, gas.Region(GasMeasure.PeakPercent, settings.HarmPercent))],
            Grids = new GasGrids(
                Grid(field.PeakPercent), Grid(field.OutdoorLoad), Grid(field.IndoorLoad), Grid(field.ArrivalS), Grid(field.HarmArrivalS)),
            Frames = Frames(field),
        };
    }

    private static FieldGrid Grid(Raster raster) =>
        new(raster.WestM, raster.SouthM, raster.CellM, raster.Columns, raster.Rows, raster.Values);

    /// <summary>Gas well below the faintest band is dropped, and so is the time after the last of it, to keep the result small.</summary>
    private static GasFrames Frames(CloudField field)
    {
        var faintest = (float)Math.Min(field.Settings.ArrivalPercent, field.Settings.HarmPercent);
        var last = field.Frames.ToList().FindLastIndex(frame => frame.Percent.Values.Max() >= faintest);
        var kept = field.Frames.Take(last + 2).ToList();
        var grid = field.PeakPercent;
        var shades = new byte[kept.Count * grid.Values.Length];
        var next = 0;
        foreach (var frame in kept)
        {
            foreach (var percent in frame.Percent.Values)
            {
                shades[next++] = percent < faintest / 2 ? default : (byte)Math.Round(GasFrames.ShadeOf(percent));
            }
        }

        return new GasFrames(grid.WestM, grid.SouthM, grid.CellM, grid.Columns, grid.Rows, [.. kept.Select(frame => frame.TimeS)], shades);
    }
}
