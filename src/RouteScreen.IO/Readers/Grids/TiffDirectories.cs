using System.Buffers.Binary;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>
/// The library believes the count of values in a tag, so that one damaged byte makes it ask for gigabytes. This looks first.
/// </summary>
internal static class TiffDirectories
{
    /// <summary>More than the overviews and masks of any real file.</summary>
    public const int MostImages = 100;

    private const int BigTiffVersion = 43;

    /// <exception cref="InvalidDataException">A tag has more values than the file has bytes.</exception>
    public static void Check(Stream stream)
    {
        stream.Position = 0;
        var isLittleEndian = stream.ReadByte() == 'I';
        ulong Read(int size)
        {
            Span<byte> bytes = stackalloc byte[sizeof(ulong)];
            stream.ReadExactly(isLittleEndian ? bytes[..size] : bytes[^size..]);
            return isLittleEndian ? BinaryPrimitives.ReadUInt64LittleEndian(bytes) : BinaryPrimitives.ReadUInt64BigEndian(bytes);
        }

        stream.Position = 2;
        var isBig = Read(2) == BigTiffVersion;
        var word = isBig ? 8 : 4;
        stream.Position = word;
        var length = (ulong)stream.Length;
        var next = Read(word);
        for (var image = 0; image < MostImages && next > 0; image++)
        {
            stream.Position = next < length ? (long)next : throw new InvalidDataException("it is cut short");
            for (var entries = Read(isBig ? 8 : 2); entries > 0; entries--)
            {
                // An entry is a tag and a type of two bytes each, a count, and the values or where they are.
                stream.Position += 4;
                if (Read(word) > length)
                {
                    throw new InvalidDataException("a tag is longer than the file");
                }

                stream.Position += word;
            }

            next = Read(word);
        }

        stream.Position = 0;
    }
}
