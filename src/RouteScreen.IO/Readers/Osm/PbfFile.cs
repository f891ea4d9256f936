using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>The blocks of an OpenStreetMap .pbf file. The one library that reads them has no stable release to depend on.</summary>
internal sealed class PbfFile(Stream stream, SourceRequest request)
{
    // The format's own bounds.
    private const int HeaderBytes = 64 << 10;
    private const int BlockBytes = 32 << 20;

    /// <summary>The data blocks, each with the offset from which <see cref="BlockAt"/> reads it again.</summary>
    public IEnumerable<(long Offset, PbfBlock Block)> Blocks()
    {
        var (offset, unpacked) = (0L, 0L);
        while (offset < stream.Length)
        {
            var (type, bytes) = Read(offset);
            var next = stream.Position;
            if ((unpacked += bytes.Length) > Limits.Unpacked(stream.Length))
            {
                throw UnpackedStream.TooLarge(request.File.Given);
            }

            if (offset == 0)
            {
                CheckHeader(type == "OSMHeader" ? bytes : throw new InvalidDataException("it has no OpenStreetMap header"));
            }
            else if (type == "OSMData")
            {
                yield return (offset, new PbfBlock(bytes));
            }

            offset = next;
        }
    }

    public PbfBlock BlockAt(long offset) => new(Read(offset).Bytes);

    private void CheckHeader(byte[] header)
    {
        for (var field = new Protobuf(header); field.MoveNext();)
        {
            if (field.Field == 4 && Encoding.UTF8.GetString(field.Bytes) is not ("OsmSchema-V0.6" or "DenseNodes") and var feature)
            {
                throw request.Error($"it needs {Spelling.Quote(feature)}, which cannot be read. Use a plain extract, without history.");
            }
        }
    }

    private (string Type, byte[] Bytes) Read(long offset)
    {
        request.Cancel.ThrowIfCancellationRequested();
        stream.Position = offset;
        var (type, size) = ("", -1L);
        var header = Take(stream, BinaryPrimitives.ReadInt32BigEndian(Take(stream, 4, 4)), HeaderBytes);
        for (var field = new Protobuf(header); field.MoveNext();)
        {
            type = field.Field == 1 ? Encoding.UTF8.GetString(field.Bytes) : type;
            size = field.Field == 3 ? field.Number : size;
        }

        var (unpackedSize, zlib) = (-1L, (byte[]?)null);
        for (var field = new Protobuf(Take(stream, size, BlockBytes)); field.MoveNext();)
        {
            if (field.Field == 1)
            {
                return (type, field.Bytes.ToArray());
            }

            unpackedSize = field.Field == 2 ? field.Number : unpackedSize;
            zlib = field.Field == 3 ? field.Bytes.ToArray() : zlib;
        }

        using var unpacking = new ZLibStream(
            new MemoryStream(zlib ?? throw new InvalidDataException("a block is not compressed with zlib")), CompressionMode.Decompress);
        var bytes = Take(unpacking, unpackedSize, BlockBytes);

        // Reading on to the end makes zlib check its sum.
        return unpacking.ReadByte() < 0 ? (type, bytes) : throw new InvalidDataException("a block is longer than it says");
    }

    private static byte[] Take(Stream source, long count, int most)
    {
        var bytes = count >= 0 && count <= most ? new byte[count] : throw new InvalidDataException("a block's size is impossible");
        source.ReadExactly(bytes);
        return bytes;
    }
}
