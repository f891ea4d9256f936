using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO;

/// <summary>A layer's system, and a point in the middle of it in that system.</summary>
internal sealed record LayerDatum(SourceRequest Request, CoordinateSystem System, double X, double Y);

/// <summary>Layers on one datum are true to each other however it is shifted. Layers on several need a shift that can be trusted.</summary>
internal static class DatumCheck
{
    /// <summary>Some way short of the narrowest strip or proximity distance.</summary>
    private const double GoodShiftM = 10;

    public static void Run(IReadOnlyList<LayerDatum> layers, Ntv2Grid? grid)
    {
        foreach (var (request, system, x, y) in layers.Where(layer => layer.System.Shifts?.IsZero == false))
        {
            var (longitude, latitude) = system.ToLongitudeLatitude(x, y);
            if (!double.IsFinite(longitude + latitude) || (grid?.Serves(system) == true && grid.Forward(longitude, latitude) is not null))
            {
                continue;
            }

            var other = layers.FirstOrDefault(layer => layer.System.Datum != system.Datum);
            var shift = system.Shifts!.At(longitude, latitude);
            if (!system.Shifts.IsPublishedAt(longitude, latitude))
            {
                var facts = $"it is on the datum {system.Datum!.Name}, for which no shift to WGS 84 is published there";
                if (other is not null)
                {
                    throw request.Error($"{facts}, and {other.Request.File} is on another. Give an NTv2 grid as input.ntv2_grid, "
                        + "or convert the layers to one datum.");
                }

                request.Note(
                    NoticeCode.CoordinateSystem,
                    $"{facts}. All layers share it, so distances are true, but longitudes and latitudes in the outputs may be "
                    + "hundreds of metres out.");
            }
            else if (other is not null && shift.AccuracyM > GoodShiftM)
            {
                request.Warn(
                    NoticeCode.CoordinateSystem,
                    $"it may lie {Figures.Metres(shift.AccuracyM)} out against {other.Request.File}, since {shift.Name} is no more "
                    + "accurate. For better, give an NTv2 grid as input.ntv2_grid.");
            }
        }
    }

    /// <summary>Why a grid that the study gives was not used.</summary>
    public static Notice Unused(Ntv2Grid grid) => Notice.Note(
        NoticeCode.KeyWithoutEffect,
        $"{grid.Name}: it shifts from {Spelling.Quote(grid.SourceDatum)}, and no layer changes datum in that way, so it was not used.");
}
