using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>Writes a grid as one band of deflated 32-bit numbers, with NaN for no data. The keys are those of OGC GeoTIFF 1.1.</summary>
internal static class GeoTiffWriter
{
    private const TiffTag PixelScaleTag = (TiffTag)33550;
    private const TiffTag TiePointTag = (TiffTag)33922;
    private const TiffTag DirectoryTag = (TiffTag)34735;
    private const TiffTag TextTag = (TiffTag)34737;
    private const TiffTag GdalNoDataTag = (TiffTag)42113;

    private const int ModelKey = 1024;
    private const int RasterKey = 1025;
    private const int ProjectedKey = 3072;
    private const int CitationKey = 3073;
    private const int ProjectedModel = 1;
    private const int PixelIsArea = 1;
    private const int UserDefined = 32767;

    private const int RowsInAStrip = 64;

    public static void Write(string path, ResultGrid layer, CoordinateSystem system)
    {
        var grid = layer.Grid;
        using var bytes = new MemoryStream();
        using var tiff = Tiff.ClientOpen(layer.Name, "w", bytes, new TiffStream());
        tiff.SetField(TiffTag.IMAGEWIDTH, grid.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, grid.Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * sizeof(float));
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        tiff.SetField(TiffTag.ROWSPERSTRIP, RowsInAStrip);
        tiff.SetField(TiffTag.IMAGEDESCRIPTION, layer.Description);
        Place(tiff, grid, system);

        // A TIFF's first row is its northernmost.
        for (var row = 0; row < grid.Rows; row++)
        {
            var values = grid.Values.AsSpan((grid.Rows - 1 - row) * grid.Columns, grid.Columns);
            if (!tiff.WriteScanline(MemoryMarshal.AsBytes(values).ToArray(), row))
            {
                throw new InvalidOperationException($"The grid {layer.Name} could not be encoded.");
            }
        }

        // The library reports a full disk only by what it returns, so it writes to memory.
        tiff.Flush();
        File.WriteAllBytes(path, bytes.ToArray());
    }

    private static void Place(Tiff tiff, FieldGrid grid, CoordinateSystem system)
    {
        SetArray(tiff, PixelScaleTag, TiffType.DOUBLE, (double[])[grid.CellM, grid.CellM, 0]);
        SetArray(tiff, TiePointTag, TiffType.DOUBLE, (double[])[0, 0, 0, grid.WestM, grid.SouthM + grid.Rows * grid.CellM, 0]);
        SetText(tiff, GdalNoDataTag, "nan");
        if (system.Epsg is { } code and < UserDefined)
        {
            SetKeys(tiff, [ModelKey, 0, 1, ProjectedModel], [RasterKey, 0, 1, PixelIsArea], [ProjectedKey, 0, 1, code]);
        }
        else if (system.IsOnEarth)
        {
            // This is how GDAL and ArcGIS both give a system that has no code.
            var citation = $"ESRI PE String = {system.EsriWkt}|";
            var length = Encoding.Latin1.GetByteCount(citation);
            SetKeys(tiff, [ModelKey, 0, 1, UserDefined], [RasterKey, 0, 1, PixelIsArea], [CitationKey, (int)TextTag, length, 0]);
            SetText(tiff, TextTag, citation);
        }
    }

    /// <summary>Each key is its number, the tag that holds its value, a count, and the value or its place in that tag.</summary>
    private static void SetKeys(Tiff tiff, params int[][] keys)
    {
        int[] header = [1, 1, 0, keys.Length];
        SetArray(tiff, DirectoryTag, TiffType.SHORT, keys.Prepend(header).SelectMany(key => key).Select(part => (short)part).ToArray());
    }

    private static void SetArray(Tiff tiff, TiffTag tag, TiffType type, Array values)
    {
        Declare(tiff, tag, type, counted: true);
        tiff.SetField(tag, values.Length, values);
    }

    private static void SetText(Tiff tiff, TiffTag tag, string text)
    {
        Declare(tiff, tag, TiffType.ASCII, counted: false);
        tiff.SetField(tag, text);
    }

    private static void Declare(Tiff tiff, TiffTag tag, TiffType type, bool counted) => tiff.MergeFieldInfo(
        [new TiffFieldInfo(tag, TiffFieldInfo.Variable, TiffFieldInfo.Variable, type, FieldBit.Custom, true, counted, tag.ToString())],
        1);
}
