using System.Buffers.Binary;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Walks a Parquet file's footer, which is in Thrift's compact protocol, before the library does. The library believes the length of
/// any list, and recurses without limit.
/// </summary>
internal ref struct ParquetFooter(ReadOnlySpan<byte> bytes)
{
    /// <summary>The footer's length, and "PAR1".</summary>
    private const int TrailerBytes = 8;

    private ReadOnlySpan<byte> _rest = bytes;

    private enum Kind
    {
        End,
        True,
        False,
        Byte,
        Short,
        Int,
        Long,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
    }

    /// <exception cref="InvalidDataException">It is cut short, or claims more than it holds.</exception>
    public static void Check(Stream stream)
    {
        var trailer = new byte[TrailerBytes];
        stream.Position = Math.Max(0, stream.Length - TrailerBytes);
        stream.ReadExactly(trailer);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        if (!trailer.AsSpan().EndsWith("PAR1"u8) || length > Math.Min(stream.Length - TrailerBytes, Limits.DocumentBytes))
        {
            throw new InvalidDataException("it is cut short");
        }

        var footer = new byte[length];
        stream.Position = stream.Length - TrailerBytes - length;
        stream.ReadExactly(footer);
        new ParquetFooter(footer).Skip(Kind.Struct, depth: 0);
        stream.Position = 0;
    }

    private static InvalidDataException Malformed() => new("its footer is malformed");

    /// <summary>
    /// The low four bits of a header give a kind. The high four give a field's number or a list's length, if that is small.
    /// </summary>
    private void Skip(Kind kind, int depth)
    {
        const int LongList = 15;
        switch (depth < Limits.Nesting ? kind : throw Malformed())
        {
            case Kind.True or Kind.False or Kind.Byte:
                Take(1);
                break;
            case Kind.Short or Kind.Int or Kind.Long:
                Varint();
                break;
            case Kind.Double:
                Take(sizeof(double));
                break;
            case Kind.Binary:
                Take(Varint());
                break;
            case Kind.List or Kind.Set:
                var header = Take(1)[0];
                for (var count = header >> 4 == LongList ? Varint() : (ulong)(header >> 4); count > 0; count--)
                {
                    Skip((Kind)(header & 0xF), depth + 1);
                }

                break;
            case Kind.Struct:
                SkipFields(depth);
                break;
            default:
                throw Malformed();
        }
    }

    private void SkipFields(int depth)
    {
        for (var header = Take(1)[0]; header != 0; header = Take(1)[0])
        {
            if (header >> 4 == 0)
            {
                Varint();
            }

            // A field that is a flag has its value in its kind.
            if ((Kind)(header & 0xF) is not (Kind.True or Kind.False))
            {
                Skip((Kind)(header & 0xF), depth + 1);
            }
        }
    }

    private ulong Varint()
    {
        var number = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Take(1)[0];
            number |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }

        throw Malformed();
    }

    private ReadOnlySpan<byte> Take(ulong count)
    {
        var taken = count <= (ulong)_rest.Length ? _rest[..(int)count] : throw Malformed();
        _rest = _rest[taken.Length..];
        return taken;
    }
}
