using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>OpenStreetMap's XML, as the web site, Overpass and JOSM write it, held as one block.</summary>
internal sealed class OsmXml : IOsmBlock
{
    private static readonly Dictionary<string, string> NoTags = [];

    private readonly List<(long Id, Coordinate At, Tags Tags)> _nodes = [];
    private readonly List<OsmElement> _ways = [];
    private readonly List<OsmElement> _relations = [];

    public OsmXml(SourceRequest request)
    {
        TextReader Open() => new StreamReader(InputFiles.Open(request.File));
        SafeXml.Check(Open, request);
        using var reader = SafeXml.Create(Open());
        while (!reader.EOF)
        {
            request.Cancel.ThrowIfCancellationRequested();
            if (reader is { NodeType: XmlNodeType.Element, Depth: 1 })
            {
                Add((XElement)XNode.ReadFrom(reader), request);
            }
            else
            {
                reader.Read();
            }
        }
    }

    public bool HasNodes => _nodes.Count > 0;

    public bool HasWays => _ways.Count > 0;

    public IEnumerable<OsmElement> Ways => _ways;

    public IEnumerable<OsmElement> Relations => _relations;

    public void VisitNodes(NodeVisitor visit) => _nodes.ForEach(node => visit(node.Id, node.At.X, node.At.Y, node.Tags));

    private static long IdOf(XElement element, string attribute) =>
        long.TryParse(element.Attribute(attribute)?.Value, CultureInfo.InvariantCulture, out var id)
            ? id
            : throw new InvalidDataException($"a {element.Name.LocalName} has no {attribute}");

    private static Coordinate? PlaceOf(XElement element) =>
        double.TryParse(element.Attribute("lon")?.Value, CultureInfo.InvariantCulture, out var longitude)
        && double.TryParse(element.Attribute("lat")?.Value, CultureInfo.InvariantCulture, out var latitude)
            ? new Coordinate(longitude, latitude)
            : null;

    private static Dictionary<string, string> TagsOf(XElement element)
    {
        var tags = element.Named("tag").Any() ? [] : NoTags;
        foreach (var tag in element.Named("tag"))
        {
            tags[tag.Attribute("k")?.Value ?? ""] = tag.Attribute("v")?.Value ?? "";
        }

        return tags;
    }

    private void Add(XElement element, SourceRequest request)
    {
        // An editor keeps what was deleted until it is uploaded.
        if (element.Attribute("action")?.Value == "delete" || element.Attribute("visible")?.Value == "false")
        {
            return;
        }

        switch (element.Name.LocalName)
        {
            case "node":
                _nodes.Add(
                    (IdOf(element, "id"), PlaceOf(element) ?? throw new InvalidDataException("a node has no position"), TagsOf(element)));
                break;
            case "way":
                var nodes = element.Named("nd").ToList();
                _ways.Add(new OsmElement(IdOf(element, "id"), TagsOf(element), [.. nodes.Select(node => IdOf(node, "ref"))])
                {
                    Places = [.. nodes.Select(PlaceOf)],
                });
                break;
            case "relation":
                var ways = element.Named("member").Where(member => member.Attribute("type")?.Value == "way").ToList();
                _relations.Add(new OsmElement(IdOf(element, "id"), TagsOf(element), [.. ways.Select(way => IdOf(way, "ref"))])
                {
                    Inner = [.. ways.Select(way => way.Attribute("role")?.Value == "inner")],
                });
                break;
            case "remark" when element.Value.Contains("error", StringComparison.OrdinalIgnoreCase):
                // Overpass sends what it has found so far when a query runs out of time or memory.
                new Paging { MoreFollow = Spelling.Quote(element.Value.Trim()) }.Check(request);
                break;
        }
    }
}
