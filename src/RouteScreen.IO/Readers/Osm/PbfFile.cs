using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using K4os.Compression.LZ4;
using ZstdSharp;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>The blocks of an OpenStreetMap .pbf file. The one library that reads them has no stable release to depend on.</summary>
internal sealed class PbfFile(Stream stream, SourceRequest request)
{
    // The format's own bounds.
    private const int HeaderBytes = 64 << 10;
    private const int BlockBytes = 32 << 20;

    // The fields of a Blob in fileformat.proto.
    private const int RawField = 1;
    private const int SizeField = 2;
    private const int ZlibField = 3;
    private const int LzmaField = 4;
    private const int Lz4Field = 6;
    private const int ZstdField = 7;

    /// <summary>The data blocks, each with a way to read it again, so that none need be kept.</summary>
    public IEnumerable<(IOsmBlock Block, Func<IOsmBlock> Again)> Blocks()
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
                var start = offset;
                yield return (new PbfBlock(bytes), () => new PbfBlock(Read(start).Bytes));
            }

            offset = next;
        }
    }

    private void CheckHeader(byte[] header)
    {
        for (var field = new Protobuf(header); field.MoveNext();)
        {
            var feature = field.Field == 4 ? Encoding.UTF8.GetString(field.Bytes) : null;
            if (feature is not (null or "OsmSchema-V0.6" or "DenseNodes" or "LocationsOnWays"))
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

        var unpackedSize = -1L;
        var packing = 0;
        byte[] packed = [];
        for (var field = new Protobuf(Take(stream, size, BlockBytes)); field.MoveNext();)
        {
            if (field.Field == SizeField)
            {
                unpackedSize = field.Number;
            }
            else
            {
                packing = field.Field;
                packed = field.Bytes.ToArray();
            }
        }

        return (type, packing switch
        {
            RawField => packed,
            ZlibField => Drain(new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress), unpackedSize),
            Lz4Field => FromLz4(packed, unpackedSize),
            ZstdField => FromZstd(packed, unpackedSize),
            LzmaField => throw request.Error("its blocks are compressed with LZMA, which cannot be read. Save it again with zlib."),
            _ => throw new InvalidDataException("a block holds no data"),
        });
    }

    /// <summary>Reading on to the end makes the stream check its sum.</summary>
    private static byte[] Drain(Stream unpacking, long size)
    {
        using (unpacking)
        {
            var bytes = Take(unpacking, size, BlockBytes);
            return unpacking.ReadByte() < 0 ? bytes : throw new InvalidDataException("a block is longer than it says");
        }
    }

    private static byte[] FromLz4(byte[] packed, long size)
    {
        var bytes = size is >= 0 and <= BlockBytes ? new byte[size] : throw new InvalidDataException("a block's size is impossible");
        return LZ4Codec.Decode(packed, bytes) == size ? bytes : throw new InvalidDataException("a block cannot be unpacked");
    }

    private static byte[] FromZstd(byte[] packed, long size)
    {
        try
        {
            return Drain(new DecompressionStream(new MemoryStream(packed)), size);
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException("a block cannot be unpacked", error);
        }
    }

    private static byte[] Take(Stream source, long count, int most)
    {
        var bytes = count >= 0 && count <= most ? new byte[count] : throw new InvalidDataException("a block's size is impossible");
        source.ReadExactly(bytes);
        return bytes;
    }
}
