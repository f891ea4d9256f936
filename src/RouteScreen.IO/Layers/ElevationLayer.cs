using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Readers.Grids;

namespace RouteScreen.IO.Layers;

/// <summary>A grid of ground levels in its own coordinate system.</summary>
internal sealed record ElevationLayer(Grid Grid, CoordinateSystem System, InputFile Record)
{
    public static ElevationLayer Read(SourceRequest request, StudySettings settings) => InputFiles.Guard(request.File, () =>
    {
        var data = new Container(request.File);
        var grid = Formats.ExtensionOf(request.File.Full) is ".tif" or ".tiff" or ".asc" ? Grid.Read(request, data)
            : throw request.Error("elevation must be a GeoTIFF (.tif) or an ASCII grid (.asc).");
        foreach (ref var level in grid.Values.AsSpan())
        {
            // No land is this low or high: it is a mark for no data that the file did not declare.
            level = (float)(level * grid.MetresPerValue) is > -500 and < 9000 and var metres ? metres : float.NaN;
        }

        var system = LayerSystem.Parse(request.Spec.Crs ?? grid.Crs ?? settings.Crs ?? throw request.Error(
            "it names no coordinate system. Give elevation.crs."), request.File);
        var record = new InputFile
        {
            Role = StudyDefinition.TableOf(LayerRole.Elevation),
            File = request.File.Given,
            Sha256 = "",
            Crs = system.Epsg is null ? system.Name : system.Id,
            Features = grid.Values.Count(level => !float.IsNaN(level)),
            FullPaths = [request.File.Full, .. data.Sidecars],
        };
        return record.Features > 0
            ? new ElevationLayer(grid, system, record)
            : throw request.Error("none of its cells holds a ground level.");
    });

    /// <summary>The layers as one surface, the first that has data answering. Null if there are none, or nothing fixes a frame.</summary>
    public static IElevation? Surface(IReadOnlyList<ElevationLayer> layers, MeasuringFrame frame, Ntv2Grid? shift) =>
        layers.Count == 0 || !frame.System.IsOnEarth
        ? null
        : new Mosaic([.. layers.Select(layer => (layer.Grid, CoordinateTransform.Between(frame.System, layer.System, shift)))]);

    private sealed class Mosaic((Grid Grid, CoordinateTransform Transform)[] tiles) : IElevation
    {
        public double? At(double x, double y)
        {
            foreach (var (grid, transform) in tiles)
            {
                if (transform.Apply(x, y) is var (east, north) && grid.At(east, north) is var level && !double.IsNaN(level))
                {
                    return level;
                }
            }

            return null;
        }
    }
}
