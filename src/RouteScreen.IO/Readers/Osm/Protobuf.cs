namespace RouteScreen.IO.Readers.Osm;

/// <summary>A cursor over the fields of one Protocol Buffers message.</summary>
internal ref struct Protobuf(ReadOnlySpan<byte> message)
{
    private ReadOnlySpan<byte> _rest = message;

    public int Field { get; private set; }

    /// <summary>The field's value, if it is a number.</summary>
    public long Number { get; private set; }

    /// <summary>The field's value, if it is text, a message or a packed list.</summary>
    public ReadOnlySpan<byte> Bytes { get; private set; }

    public static long Signed(long zigzag) => (zigzag >>> 1) ^ -(zigzag & 1);

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
        {
            return false;
        }

        var key = Varint(ref _rest);
        Field = (int)(key >> 3);
        Number = (key & 7) is 0 or 2 ? Varint(ref _rest) : 0;
        var length = (key & 7) switch { 0 => 0, 1 => 8, 2 => Number, 5 => 4, _ => -1 };
        Bytes = length >= 0 && length <= _rest.Length ? _rest[..(int)length] : throw new InvalidDataException("a block is malformed");
        _rest = _rest[(int)length..];
        return true;
    }

    /// <summary>A packed list. With <paramref name="deltas"/>, each entry is a signed step from the one before.</summary>
    public readonly long[] Numbers(bool deltas = false)
    {
        var rest = Bytes;
        var count = 0;
        foreach (var value in rest)
        {
            count += value < 0x80 ? 1 : 0;
        }

        var (numbers, sum) = (new long[count], 0L);
        for (var index = 0; index < count; index++)
        {
            var number = Varint(ref rest);
            numbers[index] = deltas ? sum += Signed(number) : number;
        }

        return numbers;
    }

    private static long Varint(ref ReadOnlySpan<byte> rest)
    {
        var number = 0L;
        for (var index = 0; index < Math.Min(rest.Length, 10); index++)
        {
            number |= (long)(rest[index] & 0x7F) << (7 * index);
            if (rest[index] < 0x80)
            {
                rest = rest[(index + 1)..];
                return number;
            }
        }

        throw new InvalidDataException("a number is malformed");
    }
}
