using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>Rough metres from degrees: enough to sort a shed from a house, never to screen by.</summary>
internal static class Degrees
{
    private const double MetresNorth = 111_200;

    public static double SquareMetres(Shape shape) => shape.Area * MetresNorth * MetresEast(shape.Coordinate.Y);

    public static double Metres(Coordinate from, Coordinate to) =>
        double.Hypot((to.X - from.X) * MetresEast(from.Y), (to.Y - from.Y) * MetresNorth);

    public static Polygon Circle(Coordinate centre, double hectares)
    {
        const int sides = 24;
        var radius = Math.Sqrt(hectares * 1e4 / (sides / 2.0 * Math.Sin(Math.Tau / sides)));
        return ShapeBuilder.Polygon([[.. Enumerable.Range(0, sides).Select(side => Math.SinCos(Math.Tau * side / sides))
            .Select(turn =>
                new Coordinate(centre.X + (radius * turn.Cos / MetresEast(centre.Y)), centre.Y + (radius * turn.Sin / MetresNorth)))]]);
    }

    public static STRtree<OsmFeature> Index(IEnumerable<OsmFeature> features)
    {
        var index = new STRtree<OsmFeature>();
        foreach (var feature in features)
        {
            index.Insert(feature.Shape.EnvelopeInternal, feature);
        }

        return index;
    }

    /// <summary>The features whose bounding boxes come within about this distance of a shape's.</summary>
    public static IList<OsmFeature> Near(this STRtree<OsmFeature> index, Shape shape, double metres)
    {
        var box = shape.EnvelopeInternal.Copy();
        box.ExpandBy(metres / MetresEast(box.MinY), metres / MetresNorth);
        return index.Query(box);
    }

    private static double MetresEast(double latitude) => MetresNorth * Math.Max(0.01, Math.Cos(double.DegreesToRadians(latitude)));
}
