using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Readers.Grids;

namespace RouteScreen.IO.Layers;

/// <summary>A grid of ground levels in its own coordinate system.</summary>
internal sealed record ElevationLayer(Grid Grid, LayerDatum Datum, InputFile Record)
{
    // No land is lower or higher than this.
    private const double LowestM = -500;
    private const double HighestM = 9000;

    public CoordinateSystem System => Datum.System;

    public static ElevationLayer Read(SourceRequest request) => InputFiles.Guard(request.File, () =>
    {
        var kind = Formats.Identify(request.File);
        if (kind != ".zip" && Formats.Of(kind) is not { IsGrid: true })
        {
            throw request.Error("elevation must be a GeoTIFF (.tif), an ASCII grid (.asc), or a grid that GDAL reads, such as .hgt.");
        }

        using var archive = kind == ".zip" ? new Archive(request.File) : null;
        var data = new Container(request.File, archive, archive is null ? "" : ZippedLayers.GridIn(archive, request));
        var grid = GridReader.Read(archive is null ? request : request with { Spec = request.Spec with { Layer = null } }, data);
        grid.RequireKnownSystem(request);
        var system = LayerSystem.Named(request, grid.Facts.Crs, null, "elevation.crs")
            ?? LayerSystem.Parse(
                request.Settings.Crs ?? throw request.Error("it names no coordinate system. Give elevation.crs."), request.File);
        var metresPerValue = GridUnits.MetresPerHeight(grid.Facts, system, request);
        foreach (ref var level in grid.Values.AsSpan())
        {
            // Anything else is a mark for no data that the file did not declare.
            var metres = level * metresPerValue;
            level = metres is > LowestM and < HighestM ? (float)metres : float.NaN;
        }

        var record = new InputFile
        {
            Role = StudyDefinition.TableOf(LayerRole.Elevation),
            File = request.File.Given,
            Sha256 = "",
            Crs = system.Epsg is null ? system.Name : system.Id,
            Features = grid.Values.Count(level => !float.IsNaN(level)),
            Conversion = grid.Conversion,
            Credit = request.Spec.Credit,
            FullPaths = [request.File.Full, .. data.Sidecars],
        };
        var middle = new LayerDatum(request, system, grid.X + grid.StepX * grid.Width / 2, grid.Y + grid.StepY * grid.Height / 2);
        return record.Features > 0
            ? new ElevationLayer(grid, middle, record)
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
