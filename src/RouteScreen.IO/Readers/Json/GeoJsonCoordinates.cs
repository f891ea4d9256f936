using System.Buffers.Text;
using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Readers;

/// <summary>Parses the nested arrays of a <c>coordinates</c> member straight from the bytes, since they are most of any file.</summary>
internal ref struct GeoJsonCoordinates(ReadOnlySpan<byte> bytes, List<Coordinate> scratch)
{
    /// <summary>A multipolygon's positions.</summary>
    private const int Deepest = 4;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>The bytes read so far.</summary>
    public int Length { get; private set; }

    /// <summary>
    /// Reads from just inside an array to just after it: a position, an array of positions, or a list of deeper arrays.
    /// Null if it holds no position.
    /// </summary>
    /// <exception cref="FormatException">It is none of those.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public object? ReadArray(int depth = 1)
    {
        if (Peek() is not ('[' or ']'))
        {
            var (x, y) = (ReadOrdinate(), HasMore() ? ReadOrdinate() : double.NaN);
            while (HasMore())
            {
                ReadOrdinate();
            }

            Length++;
            return new Coordinate(x, y);
        }

        List<object>? deeper = null;
        var start = scratch.Count;
        for (var more = Peek() != ']'; more; more = HasMore())
        {
            Length += Peek() == '[' && depth < Deepest ? 1 : throw new FormatException("its coordinates are nested unevenly or too deeply");
            switch (ReadArray(depth + 1))
            {
                case Coordinate point:
                    scratch.Add(scratch.Count < Limits.Vertices ? point : throw new OverflowException());
                    break;
                case { } part:
                    (deeper ??= []).Add(part);
                    break;
            }
        }

        Length++;
        var points = new Coordinate[scratch.Count - start];
        scratch.CopyTo(start, points, 0, points.Length);
        scratch.RemoveRange(start, points.Length);
        return points.Length == 0 ? deeper : deeper is null ? points : throw new FormatException("its coordinates are nested unevenly");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek()
    {
        while (Length < _bytes.Length && _bytes[Length] <= ' ')
        {
            Length++;
        }

        return Length < _bytes.Length ? _bytes[Length] : throw new FormatException("the file ends in the middle of it");
    }

    /// <summary>Steps over a comma. False at the array's closing bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMore()
    {
        Length += Peek() switch { ',' => 1, ']' => 0, _ => throw new FormatException("a comma is missing from its coordinates") };
        return Peek() != ']';
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReadOrdinate()
    {
        var end = Length;
        while (end < _bytes.Length && _bytes[end] is > (byte)' ' and not ((byte)',' or (byte)']'))
        {
            end++;
        }

        var word = _bytes[Length..end];
        Length = end;
        return PlainNumber.TryParse(word, (byte)'.', out var plain) ? plain : Unusual(word);
    }

    private static double Unusual(ReadOnlySpan<byte> word)
    {
        word = word is [(byte)'"', .. var quoted, (byte)'"'] ? quoted : word;
        return Utf8Parser.TryParse(word, out double number, out var used) && used == word.Length ? number
            : word.SequenceEqual("null"u8) ? double.NaN
            : throw new FormatException("a coordinate is not a number");
    }
}
