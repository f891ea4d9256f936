using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using ZstdSharp;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>
/// Decodes one band of a TIFF's strips or tiles. The library answers a compression that it lacks with zeros, which would be an
/// empty land, so ZSTD is unpacked here and any other is not supported.
/// </summary>
internal sealed class TiffCells
{
    private const Compression Zstd = (Compression)50000;

    private readonly Tiff _tiff;
    private readonly SourceRequest _request;
    private readonly long _fileBytes;
    private readonly Compression _compression;
    private readonly bool _planar;
    private readonly int _bits;
    private readonly int _samples;
    private readonly int _blockWidth;
    private readonly int _blockHeight;

    /// <summary>The predictor that the library leaves for us to undo.</summary>
    private readonly Predictor _predictor = Predictor.NONE;

    public TiffCells(Tiff tiff, SourceRequest request, long fileBytes)
    {
        _tiff = tiff;
        _request = request;
        _fileBytes = fileBytes;
        _compression = (Compression)(ushort)Tag(TiffTag.COMPRESSION);
        _planar = Tag(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;
        _bits = Tag(TiffTag.BITSPERSAMPLE);
        _samples = _planar ? 1 : Tag(TiffTag.SAMPLESPERPIXEL);
        var height = Tag(TiffTag.IMAGELENGTH);
        var stripRows = Tag(TiffTag.ROWSPERSTRIP) > 0 ? Math.Min(Tag(TiffTag.ROWSPERSTRIP), height) : height;
        _blockWidth = Tag(tiff.IsTiled() ? TiffTag.TILEWIDTH : TiffTag.IMAGEWIDTH);
        _blockHeight = tiff.IsTiled() ? Tag(TiffTag.TILELENGTH) : stripRows;
        GridReader.CheckSize(_blockWidth, (double)_blockHeight * _samples, request);
        if (_compression is not (
            Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS or Zstd)
            || (_compression == Zstd && tiff.IsBigEndian()))
        {
            throw new NotSupportedException($"an unusual compression ({_compression})");
        }

        if (_compression == Zstd)
        {
            _predictor = (Predictor)(GeoTiff.Numbers<ushort>(tiff, (int)TiffTag.PREDICTOR) is [var stated] ? stated : 1);
        }
        else if (_bits == 64 && _compression is not (Compression.NONE or Compression.PACKBITS)
            && Tag(TiffTag.PREDICTOR) == (int)Predictor.HORIZONTAL)
        {
            // The library has this predictor only up to 32 bits.
            _predictor = Predictor.HORIZONTAL;
            tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
        }
    }

    private delegate float Sample(ReadOnlySpan<byte> row, int index);

    private int RowBytes => (int)(((long)_blockWidth * _samples * _bits + 7) / 8);

    public static int Tag(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    public float[] Read(int band, CellWindow window)
    {
        var sample = Sampler();
        var height = Tag(TiffTag.IMAGELENGTH);
        var packed = _tiff.GetField(_tiff.IsTiled() ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
        var across = ((Tag(TiffTag.IMAGEWIDTH) - 1) / _blockWidth) + 1;
        var blocks = (long)across * (((height - 1) / _blockHeight) + 1);
        var first = _planar ? band * blocks : 0;
        if (packed.Length < first + blocks || Array.Exists(packed, bytes => bytes < 0 || bytes > _fileBytes))
        {
            throw new InvalidDataException("its table of strips or tiles does not fit it");
        }

        var values = new float[window.Width * window.Height];
        var block = new byte[_blockHeight * RowBytes];
        var offset = _planar ? 0 : band;
        for (var index = 0; index < blocks; index++)
        {
            _request.Cancel.ThrowIfCancellationRequested();
            var left = index % across * _blockWidth;
            var top = index / across * _blockHeight;
            var columns = (From: Math.Max(left, window.Left), To: Math.Min(left + _blockWidth, window.Left + window.Width));
            var rows = (From: Math.Max(top, window.Top), To: Math.Min(top + _blockHeight, window.Top + window.Height));
            if (columns.From >= columns.To || rows.From >= rows.To)
            {
                continue;
            }

            // A sparse file leaves out the blocks that hold no data.
            var packedBytes = (int)packed[first + index];
            if (packedBytes > 0)
            {
                Decode((int)first + index, packedBytes, block,
                    (_tiff.IsTiled() ? _blockHeight : Math.Min(_blockHeight, height - top)) * RowBytes);
            }

            for (var row = rows.From; row < rows.To; row++)
            {
                var bytes = block.AsSpan((row - top) * RowBytes, RowBytes);
                for (var column = columns.From; column < columns.To; column++)
                {
                    values[((row - window.Top) * window.Width) + column - window.Left] =
                        packedBytes > 0 ? sample(bytes, ((column - left) * _samples) + offset) : float.NaN;
                }
            }
        }

        return values;
    }

    private static T At<T>(ReadOnlySpan<byte> row, int index)
        where T : struct => MemoryMarshal.Cast<byte, T>(row)[index];

    private int Tag(TiffTag tag) => Tag(_tiff, tag);

    private Sample Sampler() => ((SampleFormat)Tag(TiffTag.SAMPLEFORMAT), _bits) switch
    {
        (SampleFormat.IEEEFP, 16) => (row, index) => (float)At<Half>(row, index),
        (SampleFormat.IEEEFP, 32) => At<float>,
        (SampleFormat.IEEEFP, 64) => (row, index) => (float)At<double>(row, index),
        (SampleFormat.INT, 8) => (row, index) => At<sbyte>(row, index),
        (SampleFormat.INT, 16) => (row, index) => At<short>(row, index),
        (SampleFormat.INT, 32) => (row, index) => At<int>(row, index),
        (SampleFormat.INT, 64) => (row, index) => At<long>(row, index),
        (SampleFormat.UINT, 1) => (row, index) => (row[index / 8] >> (7 - (index % 8))) & 1,
        (SampleFormat.UINT, 8) => (row, index) => row[index],
        (SampleFormat.UINT, 16) => (row, index) => At<ushort>(row, index),
        (SampleFormat.UINT, 32) => (row, index) => At<uint>(row, index),
        (SampleFormat.UINT, 64) => (row, index) => At<ulong>(row, index),
        _ => throw new NotSupportedException(Invariant($"an unusual kind of number ({_bits} bits)")),
    };

    private void Decode(int index, int packedBytes, byte[] block, int needed)
    {
        var decoded = (_compression == Zstd, _tiff.IsTiled()) switch
        {
            (true, _) => Unzstd(index, packedBytes, block),
            (_, true) => _tiff.ReadEncodedTile(index, block, 0, needed),
            _ => _tiff.ReadEncodedStrip(index, block, 0, needed),
        };
        if (decoded < needed)
        {
            throw new InvalidDataException(Invariant($"block {index + 1} cannot be unpacked"));
        }

        for (var start = 0; start < needed && _predictor != Predictor.NONE; start += RowBytes)
        {
            Unpredict(block.AsSpan(start, RowBytes));
        }
    }

    private int Unzstd(int index, int packedBytes, byte[] block)
    {
        var packed = new byte[packedBytes];
        var read = _tiff.IsTiled() ? _tiff.ReadRawTile(index, packed, 0, packedBytes) : _tiff.ReadRawStrip(index, packed, 0, packedBytes);
        using var zstd = new Decompressor();
        return zstd.Unwrap(packed.AsSpan(0, Math.Max(read, 0)), block);
    }

    /// <summary>
    /// Each value was stored as its difference from the one before. The floating-point predictor did that byte by byte,
    /// after sorting the row's bytes from the most significant to the least.
    /// </summary>
    private void Unpredict(Span<byte> row)
    {
        var size = _bits / 8;
        var unit = _predictor == Predictor.FLOATINGPOINT ? 1 : size;
        var carry = 0;
        for (var at = unit * _samples; at < row.Length; at++)
        {
            var sum = row[at] + row[at - (unit * _samples)] + (at % unit == 0 ? 0 : carry);
            row[at] = (byte)sum;
            carry = sum >> 8;
        }

        if (_predictor == Predictor.FLOATINGPOINT)
        {
            var sorted = row.ToArray();
            var count = row.Length / size;
            for (var at = 0; at < row.Length; at++)
            {
                row[at] = sorted[((size - 1 - (at % size)) * count) + (at / size)];
            }
        }
    }
}
