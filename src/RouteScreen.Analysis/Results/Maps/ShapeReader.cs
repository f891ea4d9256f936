using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis;

/// <summary>Reads what <see cref="ShapeWriter"/> packed. No count is believed beyond the bytes that are left.</summary>
internal sealed class ShapeReader(byte[] bytes, bool exact) : BinaryReader(new MemoryStream(bytes))
{
    private const int DeepestNesting = 16;
    private const double FarthestM = 1e9;

    private long _lastX;
    private long _lastY;

    /// <exception cref="InvalidDataException">The bytes are not a shape.</exception>
    public Shape ReadShape(int depth = 0)
    {
        if (depth > DeepestNesting)
        {
            throw new InvalidDataException("A shape is nested too deeply.");
        }

        var factory = Shapes.Factory;
        return (OgcGeometryType)Number() switch
        {
            OgcGeometryType.Point => factory.CreatePoint(Vertices().SingleOrDefault()),
            OgcGeometryType.LineString => factory.CreateLineString(Vertices()),
            OgcGeometryType.Polygon => ReadPolygon(),
            OgcGeometryType.MultiPoint => factory.CreateMultiPoint(Parts<Point>(depth)),
            OgcGeometryType.MultiLineString => factory.CreateMultiLineString(Parts<LineString>(depth)),
            OgcGeometryType.MultiPolygon => factory.CreateMultiPolygon(Parts<Polygon>(depth)),
            OgcGeometryType.GeometryCollection => factory.CreateGeometryCollection(Parts<Shape>(depth)),
            _ => throw new InvalidDataException("A shape is of no known type."),
        };
    }

    /// <summary>How many things follow, each of a byte or more.</summary>
    public int Count()
    {
        var count = Number();
        return count >= 0 && count <= BaseStream.Length - BaseStream.Position
            ? (int)count
            : throw new InvalidDataException("A shape is cut short.");
    }

    public Coordinate Vertex()
    {
        var vertex = exact ? new Coordinate(ReadDouble(), ReadDouble()) : RoundedVertex();
        return Math.Abs(vertex.X) <= FarthestM && Math.Abs(vertex.Y) <= FarthestM
            ? vertex
            : throw new InvalidDataException("A vertex is not on any map.");
    }

    private Coordinate RoundedVertex()
    {
        _lastX += Number();
        _lastY += Number();
        return new Coordinate(_lastX / ShapeWriter.StepsPerMetre, _lastY / ShapeWriter.StepsPerMetre);
    }

    public long Number()
    {
        var packed = Read7BitEncodedInt64();
        return (packed >>> 1) ^ -(packed & 1);
    }

    private Coordinate[] Vertices() => Several(Count(), Vertex);

    private Polygon ReadPolygon()
    {
        var rings = Several(Count() + 1, () => Shapes.Factory.CreateLinearRing(Vertices()));
        return Shapes.Factory.CreatePolygon(rings[0], rings[1..]);
    }

    private T[] Parts<T>(int depth)
        where T : Shape =>
        Several(Count(), () => ReadShape(depth + 1) as T ?? throw new InvalidDataException("A shape has a part of the wrong type."));

    private static T[] Several<T>(int count, Func<T> read)
    {
        var items = new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
