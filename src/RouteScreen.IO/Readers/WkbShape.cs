using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Reads well-known binary as flat shapes. NetTopologySuite's reader recurses without limit, which no caller can recover from.
/// </summary>
internal ref struct WkbShape(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;
    private bool _littleEndian;

    /// <exception cref="InvalidDataException">The bytes are not points, lines or polygons.</exception>
    public Shape? Read(int depth = 0)
    {
        _littleEndian = Take(1)[0] == 1;
        var code = Whole();

        // ISO adds thousands to the type for Z and M; PostGIS sets high bits, and may add a system's number.
        var iso = (code & 0xFFFF) / 1000;
        var size = 8 * (2 + (iso == 3 ? 2 : iso > 0 ? 1 : 0) + (int)(code >> 31) + (int)((code >> 30) & 1));
        Take((code & 0x20000000) == 0 ? 0 : 4);
        switch ((code & 0xFFFF) % 1000)
        {
            case 1:
                return Points(1, size)[0] is { IsValid: true } point ? Shapes.Factory.CreatePoint(point) : null;
            case 2:
                return ShapeBuilder.Line(Points(Count(size), size));
            case 3:
                var rings = new Coordinate[Count(4)][];
                for (var ring = 0; ring < rings.Length; ring++)
                {
                    rings[ring] = Points(Count(size), size);
                }

                return ShapeBuilder.Polygon(rings);

            // Curve and surface collections are read too, since they often hold only straight parts.
            case (>= 4 and <= 7) or 9 or 11 or 12 when depth < Limits.Nesting:
                var parts = new Shape?[Count(5)];
                for (var part = 0; part < parts.Length; part++)
                {
                    parts[part] = Read(depth + 1);
                }

                return parts is [var only] ? only : ShapeBuilder.Combine(parts);
            case 8 or 10:
                throw new InvalidDataException("its shape has arcs, which must be turned into straight segments");
            default:
                throw new InvalidDataException("its shape is of an unknown kind, or is nested too deeply");
        }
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

    private int Count(int bytesEach) => Whole() is var count && count <= _rest.Length / bytesEach ? (int)count : throw CutShort();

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
