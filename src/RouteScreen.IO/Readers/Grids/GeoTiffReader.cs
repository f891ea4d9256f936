using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>Reads a GeoTIFF's place on the earth, its no-data value and any scaling that GDAL recorded.</summary>
internal static class GeoTiffReader
{
    private const int PixelScaleTag = 33550;
    private const int TiePointTag = 33922;
    private const int TransformTag = 34264;
    private const int KeysTag = 34735;
    private const int TextKeysTag = 34737;
    private const int MetadataTag = 42112;
    private const int NoDataTag = 42113;
    private const int ModelKey = 1024;
    private const int RasterKey = 1025;
    private const int GeographicKey = 2048;
    private const int ProjectedKey = 3072;
    private const int HeightUnitKey = 4099;
    private const int UserDefined = 32767;

    static GeoTiffReader() => Tiff.SetErrorHandler(new Quiet());

    public static Grid Read(Stream stream, SourceRequest request)
    {
        try
        {
            using var tiff = Tiff.ClientOpen(request.File.Given, "r", stream, new TiffStream())
                ?? throw new InvalidDataException("its TIFF header cannot be read");
            var keys = Numbers<ushort>(tiff, KeysTag).Chunk(4).Skip(1).Where(key => key is [_, 0, _, _])
                .DistinctBy(key => key[0]).ToDictionary(key => (int)key[0], key => (int)key[3]);
            var (x, y, stepX, stepY) = Placement(tiff, request);
            var centred = keys.GetValueOrDefault(RasterKey) == 2 ? 0.5 : 0;
            var band = ChooseBand(tiff, request);
            var (width, values) = new TiffCells(tiff, request, stream.Length).Read(band);
            Rescale(values, Number(Text(tiff, NoDataTag)), Number(Item(tiff, band, "scale")) ?? 1, Number(Item(tiff, band, "offset")) ?? 0);
            var inFeet = keys.GetValueOrDefault(HeightUnitKey) is 9002 or 9003
                || Item(tiff, band, "unittype")?.ToLowerInvariant() is "ft" or "foot" or "feet" or "us survey foot";
            return new Grid(width, values, x - (centred * stepX), y - (centred * stepY), stepX, stepY)
            {
                Crs = CrsOf(tiff, keys),
                MetresPerValue = inFeet ? 0.3048 : 1,
            };
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error))
        {
            throw InputFiles.Damaged(request.File.Given, error);
        }
    }

    /// <summary>The values of a tag that the library does not know, which it gives as a count and bytes.</summary>
    public static T[] Numbers<T>(Tiff tiff, int tag)
        where T : struct =>
            tiff.GetField((TiffTag)tag) is [_, var values] ? MemoryMarshal.Cast<byte, T>(values.GetBytes().AsSpan()).ToArray() : [];

    private static string Text(Tiff tiff, int tag) => Encoding.UTF8.GetString(Numbers<byte>(tiff, tag)).TrimEnd('\0');

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string? Item(Tiff tiff, int band, string role) =>
        Text(tiff, MetadataTag).Split(Invariant($"sample=\"{band}\" role=\"{role}\">")) is [_, var rest, ..] ? rest.Split('<')[0] : null;

    private static int ChooseBand(Tiff tiff, SourceRequest request)
    {
        string[] bands = [.. Enumerable.Range(1, tiff.GetFieldDefaulted(TiffTag.SAMPLESPERPIXEL)[0].ToInt())
            .Select(band => Invariant($"{band}"))];
        return Array.IndexOf(bands, request.ChooseLayer(bands, "band"));
    }

    private static (double X, double Y, double StepX, double StepY) Placement(Tiff tiff, SourceRequest request) =>
        (Numbers<double>(tiff, PixelScaleTag), Numbers<double>(tiff, TiePointTag), Numbers<double>(tiff, TransformTag)) switch
        {
            ([var across, var down, ..], [var column, var row, _, var x, var y, _], _) =>
                (x - (column * across), y + (row * down), across, -down),
            (_, _, [var across, 0, _, var x, 0, var down, _, var y, ..]) => (x, y, across, down),
            _ => throw request.Error("it does not say where it is, or it is rotated. Save it as a north-up GeoTIFF, as gdalwarp does."),
        };

    private static string? CrsOf(Tiff tiff, Dictionary<int, int> keys)
    {
        // A projected grid also names its geographic base, which is not its system.
        var code = keys.GetValueOrDefault(keys.GetValueOrDefault(ModelKey) == 2 ? GeographicKey : ProjectedKey);
        return code is > 0 and < UserDefined ? Invariant($"EPSG:{code}")
            : Text(tiff, TextKeysTag).Split("ESRI PE String = ") is [_, var wkt, ..] ? wkt.Split('|')[0]
            : keys.ContainsKey(ModelKey) ? "a projection of its own"
            : null;
    }

    private static void Rescale(float[] values, double? noData, double scale, double offset)
    {
        var gap = (float)(noData ?? double.NaN);
        foreach (ref var value in values.AsSpan())
        {
            // The largest floats stand for no data, and are often declared with too few digits to match.
            value = value == gap || Math.Abs(value) > 1e37 ? float.NaN : (float)((value * scale) + offset);
        }
    }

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
