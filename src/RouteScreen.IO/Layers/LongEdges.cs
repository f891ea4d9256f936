using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Layers;

/// <summary>
/// A long edge is straight in only one coordinate system. GeoJSON's standard says that is the file's, but a line drawn on a projected
/// map and exported means the map's. The file cannot say which, so the user is told when the two lie apart.
/// </summary>
internal static class LongEdges
{
    /// <summary>About the width of a house, and more than the datum shifts are good to.</summary>
    private const double TellAboveM = 5;

    /// <summary>The two readings of an edge this long differ by centimetres.</summary>
    private const double ShortEdgeM = 1000;

    /// <summary>Once round the earth.</summary>
    private const int MostPieces = 40_000;

    /// <summary>Call this while the layer is still in its own system.</summary>
    public static void Settle(Layer layer, CoordinateTransform transform)
    {
        if (transform.IsIdentity || layer.IsGrid || layer.Request.Spec.Edges == EdgeReading.Ground)
        {
            return;
        }

        var shortEdge = ShortEdgeM / Positions.MetresPerUnit(layer.System);
        if (layer.Request.Spec.Edges == EdgeReading.File)
        {
            var divider = new Divider(shortEdge, layer.System.IsGeographic);
            layer.Features = layer.Features.ConvertAll(feature => feature with { Shape = divider.Transform(feature.Shape) });
            return;
        }

        var worst = layer.Features.Where(feature => feature.Shape.EnvelopeInternal.Diameter > shortEdge)
            .Select(feature => (feature.Label, ApartM: ApartM(feature.Shape, shortEdge, transform)))
            .DefaultIfEmpty().MaxBy(each => each.ApartM);
        if (worst.ApartM > TellAboveM)
        {
            layer.Request.Tell(
                NoticeCode.DoubtfulPosition,
                layer.Role == LayerRole.Coverage ? NoticeLevel.Note : NoticeLevel.Decisive,
                $"{worst.Label} has a long edge, which is taken as straight on the ground. Straight in {layer.System}, it would lie up to "
                + $"{Figures.Metres(worst.ApartM)} away. Set {StudyDefinition.TableOf(layer.Role)}.edges to \"file\" for that, "
                + "or to \"ground\" to confirm this.");
        }
    }

    private static double ApartM(Shape shape, double shortEdge, CoordinateTransform transform)
    {
        Coordinate Moved(Coordinate point)
        {
            var (x, y) = transform.Apply(point.X, point.Y);
            return new Coordinate(x, y);
        }

        var worstM = 0.0;
        foreach (var points in LinearComponentExtracter.GetLines(shape).Select(line => line.Coordinates))
        {
            for (var index = 1; index < points.Length; index++)
            {
                var edge = Edge(points[index - 1], points[index], transform.From.IsGeographic);
                var apartM = edge.Length > shortEdge ? new LineSegment(Moved(edge.P0), Moved(edge.P1)).Distance(Moved(edge.MidPoint)) : 0;
                worstM = apartM > worstM ? apartM : worstM;
            }
        }

        return worstM;
    }

    /// <summary>An edge in degrees goes the short way round the earth.</summary>
    private static LineSegment Edge(Coordinate from, Coordinate to, bool inDegrees) =>
        new(from, inDegrees ? new Coordinate(from.X + Math.IEEERemainder(to.X - from.X, 360), to.Y) : to);

    private sealed class Divider(double shortEdge, bool inDegrees) : GeometryTransformer
    {
        protected override CoordinateSequence TransformCoordinates(CoordinateSequence coords, Shape parent)
        {
            var points = coords.ToCoordinateArray();
            var divided = points.Take(1).ToList();
            for (var index = 1; index < points.Length; index++)
            {
                var edge = Edge(points[index - 1], points[index], inDegrees);
                var pieces = (int)Math.Clamp(Math.Ceiling(edge.Length / shortEdge), 1, MostPieces);
                divided.AddRange(Enumerable.Range(1, pieces - 1).Select(piece => edge.PointAlong((double)piece / pieces)));
                divided.Add(points[index]);
            }

            return CreateCoordinateSequence([.. divided]);
        }
    }
}
