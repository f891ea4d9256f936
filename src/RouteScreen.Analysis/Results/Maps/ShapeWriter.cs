using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace RouteScreen.Analysis;

/// <summary>
/// Packs shapes into bytes for <see cref="ShapeReader"/>: a type, counts, then the vertices. A rounded vertex is its step from the last,
/// in whole centimetres and as few bytes as will hold it, which takes a quarter of the room of well-known binary.
/// </summary>
internal sealed class ShapeWriter(bool exact)
{
    public const double StepsPerMetre = 100;
    public const int BitsInAGroup = 7;
    public const int MoreGroups = 1 << BitsInAGroup;
    private const int MostBytesInANumber = 10;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private long _lastX;
    private long _lastY;

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public void Write(Shape shape)
    {
        Count((int)shape.OgcGeometryType);
        switch (shape)
        {
            case Polygon polygon:
                Count(polygon.NumInteriorRings);
                Vertices(polygon.Shell.Coordinates);
                foreach (var hole in polygon.Holes)
                {
                    Vertices(hole.Coordinates);
                }

                break;
            case GeometryCollection parts:
                Count(parts.NumGeometries);
                foreach (var part in parts.Geometries)
                {
                    Write(part);
                }

                break;
            default:
                Vertices(shape.Coordinates);
                break;
        }
    }

    public void Count(int count) => _bytes.Advance(Put(_bytes.GetSpan(MostBytesInANumber), count));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Vertex(double x, double y)
    {
        var room = _bytes.GetSpan(2 * MostBytesInANumber);
        if (exact)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(room, x);
            BinaryPrimitives.WriteDoubleLittleEndian(room[sizeof(double)..], y);
            _bytes.Advance(2 * sizeof(double));
            return;
        }

        var stepsX = (long)Math.Round(x * StepsPerMetre);
        var stepsY = (long)Math.Round(y * StepsPerMetre);
        var used = Put(room, stepsX - _lastX);
        _bytes.Advance(used + Put(room[used..], stepsY - _lastY));
        _lastX = stepsX;
        _lastY = stepsY;
    }

    /// <summary>The sign goes in the lowest bit, so that a small step either way is short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(Span<byte> room, long number)
    {
        var rest = (ulong)(number < 0 ? ~(number << 1) : number << 1);
        var used = 0;
        for (; rest >= MoreGroups; rest >>= BitsInAGroup)
        {
            room[used++] = (byte)(rest | MoreGroups);
        }

        room[used] = (byte)rest;
        return used + 1;
    }

    private void Vertices(Coordinate[] vertices)
    {
        Count(vertices.Length);
        foreach (var vertex in vertices)
        {
            Vertex(vertex.X, vertex.Y);
        }
    }
}
