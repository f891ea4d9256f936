using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace RouteScreen.Geometry;

/// <summary>Makes every shape, so that all use the robust overlay.</summary>
internal static class Shapes
{
    public static NtsGeometryServices Services { get; } = new(
        CoordinateArraySequenceFactory.Instance, new PrecisionModel(), 0, GeometryOverlay.NG, new CoordinateEqualityComparer());

    public static GeometryFactory Factory { get; } = Services.CreateGeometryFactory();

    public static Point Point(double x, double y) => Factory.CreatePoint(new Coordinate(x, y));

    /// <summary>The points, lines and polygons of a shape, however deeply collected, less any that are empty.</summary>
    public static IEnumerable<Shape> Parts(Shape shape) =>
        shape is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : shape.IsEmpty ? [] : [shape];
}
