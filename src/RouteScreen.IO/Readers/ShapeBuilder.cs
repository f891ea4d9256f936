using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>Builds flat shapes from whatever points a file gives. Open and short rings are completed here and repaired later.</summary>
internal static class ShapeBuilder
{
    private static GeometryFactory Factory => Shapes.Factory;

    public static LineString Line(Coordinate[] points) => Factory.CreateLineString(points is [var only] ? [only, only.Copy()] : points);

    public static LinearRing Ring(Coordinate[] points)
    {
        // An end that is not a number equals nothing, so the ring would never close.
        points = points is [{ IsValid: false }, ..] ? [new Coordinate(double.MaxValue, double.MaxValue), .. points] : points;
        while (points.Length > 0 && (points.Length < 4 || !points[0].Equals2D(points[^1])))
        {
            points = [.. points, points[0].Copy()];
        }

        return Factory.CreateLinearRing(points);
    }

    /// <summary>The first ring is the outline and the rest are holes.</summary>
    public static Polygon Polygon(IReadOnlyList<Coordinate[]> rings) => rings switch
    {
        [] or [[], ..] => Factory.CreatePolygon(),
        [var outline] => Factory.CreatePolygon(Ring(outline)),
        _ => Factory.CreatePolygon(Ring(rings[0]), [.. rings.Skip(1).Where(ring => ring.Length > 0).Select(Ring)]),
    };

    /// <summary>One shape from several: null for none, and a collection only if their kinds differ.</summary>
    public static Shape? Combine(IEnumerable<Shape?> parts) => parts.OfType<Shape>().SelectMany(Parts).ToList() switch
    {
        [] => null,
        [var only] => only,
        var all => Factory.BuildGeometry(all),
    };

    /// <summary>The points, lines and polygons in a shape.</summary>
    public static IEnumerable<Shape> Parts(Shape shape) =>
        shape is GeometryCollection all ? all.Geometries.SelectMany(Parts) : shape.IsEmpty ? [] : [shape];

    /// <summary>A copy without Z or M, with x and y exchanged if asked.</summary>
    public static Shape? Flatten(Shape? shape, bool swap = false)
    {
        Coordinate[] Flat(Shape part) =>
            Array.ConvertAll(part.Coordinates, point => swap ? new Coordinate(point.Y, point.X) : new Coordinate(point.X, point.Y));

        return shape switch
        {
            null or { IsEmpty: true } => null,
            Point => Factory.CreatePoint(Flat(shape)[0]),
            LineString => Line(Flat(shape)),
            Polygon polygon => Polygon([Flat(polygon.Shell), .. polygon.Holes.Select(Flat)]),
            _ => Combine(Parts(shape).Select(part => Flatten(part, swap))),
        };
    }
}
