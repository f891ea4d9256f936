using System.Xml.Linq;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>Reads a GPX file's routes and tracks as lines, or its waypoints as points, whichever the role needs.</summary>
internal static class GpxReader
{
    private static readonly Dictionary<string, string> Layers = new() { ["routes"] = "rte", ["tracks"] = "trk", ["waypoints"] = "wpt" };

    public static ListedFeatures Read(SourceRequest request, Container data)
    {
        var root = SafeXml.Load(request, data.Open);
        var features = new ListedFeatures(request.File.Given) { Crs = "EPSG:4326" };
        features.Layers = [.. Layers.Keys.Where(layer => root.Named(Layers[layer]).Any())];
        features.Layer = request.Spec.Layer is null ? null : request.ChooseLayer(features.Layers);
        var wantsPoints = request.Role is LayerRole.Dwellings or LayerRole.Sites or LayerRole.Developments;
        List<string> fitting = features.Layer is { } named
            ? [named]
            : [.. features.Layers.Where(layer => (layer == "waypoints") == wantsPoints)];
        foreach (var layer in fitting.Count > 0 ? fitting : features.Layers)
        {
            foreach (var (index, element) in root.Named(Layers[layer]).Index())
            {
                if (layer == "routes" && fitting.Contains("tracks")
                    && root.Named("trk").Any(track => IsSameJourney(element, track, request)))
                {
                    request.Note(
                        NoticeCode.Duplicates, Invariant($"route {index + 1} is also there as a track, which is read in its place."));
                    continue;
                }

                var noun = layer[..^1];
                var values = element.Elements().Concat(element.Named("extensions").Descendants());
                foreach (var value in values.Where(
                    value => !value.HasElements && value.Name.LocalName is not ("rtept" or "trkseg" or "extensions")))
                {
                    features.Set(value.Name.LocalName, value.Value);
                }

                features.Add(ShapeOf(element, Invariant($"{request.File}, {noun} {index + 1}")), index + 1, noun);
            }
        }

        return features;
    }

    /// <summary>Planners export a line both ways: as a route of its turning points, and as a track of all of it.</summary>
    private static bool IsSameJourney(XElement route, XElement track, SourceRequest request)
    {
        // About 100 m.
        const double SameEndDegrees = 0.001;
        return route.TextOf("name") == track.TextOf("name")
            && ShapeOf(route, request.File.Given)?.Coordinates is [var start, .., var end]
            && ShapeOf(track, request.File.Given)?.Coordinates is [var trackStart, .., var trackEnd]
            && start.Distance(trackStart) < SameEndDegrees && end.Distance(trackEnd) < SameEndDegrees;
    }

    private static Shape? ShapeOf(XElement element, string where)
    {
        Coordinate At(XElement point) => new(Degrees(point, "lon", where), Degrees(point, "lat", where));
        return element.Name.LocalName switch
        {
            "wpt" => Shapes.Factory.CreatePoint(At(element)),
            "rte" => ShapeBuilder.Line([.. element.Named("rtept").Select(At)]),
            _ => ShapeBuilder.Combine(element.Named("trkseg").Select(segment => ShapeBuilder.Line([.. segment.Named("trkpt").Select(At)]))),
        };
    }

    private static double Degrees(XElement point, string name, string where) =>
        CellText.TryNumber(point.Attribute(name)?.Value, DecimalMark.Point, out var degrees) && Math.Abs(degrees) <= 360
            ? degrees
            : throw new InputException($"{where}: a point's {name} is missing, or is not in degrees. Correct it.");
}
