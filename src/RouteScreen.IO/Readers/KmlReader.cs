using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Reads the placemarks of KML and KMZ files, all of them or those under one folder. A link is followed only to another
/// member of the same archive, and only once.
/// </summary>
internal sealed class KmlReader(SourceRequest request, Archive? archive)
{
    private static readonly Lazy<Regex> BalloonRow = new(() => new Regex(
        @"<t[dh][^<>]*>([^<]+)</t[dh]>\s*<td[^<>]*>([^<]*)</td>",
        RegexOptions.NonBacktracking | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant));

    private readonly List<(XElement Placemark, string[] Folders)> _placemarks = [];
    private readonly HashSet<string> _visited = new(StringComparer.OrdinalIgnoreCase);
    private int _unfollowed;

    public static ListedFeatures ReadKml(SourceRequest request, Container data) => new KmlReader(request, null).Read(data.Open, "");

    public static ListedFeatures ReadKmz(SourceRequest request)
    {
        using var archive = new Archive(request.File);
        var root = archive.Names.Where(name => Formats.ExtensionOf(name) == ".kml")
            .OrderBy(name => name.Count(letter => letter == '/'))
            .ThenBy(name => !name.Equals("doc.kml", StringComparison.OrdinalIgnoreCase)).FirstOrDefault()
            ?? throw request.Error("it holds no KML document. Export it again.");
        return new KmlReader(request, archive).Read(new Container(request.File, archive, root).Open, root);
    }

    private ListedFeatures Read(Func<Stream> open, string member)
    {
        _visited.Add(member);
        Walk(SafeXml.Load(request, open), member, [], 0);
        var unread = archive?.Names.Where(name => Formats.ExtensionOf(name) == ".kml" && !_visited.Contains(name)).ToList() ?? [];
        if (unread.Count > 0)
        {
            request.Warn(NoticeCode.PartNotRead, $"nothing links to {Spelling.List(unread)} in the archive, so that is not read.");
        }

        if (_unfollowed > 0)
        {
            var message = $"{Figures.Count(_unfollowed, "network link")} to other files not followed. Save the linked data into one KMZ.";
            request.Warn(
                NoticeCode.PartNotRead,
                _placemarks.Count > 0 ? message : throw request.Error("it holds no placemarks, and " + message));
        }

        var features = new ListedFeatures(request.File.Given, "placemark") { Crs = "EPSG:4326" };
        features.Layers = [.. _placemarks.SelectMany(entry => entry.Folders).Distinct()];
        features.Layer = request.Spec.Layer is null ? null : request.ChooseLayer(features.Layers, "folder");
        foreach (var (index, (placemark, folders)) in _placemarks.Index()
            .Where(entry => features.Layer is null || entry.Item.Folders.Contains(features.Layer)))
        {
            features.Set("name", placemark.TextOf("name"));
            features.Set("folder", folders.LastOrDefault());
            ReadData(placemark, features);
            features.Add(ReadShapes(placemark, Invariant($"{request.File}, placemark {index + 1}")), index + 1);
        }

        return features;
    }

    private void Walk(XElement element, string member, string[] folders, int links)
    {
        switch (element.Name.LocalName)
        {
            case "Placemark":
                _placemarks.Add((element, folders));
                break;
            case "NetworkLink":
                Follow(element, member, folders, links);
                break;
            case "kml" or "Document" or "Folder":
                string[] within = element.TextOf("name") is { } name ? [.. folders, name] : folders;
                foreach (var child in element.Elements())
                {
                    Walk(child, member, within, links);
                }

                break;
        }
    }

    private void Follow(XElement link, string member, string[] folders, int links)
    {
        var href = link.Elements().Select(child => child.TextOf("href")).FirstOrDefault(text => text is not null) ?? "";
        var steps = member.Split('/')[..^1].ToList();
        foreach (var step in Uri.UnescapeDataString(href).Split('/', '\\').Where(step => step != "."))
        {
            steps = step == ".." && steps.Count > 0 ? steps[..^1] : [.. steps, step];
        }

        var target = string.Join('/', steps);
        if (links >= Limits.Nesting / 4)
        {
            throw Limits.Exceeded(request.File.Given, Limits.Nesting / 4, "links within links", "Save it as one document.");
        }

        if (archive is null || Formats.ExtensionOf(target) != ".kml" || !archive.Holds(target))
        {
            _unfollowed++;
        }
        else if (_visited.Add(target))
        {
            Walk(SafeXml.Load(request, new Container(request.File, archive, target).Open), target,
                link.TextOf("name") is { } name ? [.. folders, name] : folders, links + 1);
        }
    }

    private static void ReadData(XElement placemark, ListedFeatures features)
    {
        // ArcGIS puts a feature's attributes nowhere but in a table in its balloon.
        foreach (var row in placemark.TextOf("description") is { } html && html.Contains("</td>", StringComparison.OrdinalIgnoreCase)
            ? BalloonRow.Value.Matches(html)
            : Enumerable.Empty<Match>())
        {
            var (name, value) = (WebUtility.HtmlDecode(row.Groups[1].Value), WebUtility.HtmlDecode(row.Groups[2].Value));
            features.Set(name.Trim(), value.Replace("<Null>", ""));
        }

        foreach (var item in placemark.Named("ExtendedData").Descendants())
        {
            if (item.Name.LocalName is "Data" or "SimpleData" && item.Attribute("name")?.Value.Trim() is { } name)
            {
                features.Set(name, item.Name.LocalName == "Data" ? item.TextOf("value") : item.Value);
            }
            else if (!item.HasElements && item.Name.Namespace != placemark.Name.Namespace
                && item.Parent?.Name.LocalName != "SimpleArrayData")
            {
                // The third form of extended data: elements of the author's own.
                features.Set(item.Name.LocalName, item.Value);
            }
        }
    }

    private static Shape? ReadShapes(XElement parent, string where) =>
        ShapeBuilder.Combine(parent.Elements().Select(element => ReadShape(element, where)));

    private static Shape? ReadShape(XElement element, string where) => element.Name.LocalName switch
    {
        "Point" => Points(element, where) is [var point, ..] ? Shapes.Factory.CreatePoint(point) : null,
        "LineString" => ShapeBuilder.Line(Points(element, where)),
        "LinearRing" => ShapeBuilder.Polygon([Points(element, where)]),
        "Polygon" => ShapeBuilder.Polygon(
            [.. Rings(element, "outerBoundaryIs", where).DefaultIfEmpty([]), .. Rings(element, "innerBoundaryIs", where)]),
        "Track" => ShapeBuilder.Line(TrackPoints(element, where)),
        "MultiGeometry" or "MultiTrack" => ReadShapes(element, where),
        _ => null,
    };

    private static IEnumerable<Coordinate[]> Rings(XElement polygon, string side, string where) =>
        polygon.Named(side).Elements().Select(ring => Points(ring, where));

    private static Coordinate[] Points(XElement element, string where) => KmlCoordinates.Read(element.TextOf("coordinates") ?? "", where);

    private static Coordinate[] TrackPoints(XElement track, string where) =>
    [
        .. track.Named("coord").Select(coord => KmlCoordinates.Words(coord.Value)).Where(parts => parts.Length > 0)
            .Select(parts => KmlCoordinates.Point(parts, where)),
    ];
}
