using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>
/// One KMZ for Google Earth, with a folder for each layer that has features. A placemark's balloon gives its figures as the report does,
/// and its data keeps every digit.
/// </summary>
internal static partial class KmzWriter
{
    // Google Earth's own icons, which it tints.
    private const string Icons = "https://maps.google.com/mapfiles/kml/shapes/";
    private const double IconPixels = 12;
    private const double LabelScale = 0.7;

    public static void Write(
        string path, string title, IReadOnlyList<string> credits, IReadOnlyList<ResultLayer> layers, CoordinateSystem system)
    {
        var filled = layers.Where(layer => layer.Shapes.Count > 0).ToList();
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry("doc.kml", CompressionLevel.Fastest).Open();
        using var xml = XmlWriter.Create(entry, new XmlWriterSettings { Encoding = new UTF8Encoding(false) });
        xml.WriteStartElement("kml", "http://www.opengis.net/kml/2.2");
        xml.WriteStartElement("Document");
        xml.WriteElementString("name", Inert(title));
        xml.WriteElementString("description", Inert(string.Join("; ", credits)));
        foreach (var layer in filled)
        {
            var look = layer.Look ?? LayerLook.Plain;
            foreach (var index in layer.Table.Rows.Select(look.SymbolOf).Distinct().Order())
            {
                WriteStyle(xml, StyleId(layer, index), look.Symbols[index], isLabelled: look.LabelColumn is not null);
            }
        }

        // The top layer comes first, as in a legend.
        foreach (var layer in Enumerable.Reverse(filled))
        {
            WriteFolder(xml, layer, system);
        }

        xml.WriteEndDocument();
    }

    private static string StyleId(ResultLayer layer, int symbol) => Invariant($"{layer.Table.Name}-{symbol}");

    /// <summary>KML orders a colour as opacity, blue, green, red.</summary>
    private static string Colour(string hex, double opacity) =>
        Invariant($"{(int)Math.Round(byte.MaxValue * opacity):x2}{hex[5..7]}{hex[3..5]}{hex[1..3]}").ToLowerInvariant();

    private static void WriteStyle(XmlWriter xml, string id, Symbol symbol, bool isLabelled)
    {
        var icon = symbol.Marker switch
        {
            Marker.Square => "placemark_square",
            Marker.Diamond => "open-diamond",
            Marker.Triangle => "triangle",
            _ => "placemark_circle",
        };
        xml.WriteStartElement("Style");
        xml.WriteAttributeString("id", id);
        xml.WriteRaw(
            Invariant($"<IconStyle><color>{Colour(symbol.Colour, 1)}</color><scale>{symbol.Size / IconPixels:0.##}</scale>")
            + $"<Icon><href>{Icons}{icon}.png</href></Icon></IconStyle>"
            + Invariant($"<LabelStyle><scale>{(isLabelled ? LabelScale : 0)}</scale></LabelStyle>")
            + Invariant($"<LineStyle><color>{Colour(symbol.Colour, symbol.Opacity)}</color><width>{symbol.Width}</width></LineStyle>")
            + $"<PolyStyle><color>{Colour(symbol.Colour, symbol.Fill)}</color></PolyStyle>");
        xml.WriteEndElement();
    }

    private static void WriteFolder(XmlWriter xml, ResultLayer layer, CoordinateSystem system)
    {
        var look = layer.Look ?? LayerLook.Plain;
        var fields = Field.Of(layer.Table);
        xml.WriteStartElement("Folder");
        xml.WriteAttributeString("id", layer.Table.Name);
        xml.WriteElementString("name", Inert(layer.Table.Title));
        WriteVisibility(xml, look);
        foreach (var (row, shape) in layer.Table.Rows.Zip(layer.Shapes))
        {
            xml.WriteStartElement("Placemark");
            xml.WriteElementString("name", Inert(NameOf(layer, look, row)));
            WriteVisibility(xml, look);

            // Without this the list of places shows the start of each balloon.
            xml.WriteRaw("<Snippet maxLines=\"0\"/>");
            xml.WriteElementString("description", Balloon(layer.Table, row));
            xml.WriteElementString("styleUrl", "#" + StyleId(layer, look.SymbolOf(row)));
            WriteData(xml, fields, row);
            var parts = ExportShapes.Of<Shape>(ExportShapes.InWgs84(shape, system));
            var geometry = string.Concat(parts.Select(Kml));
            xml.WriteRaw(parts.Length > 1 ? $"<MultiGeometry>{geometry}</MultiGeometry>" : geometry);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static void WriteVisibility(XmlWriter xml, LayerLook look)
    {
        if (!look.Visible)
        {
            xml.WriteElementString("visibility", "0");
        }
    }

    /// <summary>Its own name, else its label, else its route and its line in the legend.</summary>
    private static string NameOf(ResultLayer layer, LayerLook look, object?[] row)
    {
        var cells = layer.Table.Columns.Zip(row, (column, cell) => (column.Name, Text: column.Text(cell))).ToList();
        string TextOf(string column) => cells.Find(cell => cell.Name == column).Text ?? "";

        var route = TextOf("route");
        var label = look.LabelColumn is { } at && cells[at].Name != "route" ? cells[at].Text : "";
        var legend = look.Symbols[look.SymbolOf(row)].Label;
        string[] choices = [TextOf("name"), label, route.Length > 0 ? $"{route}: {legend}" : legend];
        return Array.Find(choices, choice => choice.Length > 0) ?? layer.Table.Title;
    }

    private static string Balloon(ResultTable table, object?[] row)
    {
        static string Html(string text) => WebUtility.HtmlEncode(Field.ForXml(text));

        var lines = table.Columns.Zip(row, (column, cell) => (column.Heading, Text: Field.Plain(cell) is null ? "" : column.Text(cell)))
            .Where(line => line.Text.Length > 0)
            .Select(line => $"<tr><th align=\"left\">{Html(line.Heading)}</th><td>{Html(line.Text)}</td></tr>");
        return $"<table>{string.Concat(lines)}</table>";
    }

    private static void WriteData(XmlWriter xml, Field[] fields, object?[] row)
    {
        xml.WriteStartElement("ExtendedData");
        foreach (var field in fields.Where(field => field.Name != "name" && field.In(row) is not null))
        {
            xml.WriteStartElement("Data");
            xml.WriteAttributeString("name", field.Name);
            xml.WriteElementString("value", Inert(Field.Text(field.In(row))));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static string Kml(Shape part) => part switch
    {
        Polygon polygon => "<Polygon>" + Ring("outerBoundaryIs", polygon.Shell, anticlockwise: true)
            + string.Concat(polygon.Holes.Select(hole => Ring("innerBoundaryIs", hole, anticlockwise: false))) + "</Polygon>",
        LineString => $"<LineString><tessellate>1</tessellate>{Coordinates(part)}</LineString>",
        _ => $"<Point>{Coordinates(part)}</Point>",
    };

    private static string Ring(string tag, LinearRing ring, bool anticlockwise) =>
        $"<{tag}><LinearRing>{Coordinates(ring.IsCCW == anticlockwise ? ring : ((Shape)ring).Reverse())}</LinearRing></{tag}>";

    private static string Coordinates(Shape shape) =>
        $"<coordinates>{string.Join(' ', shape.Coordinates.Select(point => Invariant($"{point.X:F8},{point.Y:F8}")))}</coordinates>";

    /// <summary>Google Earth shows text as HTML, so whatever would open a tag is escaped a second time.</summary>
    private static string Inert(string text) => TagStart().Replace(Field.ForXml(text), "&lt;");

    [GeneratedRegex("<(?=[A-Za-z/!?])")]
    private static partial Regex TagStart();
}
