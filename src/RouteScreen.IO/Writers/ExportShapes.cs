using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>Puts shapes into the forms that files want.</summary>
internal static class ExportShapes
{
    // A straight 2 km on the map departs from a straight line in degrees by about 0.1 m.
    private const double LongestEdgeM = 2000;

    public static Shape InWgs84(Shape shape, CoordinateSystem system) =>
        Moved(shape, CoordinateTransform.Between(system, CoordinateSystem.Wgs84));

    /// <summary>A shape of the measuring frame in another system, in which its long edges are no longer straight.</summary>
    public static Shape Moved(Shape shape, CoordinateTransform transform)
    {
        if (shape.EnvelopeInternal.Diameter > LongestEdgeM)
        {
            shape = new Densifier(shape) { DistanceTolerance = LongestEdgeM, Validate = false }.GetResultGeometry();
        }

        var moved = transform.Apply(shape);
        return transform.To.IsGeographic ? Antimeridian.Cut(moved) : moved;
    }

    /// <summary>The points, lines or polygons of a shape, as one multipart shape.</summary>
    public static Shape Parts(Shape shape, Dimension dimension) => dimension switch
    {
        Dimension.Point => Shapes.Factory.CreateMultiPoint(Of<Point>(shape)),
        Dimension.Curve => Shapes.Factory.CreateMultiLineString(
            [.. Of<LineString>(shape).Select(line => Shapes.Factory.CreateLineString(line.CoordinateSequence))]),
        _ => Shapes.Factory.CreateMultiPolygon(Of<Polygon>(shape)),
    };

    /// <summary>The kinds of part that the shapes hold.</summary>
    public static Dimension[] Dimensions(IEnumerable<Shape> shapes) =>
        [.. shapes.SelectMany(Of<Shape>).Select(part => part.Dimension).Distinct().Order()];

    /// <summary>The single, non-empty parts of a shape.</summary>
    public static T[] Of<T>(Shape shape) => shape is GeometryCollection parts ? [.. parts.Geometries.SelectMany(Of<T>)]
        : shape is T part && !shape.IsEmpty ? [part]
        : [];
}
