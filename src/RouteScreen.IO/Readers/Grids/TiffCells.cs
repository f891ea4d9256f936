using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using ZstdSharp;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>
/// Decodes one band of a TIFF's strips or tiles. The library answers a compression that it lacks with zeros, which would be an
/// empty land, so ZSTD is unpacked here and any other is refused.
/// </summary>
internal sealed class TiffCells(Tiff tiff, SourceRequest request, long fileBytes)
{
    private const Compression Zstd = (Compression)50000;

    private readonly bool _tiled = tiff.IsTiled();
    private readonly Compression _compression = (Compression)(ushort)tiff.GetFieldDefaulted(TiffTag.COMPRESSION)[0].ToInt();

    private delegate float Sample(ReadOnlySpan<byte> bytes);

    public (int Width, float[] Values) Read(int band)
    {
        var (width, height) = (Tag(TiffTag.IMAGEWIDTH), Tag(TiffTag.IMAGELENGTH));
        var (blockWidth, blockHeight) = _tiled ? (Tag(TiffTag.TILEWIDTH), Tag(TiffTag.TILELENGTH))
            : (width, Tag(TiffTag.ROWSPERSTRIP) is > 0 and var rows && rows < height ? rows : height);
        var planar = Tag(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;
        var (size, samples) = (Tag(TiffTag.BITSPERSAMPLE) / 8, planar ? 1 : Tag(TiffTag.SAMPLESPERPIXEL));
        Grid.CheckSize(width, height, request);
        Grid.CheckSize(blockWidth, (double)blockHeight * samples, request);
        if (_compression is not (
            Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS or Zstd))
        {
            throw request.Error($"its compression ({_compression}) cannot be read. Save it with gdal_translate -co COMPRESS=DEFLATE.");
        }

        var (sample, packed) = (Sampler(), tiff.GetField(_tiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS)[0].TolongArray());
        var (across, down) = (((width - 1) / blockWidth) + 1, ((height - 1) / blockHeight) + 1);
        var first = planar ? band * across * down : 0;
        if (packed.Length < first + ((long)across * down) || Array.Exists(packed, bytes => bytes < 0 || bytes > fileBytes))
        {
            throw new InvalidDataException("its table of strips or tiles does not fit it");
        }

        var rowBytes = blockWidth * samples * size;
        var (values, block) = (new float[width * height], new byte[blockHeight * rowBytes]);
        for (var index = 0; index < across * down; index++)
        {
            request.Cancel.ThrowIfCancellationRequested();
            var (left, top) = (index % across * blockWidth, index / across * blockHeight);
            var (columns, used) = (Math.Min(blockWidth, width - left), Math.Min(blockHeight, height - top));

            // A sparse file leaves out the blocks that hold no data.
            var present = packed[first + index] > 0;
            if (present)
            {
                Decode(first + index, (int)packed[first + index], block, (_tiled ? blockHeight : used) * rowBytes, rowBytes, size, samples);
            }

            for (var cell = 0; cell < used * columns; cell++)
            {
                var (row, column) = Math.DivRem(cell, columns);
                var at = (row * rowBytes) + (((column * samples) + (planar ? 0 : band)) * size);
                values[((top + row) * width) + left + column] = present ? sample(block.AsSpan(at)) : float.NaN;
            }
        }

        return (width, values);
    }

    private int Tag(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    private Sample Sampler() => ((SampleFormat)Tag(TiffTag.SAMPLEFORMAT), Tag(TiffTag.BITSPERSAMPLE)) switch
    {
        (SampleFormat.IEEEFP, 32) => MemoryMarshal.Read<float>,
        (SampleFormat.IEEEFP, 64) => bytes => (float)MemoryMarshal.Read<double>(bytes),
        (SampleFormat.INT, 8) => bytes => (sbyte)bytes[0],
        (SampleFormat.INT, 16) => bytes => MemoryMarshal.Read<short>(bytes),
        (SampleFormat.INT, 32) => bytes => MemoryMarshal.Read<int>(bytes),
        (SampleFormat.UINT, 8) => bytes => bytes[0],
        (SampleFormat.UINT, 16) => bytes => MemoryMarshal.Read<ushort>(bytes),
        (SampleFormat.UINT, 32) => bytes => MemoryMarshal.Read<uint>(bytes),
        _ => throw request.Error("its kind of number cannot be read. Save it with gdal_translate -ot Float32."),
    };

    private void Decode(int index, int packedBytes, byte[] block, int needed, int rowBytes, int size, int samples)
    {
        var decoded = _compression == Zstd ? Unzstd(index, packedBytes, block, rowBytes, size, samples)
            : _tiled ? tiff.ReadEncodedTile(index, block, 0, needed)
            : tiff.ReadEncodedStrip(index, block, 0, needed);
        if (decoded < needed)
        {
            throw new InvalidDataException(Invariant($"block {index + 1} cannot be unpacked"));
        }
    }

    private int Unzstd(int index, int packedBytes, byte[] block, int rowBytes, int size, int samples)
    {
        var packed = new byte[packedBytes];
        var read = _tiled ? tiff.ReadRawTile(index, packed, 0, packedBytes) : tiff.ReadRawStrip(index, packed, 0, packedBytes);
        using var zstd = new Decompressor();
        var decoded = zstd.Unwrap(packed.AsSpan(0, Math.Max(read, 0)), block);
        var predictor = (Predictor)(GeoTiffReader.Numbers<ushort>(tiff, (int)TiffTag.PREDICTOR) is [var stated] ? stated : 1);
        if (tiff.IsBigEndian())
        {
            throw request.Error("it is big-endian with ZSTD compression, which cannot be read. Save it again with gdal_translate.");
        }

        for (var start = 0; start + rowBytes <= decoded && predictor != Predictor.NONE; start += rowBytes)
        {
            Unpredict(block.AsSpan(start, rowBytes), predictor, size, samples);
        }

        return decoded;
    }

    /// <summary>
    /// Each value was stored as its difference from the one before. The floating-point predictor did that byte by byte,
    /// after sorting the row's bytes from the most significant to the least.
    /// </summary>
    private static void Unpredict(Span<byte> row, Predictor predictor, int size, int samples)
    {
        var unit = predictor == Predictor.FLOATINGPOINT ? 1 : size;
        for (int at = unit * samples, carry = 0; at < row.Length; at++)
        {
            var sum = row[at] + row[at - (unit * samples)] + (at % unit == 0 ? 0 : carry);
            (row[at], carry) = ((byte)sum, sum >> 8);
        }

        if (predictor == Predictor.FLOATINGPOINT)
        {
            var (sorted, count) = (row.ToArray(), row.Length / size);
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = sorted[((size - 1 - (at % size)) * count) + (at / size)];
            }
        }
    }
}
