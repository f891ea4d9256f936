using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>One band of a GeoTIFF, with its place on the earth, its masks, and what GDAL recorded of its values.</summary>
internal sealed class GeoTiff : IGridBand, IDisposable
{
    private const int PixelScaleTag = 33550;
    private const int TiePointTag = 33922;
    private const int TransformTag = 34264;
    private const int MetadataTag = 42112;
    private const int NoDataTag = 42113;

    private readonly Tiff _tiff;
    private readonly Stream _stream;
    private readonly SourceRequest _request;
    private readonly Container _data;
    private readonly int _alphaBand;

    static GeoTiff() => Tiff.SetErrorHandler(new Quiet());

    private GeoTiff(Stream stream, SourceRequest request, Container data)
    {
        _stream = stream;
        _request = request;
        _data = data;
        _tiff = OpenTiff(stream);
        Width = TiffCells.Tag(_tiff, TiffTag.IMAGEWIDTH);
        Height = TiffCells.Tag(_tiff, TiffTag.IMAGELENGTH);
        GridReader.CheckSize(Width, Height, request, long.MaxValue);

        var samples = TiffCells.Tag(_tiff, TiffTag.SAMPLESPERPIXEL);
        var extras = _tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds] ? kinds.ToByteArray() : null;
        _alphaBand = samples > 1 && extras is [.., (byte)ExtraSample.ASSOCALPHA or (byte)ExtraSample.UNASSALPHA] ? samples - 1 : -1;
        string[] bands = [.. Enumerable.Range(1, _alphaBand < 0 ? samples : samples - 1).Select(band => Invariant($"{band}"))];
        Number = Array.IndexOf(bands, request.ChooseLayer(bands, "band"));
        Facts = ReadFacts();
    }

    public int Width { get; }

    public int Height { get; }

    public int Number { get; }

    public GridFacts Facts { get; }

    public static GeoTiff Open(SourceRequest request, Container data)
    {
        var stream = data.OpenSeekable();
        try
        {
            return new GeoTiff(stream, request, data);
        }
        catch (Exception error)
        {
            stream.Dispose();
            throw InputFiles.IsLibraryFault(error) ? InputFiles.Damaged(request.File.Given, error) : error;
        }
    }

    /// <summary>The values of a tag that the library does not know, which it gives as a count and bytes.</summary>
    public static T[] Numbers<T>(Tiff tiff, int tag)
        where T : struct =>
            tiff.GetField((TiffTag)tag) is [_, var values] ? MemoryMarshal.Cast<byte, T>(values.GetBytes().AsSpan()).ToArray() : [];

    public static string Text(Tiff tiff, int tag) => Encoding.UTF8.GetString(Numbers<byte>(tiff, tag)).TrimEnd('\0');

    /// <exception cref="NotSupportedException">It is sound, but has a compression or kind of number that we lack.</exception>
    public float[] Read(CellWindow window)
    {
        try
        {
            _tiff.SetDirectory(0);
            var values = new TiffCells(_tiff, _request, _stream.Length).Read(Number, window);
            if (ReadMask(window) is { } mask)
            {
                for (var cell = 0; cell < values.Length; cell++)
                {
                    values[cell] = mask[cell] > 0 ? values[cell] : float.NaN;
                }
            }

            return values;
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error) && error is not NotSupportedException)
        {
            throw InputFiles.Damaged(_request.File.Given, error);
        }
    }

    public void Dispose()
    {
        _tiff.Dispose();
        _stream.Dispose();
    }

    private Tiff OpenTiff(Stream stream)
    {
        TiffDirectories.Check(stream);
        return Tiff.ClientOpen(_request.File.Given, "r", stream, new TiffStream())
            ?? throw new InvalidDataException("its TIFF header cannot be read");
    }

    /// <summary>0 where a cell has no data: from a mask inside the file, else a .msk beside it, else an alpha band.</summary>
    private float[]? ReadMask(CellWindow window)
    {
        for (var image = 1; image < TiffDirectories.MostImages && _tiff.ReadDirectory(); image++)
        {
            if (TiffCells.Tag(_tiff, TiffTag.SUBFILETYPE) == (int)FileType.MASK)
            {
                return ReadAlike(_tiff, _stream.Length, 0, window);
            }
        }

        if (_data.Appended(".msk") is { } bytes)
        {
            using var beside = OpenTiff(new MemoryStream(bytes.Array!, 0, bytes.Count));
            return ReadAlike(beside, bytes.Count, Math.Min(Number, TiffCells.Tag(beside, TiffTag.SAMPLESPERPIXEL) - 1), window);
        }

        return _alphaBand >= 0 && _tiff.SetDirectory(0) ? ReadAlike(_tiff, _stream.Length, _alphaBand, window) : null;
    }

    private float[] ReadAlike(Tiff mask, long fileBytes, int band, CellWindow window) =>
        TiffCells.Tag(mask, TiffTag.IMAGEWIDTH) == Width && TiffCells.Tag(mask, TiffTag.IMAGELENGTH) == Height
            ? new TiffCells(mask, _request, fileBytes).Read(band, window)
            : throw new InvalidDataException("its mask is not the same size as it is");

    private GridFacts ReadFacts()
    {
        var keys = new GeoKeys(_tiff);
        var metadata = Text(_tiff, MetadataTag);
        var items = metadata.Length == 0
            ? []
            : SafeXml.Load(_request, () => new MemoryStream(Encoding.UTF8.GetBytes(metadata))).Elements().ToList();

        // An item with no sample is about the whole file.
        string? Item(params string[] names) => CellText.Clean(items
            .Where(item => (GridSidecars.Number(item.Attribute("sample")?.Value) ?? Number) == Number && names.Contains(NameOf(item)))
            .OrderBy(item => item.Attribute("role") is null).FirstOrDefault()?.Value);
        static string NameOf(XElement item) => (item.Attribute("role") ?? item.Attribute("name"))?.Value.ToLowerInvariant() ?? "";
        return keys.Facts() with
        {
            Placement = ReadPlacement(keys.IsPlacedByCentres ? 0.5 : 0),
            NoData = GridSidecars.Number(Text(_tiff, NoDataTag)),
            Scale = GridSidecars.Number(Item("scale")),
            Offset = GridSidecars.Number(Item("offset")),
            Unit = Item("unittype", "units", "unit"),
            Description = Item("description"),
        };
    }

    private Placement? ReadPlacement(double inset) =>
        (Numbers<double>(_tiff, PixelScaleTag), Numbers<double>(_tiff, TiePointTag), Numbers<double>(_tiff, TransformTag)) switch
        {
            ([var across, var down, ..], [var column, var row, _, var x, var y, _], _) =>
                new(x - ((column + inset) * across), y + ((row + inset) * down), across, -down),
            (_, _, [var across, var skewX, _, var x, var skewY, var down, _, var y, ..]) =>
                new(x - (inset * across), y - (inset * down), across, down) { IsRotated = skewX != 0 || skewY != 0 },
            _ => null,
        };

    /// <summary>The library writes to the console about every tag that it does not know. Its faults show in what it returns.</summary>
    private sealed class Quiet : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
