using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf.Fields;
using NetTopologySuite.IO.Esri.Shapefiles.Writers;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>
/// A shapefile holds a single kind of shape, so a mixed layer becomes several and an empty one none.
/// </summary>
internal static class ShapefileWriter
{
    private const int NameLength = 10;
    private const int TextBytes = 254;

    private static readonly UTF8Encoding Utf8 = new(false);

    /// <param name="stem">The path without an extension.</param>
    /// <param name="layer">The shapes and their rows.</param>
    /// <param name="system">The shapes' system.</param>
    public static void Write(string stem, ResultLayer layer, CoordinateSystem system)
    {
        var fields = Field.Of(layer.Table);
        var names = ShortNames(fields.Select(field => field.Name));
        var dimensions = ExportShapes.Dimensions(layer.Shapes);
        var singlePoints = layer.Shapes.All(shape => ExportShapes.Of<Point>(shape).Length <= 1);
        Directory.CreateDirectory(Path.GetDirectoryName(stem)!);
        foreach (var dimension in dimensions)
        {
            var (type, suffix) = dimension switch
            {
                Dimension.Point => (singlePoints ? ShapeType.Point : ShapeType.MultiPoint, "_points"),
                Dimension.Curve => (ShapeType.PolyLine, "_lines"),
                _ => (ShapeType.Polygon, "_polygons"),
            };
            DbfField[] columns = [.. fields.Select(field => Column(field, names[field.Index], layer.Table))];
            var options =
                new ShapefileWriterOptions(type, columns) { Encoding = Utf8, Projection = system.IsOnEarth ? system.EsriWkt : null };
            using var file = Shapefile.OpenWrite(stem + (dimensions.Length > 1 ? suffix : "") + ".shp", options);
            for (var i = 0; i < layer.Shapes.Count; i++)
            {
                if (ExportShapes.Parts(layer.Shapes[i], dimension) is { IsEmpty: false } parts)
                {
                    file.Geometry = type == ShapeType.Point ? parts.GetGeometryN(0) : parts;
                    foreach (var field in fields)
                    {
                        columns[field.Index].Value = field.In(layer.Table.Rows[i]) is var cell && cell is string text ? Cut(text) : cell;
                    }

                    file.Write();
                }
            }
        }
    }

    /// <summary>
    /// A long name loses the last letter of its longest word until it fits, which keeps short words such as units:
    /// design_factor becomes desig_fact, and min_wall_mm becomes min_wal_mm. Names that already fit are never changed.
    /// </summary>
    public static string[] ShortNames(IEnumerable<string> names)
    {
        var taken = names.Where(name => name.Length <= NameLength).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(name =>
        {
            var words = name.Split('_');
            while (string.Join('_', words).Length > NameLength && words.Max(word => word.Length) is var longest and > 1)
            {
                var at = Array.FindLastIndex(words, word => word.Length == longest);
                words[at] = words[at][..^1];
            }

            return name.Length <= NameLength ? name : Field.Unique(string.Join('_', words), NameLength, taken);
        })];
    }

    private static DbfField Column(Field field, string name, ResultTable table) => field.Type switch
    {
        FieldType.Flag => new DbfLogicalField(name),
        FieldType.Whole => new DbfNumericInt64Field(name, 18),

        // This type is written with an exponent, so a risk of 1e-16 survives.
        FieldType.Real => new DbfFloatField(name),
        _ => new DbfCharacterField(name, Math.Clamp(table.Rows.Max(row => Utf8.GetByteCount(Field.Text(row[field.Index]))), 1, TextBytes)),
    };

    /// <summary>Cuts text to the format's limit, between characters.</summary>
    private static string Cut(string text)
    {
        Span<byte> bytes = stackalloc byte[TextBytes];
        System.Text.Unicode.Utf8.FromUtf16(text, bytes, out _, out var written);
        return Utf8.GetString(bytes[..written]);
    }
}
