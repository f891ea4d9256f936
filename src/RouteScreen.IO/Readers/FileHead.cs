using System.Text;

namespace RouteScreen.IO.Readers;

/// <summary>The first bytes of a file, under any gzip, which say what it is more surely than its name does.</summary>
internal sealed class FileHead
{
    private const int Length = 16 << 10;

    private readonly byte[] _bytes;

    private FileHead(byte[] bytes)
    {
        _bytes = bytes;

        // Dropping the zeros and the byte-order mark leaves any Unicode file's opening as ASCII.
        var letters = Encoding.Latin1.GetString(bytes).Replace("\0", "", StringComparison.Ordinal);
        Text = letters.TrimStart('\u00EF', '\u00BB', '\u00BF', '\u00FE', '\u00FF', '\u001E', ' ', '\t', '\r', '\n');
    }

    public string Text { get; }

    /// <summary>It is text that opens with a word or a quote, and has a delimiter on its first line.</summary>
    public bool IsDelimitedText => Text is [not ('{' or '[' or '<' or '/'), ..] && !Text.AsSpan().ContainsAnyInRange('\u0001', '\u0008')
        && Text.Split('\n', 2)[0].AsSpan().ContainsAny(",;\t|");

    public static FileHead Of(InputPath file) => Of(() => InputFiles.Open(file));

    public static FileHead Of(Func<Stream> open)
    {
        using var stream = open();
        var bytes = new byte[Length];
        return new FileHead(bytes[..stream.ReadAtLeast(bytes, Length, throwOnEndOfStream: false)]);
    }

    /// <summary>The extension that a file with this content usually has; null if the content does not say.</summary>
    public string? Extension() => OfBinary(_bytes) ?? OfText();

    private static string? OfBinary(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x50, 0x4B, 3, 4, ..] => ".zip",
        [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..] => ".tif",
        [0, 0, 0x27, 0x0A, ..] => ".shp",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => ".xls",
        [0x37, 0x7A, 0xBC, 0xAF, ..] => ".7z",
        [0x89, 0x48, 0x44, 0x46, ..] or [0x43, 0x44, 0x46, 1 or 2, ..] => ".nc",
        [0, 0, _, _, 0x0A, 9, ..] when bytes[6..].StartsWith("OSMHeader"u8) => ".pbf",
        _ when bytes.StartsWith("SQLite format 3\0"u8) => ".gpkg",
        _ when bytes.StartsWith("PAR1\u0015"u8) => ".parquet",
        _ when bytes.StartsWith("fgb\u0003"u8) => ".fgb",
        _ when bytes.StartsWith("AC10"u8) && bytes is [_, _, _, _, _, _, 0, ..] => ".dwg",
        _ when bytes.StartsWith("AutoCAD Binary DXF"u8) => ".dxb",
        _ when bytes.StartsWith("%PDF-"u8) => ".pdf",
        _ when bytes.StartsWith("Rar!\u001A"u8) => ".rar",
        _ when bytes.StartsWith("BZh"u8) && bytes[3..].IndexOf("1AY&SY"u8) == 1 => ".bz2",
        _ => null,
    };

    private string? OfText()
    {
        if (Text.StartsWith('<'))
        {
            return OfXml();
        }

        if (Text.AsSpan().TrimStart("[ \t\r\n") is ['{', .. var rest] && rest.TrimStart() is ['"', ..])
        {
            return ".geojson";
        }

        return Text.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["0", "SECTION", ..] => ".dxf",
            [var first, ..] when first.Equals("!table", StringComparison.OrdinalIgnoreCase) => ".mif",
            [var first, [>= '0' and <= '9', ..], ..] when first.Equals("ncols", StringComparison.OrdinalIgnoreCase) => ".asc",
            _ => null,
        };
    }

    private string? OfXml()
    {
        var root = Text.Split('<').Skip(1).FirstOrDefault(tag => tag is [not ('?' or '!'), ..]) ?? "";
        return root.Split([' ', '>', '/', '\t', '\r', '\n'], 2)[0].Split(':')[^1].ToLowerInvariant() switch
        {
            "kml" => ".kml",
            "gpx" => ".gpx",
            "osm" => ".osm",
            "html" or "exceptionreport" or "serviceexceptionreport" or "error" => ".html",
            "landxml" => ".landxml",
            "vrtdataset" or "ogrvrtdatasource" => ".vrt",
            _ => root.Contains("opengis.net/gml", StringComparison.Ordinal) || root.Contains("opengis.net/wfs", StringComparison.Ordinal)
                ? ".gml"
                : null,
        };
    }
}
