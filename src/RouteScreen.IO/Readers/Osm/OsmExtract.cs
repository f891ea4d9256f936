using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>A node, way or relation with its shape in degrees. It is not whole if the extract's edge cut part of it off.</summary>
internal sealed record OsmFeature(string Noun, long Id, Tags Tags, Shape Shape, bool IsWhole = true)
{
    public string? this[string key] => Tags.GetValueOrDefault(key);
}

/// <summary>
/// Builds the shapes of the wanted elements. Relations are read first, then ways, then nodes, so that only the ways and positions
/// that are needed are ever held.
/// </summary>
internal sealed class OsmExtract
{
    private readonly Dictionary<long, OsmElement> _ways = [];
    private long[] _nodes = [];
    private Coordinate?[] _positions = [];

    /// <param name="request">The file.</param>
    /// <param name="isWanted">Picks elements by their tags.</param>
    /// <param name="isLine">Tells ways that are lines from those that are outlines.</param>
    public static List<OsmFeature> Read(SourceRequest request, Func<Tags, bool> isWanted, Func<Tags, bool> isLine)
    {
        InputFiles.Check(request.File);
        using var stream = InputFiles.OpenRaw(request.File.Full);
        var (file, extract) = (new PbfFile(stream, request), new OsmExtract());
        var (relations, wayBlocks, nodeBlocks) = (new List<OsmElement>(), new List<long>(), new List<long>());
        foreach (var (offset, block) in file.Blocks())
        {
            relations.AddRange(block.Relations.Where(
                relation => relation.Tags.GetValueOrDefault("type") is "multipolygon" or "boundary" && isWanted(relation.Tags)));
            wayBlocks.AddRange(block.HasWays ? [offset] : []);
            nodeBlocks.AddRange(block.HasNodes ? [offset] : []);
        }

        var members = relations.SelectMany(relation => relation.Members).ToHashSet();
        foreach (var way in wayBlocks.SelectMany(offset => file.BlockAt(offset).Ways)
            .Where(way => members.Contains(way.Id) || isWanted(way.Tags)))
        {
            extract._ways[way.Id] = way;
        }

        var features = extract.ReadNodes(nodeBlocks.Select(file.BlockAt), isWanted);
        features.AddRange(extract._ways.Values.Where(way => isWanted(way.Tags)).Select(way => extract.FromWay(way, isLine(way.Tags)))
            .OfType<OsmFeature>());
        features.AddRange(relations.Select(extract.FromRelation).OfType<OsmFeature>());
        return features;
    }

    private List<OsmFeature> ReadNodes(IEnumerable<PbfBlock> blocks, Func<Tags, bool> isWanted)
    {
        var needed = _ways.Values.SelectMany(way => way.Members).ToArray();
        Array.Sort(needed);
        _nodes = [.. needed.Where((id, index) => index == 0 || id != needed[index - 1])];
        _positions = new Coordinate?[_nodes.Length];
        var points = new List<OsmFeature>();
        foreach (var block in blocks)
        {
            block.VisitNodes((id, longitude, latitude, tags) =>
            {
                if (Math.Abs(longitude) > 180 || Math.Abs(latitude) > 90)
                {
                    throw new InvalidDataException("a node is not on the earth");
                }

                if (Array.BinarySearch(_nodes, id) is >= 0 and var index)
                {
                    _positions[index] = new Coordinate(longitude, latitude);
                }

                if (tags.Count > 0 && isWanted(tags))
                {
                    points.Add(new OsmFeature("node", id, tags, Shapes.Point(longitude, latitude)));
                }
            });
        }

        return points;
    }

    private Coordinate? At(long node) => _positions[Array.BinarySearch(_nodes, node)];

    private Coordinate[] Points(IEnumerable<long> nodes) => [.. nodes.Select(At).OfType<Coordinate>()];

    private OsmFeature? FromWay(OsmElement way, bool isLine)
    {
        var points = Points(way.Members);
        var isWhole = points.Length == way.Members.Length;
        var shape = !isLine ? ShapeBuilder.Polygon([points])
            : isWhole ? ShapeBuilder.Line(points)
            : ShapeBuilder.Combine(Runs(way.Members).Select(ShapeBuilder.Line));
        return shape is { IsEmpty: false }
            ? new OsmFeature("way", way.Id, way.Tags, shape, isWhole && (isLine || way.Members[0] == way.Members[^1]))
            : null;
    }

    /// <summary>The stretches of a line between the nodes that the extract lacks.</summary>
    private IEnumerable<Coordinate[]> Runs(long[] nodes)
    {
        var gaps = 0;
        return nodes.GroupBy(node => At(node) is null ? ++gaps : gaps).Select(Points).Where(run => run.Length > 1);
    }

    private OsmFeature? FromRelation(OsmElement relation)
    {
        List<List<long>> Side(bool inner) => Chain(
        [
            .. relation.Members.Where((way, index) => relation.Inner[index] == inner && _ways.ContainsKey(way))
                .Select(way => _ways[way].Members).Where(nodes => nodes.Length > 1),
        ]);
        var outer = Side(inner: false);
        var holes = Side(inner: true).Where(ring => ring[0] == ring[^1]).Select(Points).Where(ring => ring.Length > 3).ToList();
        Polygon WithHoles(LinearRing shell) => ShapeBuilder.Polygon(
        [
            shell.Coordinates,
            .. holes.Where(hole => shell.EnvelopeInternal.Contains(hole[0]) && PointLocation.IsInRing(hole[0], shell.Coordinates)),
        ]);
        var isWhole = relation.Members.All(_ways.ContainsKey)
            && outer.TrueForAll(ring => ring[0] == ring[^1] && ring.TrueForAll(node => At(node) is not null));
        var shape = ShapeBuilder.Combine(
            outer.Select(Points).Where(points => points.Length > 0).Select(ShapeBuilder.Ring).Select(WithHoles));
        return shape is null ? null : new OsmFeature("relation", relation.Id, relation.Tags, shape, isWhole);
    }

    /// <summary>Joins ways end to end, in whichever direction they were drawn, until each ring closes or runs out.</summary>
    private static List<List<long>> Chain(List<long[]> ways)
    {
        var ending = ways.SelectMany(nodes => (long[])[nodes[0], nodes[^1]], (nodes, end) => (End: end, Nodes: nodes))
            .ToLookup(entry => entry.End, entry => entry.Nodes);
        var (used, rings) = (new HashSet<long[]>(), new List<List<long>>());
        foreach (var start in ways.Where(used.Add))
        {
            rings.Add([.. start]);
            for (var (ring, turn) = (rings[^1], 0); turn < 2; turn++, ring.Reverse())
            {
                while (ring[0] != ring[^1] && ending[ring[^1]].FirstOrDefault(used.Add) is { } next)
                {
                    ring.AddRange((next[0] == ring[^1] ? next : Enumerable.Reverse(next)).Skip(1));
                }
            }
        }

        return rings;
    }
}
