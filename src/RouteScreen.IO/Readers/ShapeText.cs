using NetTopologySuite.IO;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>A shape in a cell of a table: well-known text, or the hexadecimal binary that a database exports.</summary>
internal static class ShapeText
{
    /// <summary>The byte order, the type and a count.</summary>
    private const int ShortestHex = 18;

    public static Shape? Read(string text, string where)
    {
        var depth = 0;
        foreach (var letter in text)
        {
            depth += letter switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth > Limits.Nesting)
            {
                throw Limits.Exceeded(where, Limits.Nesting, "levels of nesting", "Export it again.");
            }
        }

        try
        {
            return text.Length >= ShortestHex && text.All(char.IsAsciiHexDigit)
                ? new WkbShape(Convert.FromHexString(text)).Read()
                : ShapeBuilder.Flatten(new WKTReader(Shapes.Services) { FixStructure = true }.Read(text));
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error))
        {
            var isCurved = Array.Exists(["CURVE", "CIRCULAR", "SURFACE"], word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
            var cause = isCurved
                ? "is a curved shape, which is not read from text. Save the layer as a GeoPackage."
                : "is not WKT for points, lines or polygons. Correct it or leave it blank.";
            throw new InputException($"{where}: {Spelling.Quote(text)} {cause}", error);
        }
    }
}
