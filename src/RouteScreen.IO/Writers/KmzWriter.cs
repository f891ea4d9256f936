using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>One KMZ for Google Earth, with a folder for each layer that has features.</summary>
internal static partial class KmzWriter
{
    private const string DefaultColour = "#0072B2";

    public static void Write(string path, string title, IReadOnlyList<ResultLayer> layers, CoordinateSystem system,
        Func<ResultLayer, object?[], string?>? colour)
    {
        string StyleOf(ResultLayer layer, object?[] row) => "c" + (colour?.Invoke(layer, row) ?? DefaultColour)[1..];

        var filled = layers.Where(layer => layer.Shapes.Count > 0).Select(layer => (Layer: layer, Fields: Field.Of(layer.Table))).ToList();
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry("doc.kml", CompressionLevel.Fastest).Open();
        using var xml = XmlWriter.Create(entry, new XmlWriterSettings { Encoding = new UTF8Encoding(false) });
        xml.WriteStartElement("kml", "http://www.opengis.net/kml/2.2");
        xml.WriteStartElement("Document");
        xml.WriteElementString("name", Inert(title));
        foreach (var style in layers.SelectMany(layer => layer.Table.Rows.Select(row => StyleOf(layer, row))).Distinct())
        {
            WriteStyle(xml, style);
        }

        foreach (var (layer, fields) in filled)
        {
            xml.WriteStartElement("Folder");
            xml.WriteElementString("name", layer.Table.Name);
            xml.WriteElementString("description", Inert(layer.Table.Title));
            foreach (var (row, shape) in layer.Table.Rows.Zip(layer.Shapes))
            {
                WritePlacemark(xml, fields, row, StyleOf(layer, row), ExportShapes.InWgs84(shape, system));
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private static void WriteStyle(XmlWriter xml, string id)
    {
        // KML orders a colour as opacity, blue, green, red.
        var reversed = id[5..7] + id[3..5] + id[1..3];
        xml.WriteRaw($"<Style id=\"{id}\"><IconStyle><color>ff{reversed}</color><scale>0.7</scale></IconStyle>"
            + $"<LineStyle><color>ff{reversed}</color><width>2</width></LineStyle>"
            + $"<PolyStyle><color>55{reversed}</color></PolyStyle></Style>");
    }

    private static void WritePlacemark(XmlWriter xml, Field[] fields, object?[] row, string style, Shape shape)
    {
        xml.WriteStartElement("Placemark");
        if (Array.Find(fields, field => field.Name == "name")?.In(row) is { } name)
        {
            xml.WriteElementString("name", Inert(Field.Text(name)));
        }

        xml.WriteElementString("styleUrl", "#" + style);
        xml.WriteStartElement("ExtendedData");
        foreach (var field in fields.Where(field => field.Name != "name" && field.In(row) is not null))
        {
            xml.WriteStartElement("Data");
            xml.WriteAttributeString("name", field.Name);
            xml.WriteElementString("value", Inert(Field.Text(field.In(row))));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        var parts = ExportShapes.Of<Shape>(shape);
        xml.WriteRaw(
            parts.Length > 1 ? $"<MultiGeometry>{string.Concat(parts.Select(Kml))}</MultiGeometry>" : string.Concat(parts.Select(Kml)));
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
