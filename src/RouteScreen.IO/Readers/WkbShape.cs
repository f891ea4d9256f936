using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Reads well-known binary as flat shapes, with chords for arcs. NetTopologySuite's reader has no curves, and recurses without limit,
/// which no caller can recover from.
/// </summary>
internal ref struct WkbShape(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;
    private bool _littleEndian;
    private long _chords;

    /// <summary>The type codes of ISO 13249-3.</summary>
    private enum Kind
    {
        Point = 1,
        LineString,
        Polygon,
        MultiPoint,
        MultiLineString,
        MultiPolygon,
        Collection,
        CircularString,
        CompoundCurve,
        CurvePolygon,
        MultiCurve,
        MultiSurface,
        PolyhedralSurface = 15,
        TriangleNetwork,
        Triangle,
    }

    /// <exception cref="InvalidDataException">The bytes are not a shape.</exception>
    public Shape? Read(int depth = 0)
    {
        _littleEndian = Take(1)[0] == 1;
        var code = Whole();

        // ISO adds thousands to the type for Z and M; PostGIS sets high bits, and may add a system's number.
        var isoExtras = ((code & 0xFFFF) / 1000) switch { 0 => 0, 3 => 2, _ => 1 };
        var size = sizeof(double) * (2 + isoExtras + (int)(code >> 31) + (int)((code >> 30) & 1));
        Take((code & 0x20000000) == 0 ? 0 : 4);
        switch ((Kind)((code & 0xFFFF) % 1000))
        {
            case Kind.Point:
                return Points(1, size)[0] is { IsValid: true } point ? Shapes.Factory.CreatePoint(point) : null;
            case Kind.LineString:
                return ShapeBuilder.Line(Points(Count(size), size));
            case Kind.CircularString:
                var chords = Arcs.Chain(Points(Count(size), size));
                _chords += chords.Length;
                return _chords <= Limits.Vertices
                    ? ShapeBuilder.Line(chords)
                    : throw new InvalidDataException("its shape has too many arcs");
            case Kind.Polygon or Kind.Triangle:
                var rings = new Coordinate[Count(4)][];
                for (var ring = 0; ring < rings.Length; ring++)
                {
                    rings[ring] = Points(Count(size), size);
                }

                return ShapeBuilder.Polygon(rings);
            case Kind.CompoundCurve:
                return ShapeBuilder.Line(CoordinateArrays.RemoveRepeatedPoints([.. Parts(depth).SelectMany(part => part.Coordinates)]));
            case Kind.CurvePolygon:
                return ShapeBuilder.Polygon(Parts(depth).ConvertAll(ring => ring.Coordinates));
            case Kind.PolyhedralSurface or Kind.TriangleNetwork:
                return Footprint.Of(Parts(depth));
            case (>= Kind.MultiPoint and <= Kind.Collection) or Kind.MultiCurve or Kind.MultiSurface:
                var parts = Parts(depth);
                return parts is [var only] ? only : ShapeBuilder.Combine(parts);
            default:
                throw new InvalidDataException("its shape is of an unknown kind");
        }
    }

    private List<Shape> Parts(int depth)
    {
        const int ShortestPart = 5;
        var parts = new List<Shape>(1);
        var count = depth < Limits.Nesting ? Count(ShortestPart) : throw new InvalidDataException("its shape is nested too deeply");
        for (var index = 0; index < count; index++)
        {
            if (Read(depth + 1) is { } part)
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    private Coordinate[] Points(int count, int size)
    {
        var points = new Coordinate[count];
        for (var index = 0; index < count; index++)
        {
            var point = Take(size);
            points[index] = _littleEndian
                ? new(BinaryPrimitives.ReadDoubleLittleEndian(point), BinaryPrimitives.ReadDoubleLittleEndian(point[8..]))
                : new(BinaryPrimitives.ReadDoubleBigEndian(point), BinaryPrimitives.ReadDoubleBigEndian(point[8..]));
        }

        return points;
    }

    private int Count(int bytesEach)
    {
        var count = Whole();
        return count <= _rest.Length / bytesEach ? (int)count : throw CutShort();
    }

    private uint Whole() => _littleEndian
        ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4))
        : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = count <= _rest.Length ? _rest[..count] : throw CutShort();
        _rest = _rest[count..];
        return taken;
    }

    private static InvalidDataException CutShort() => new("its shape is cut short");
}
