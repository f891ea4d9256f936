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
        var kind = Formats.Identify(request.File);
        if (kind == ".osm")
        {
            var whole = new OsmXml(request);
            return Build([(whole, () => whole)], request, isWanted, isLine);
        }

        if (kind != ".pbf")
        {
            throw request.Error(Formats.Of(kind) is null && kind is not ("" or ".xml")
                ? Formats.Advice(kind)
                : "it is not an OpenStreetMap extract (.osm.pbf or .osm). Give it as a layer of its own role.");
        }

        using var stream = new Container(request.File).OpenSeekable();
        return Build(new PbfFile(stream, request).Blocks(), request, isWanted, isLine);
    }

    private static List<OsmFeature> Build(
        IEnumerable<(IOsmBlock Block, Func<IOsmBlock> Again)> blocks,
        SourceRequest request,
        Func<Tags, bool> isWanted,
        Func<Tags, bool> isLine)
    {
        var extract = new OsmExtract();
        List<OsmElement> relations = [];
        List<Func<IOsmBlock>> wayBlocks = [];
        List<Func<IOsmBlock>> nodeBlocks = [];
        foreach (var (block, again) in blocks)
        {
            relations.AddRange(block.Relations.Where(
                relation => relation.Tags.GetValueOrDefault("type") is "multipolygon" or "boundary" && isWanted(relation.Tags)));
            wayBlocks.AddRange(block.HasWays ? [again] : []);
            nodeBlocks.AddRange(block.HasNodes ? [again] : []);
        }

        var members = relations.SelectMany(relation => relation.Members).ToHashSet();
        foreach (var way in wayBlocks.SelectMany(again => again().Ways).Where(way => members.Contains(way.Id) || isWanted(way.Tags)))
        {
            extract._ways[way.Id] = way;
        }

        var features = extract.ReadNodes(nodeBlocks.Select(again => again()), isWanted);
        var wanted = extract._ways.Values.Where(way => isWanted(way.Tags)).ToList();
        features.AddRange(wanted.Select(way => extract.FromWay(way, isLine(way.Tags))).OfType<OsmFeature>());
        features.AddRange(relations.Select(extract.FromRelation).OfType<OsmFeature>());
        extract.CheckPlaced(wanted, request);
        return features;
    }

    /// <summary>A file that was filtered, or fetched, without the nodes of its ways has lost its buildings and roads.</summary>
    private void CheckPlaced(List<OsmElement> ways, SourceRequest request)
    {
        var lost = ways.Where(way => way.Members.All(node => At(node) is null)).Select(way => Invariant($"way {way.Id}")).ToList();
        if (lost.Count > 0)
        {
            var facts = $"{Figures.Count(lost.Count, "way")} left out, since the file lacks their nodes: {Figures.Few(lost, 3)}. "
                + "Fetch the extract again with the nodes of its ways.";
            request.Warn(NoticeCode.FeaturesLeftOut, lost.Count < ways.Count ? facts : throw request.Error(facts));
        }
    }

    private List<OsmFeature> ReadNodes(IEnumerable<IOsmBlock> blocks, Func<Tags, bool> isWanted)
    {
        var needed = _ways.Values.SelectMany(way => way.Members).ToArray();
        Array.Sort(needed);
        _nodes = [.. needed.Where((id, index) => index == 0 || id != needed[index - 1])];
        _positions = new Coordinate?[_nodes.Length];
        foreach (var (node, place) in _ways.Values.SelectMany(way => way.Members.Zip(way.Places)))
        {
            // A node that was missing when the places were added is marked by one that is not on the earth.
            if (place is { X: >= -180 and <= 180, Y: >= -90 and <= 90 })
            {
                _positions[Array.BinarySearch(_nodes, node)] = place;
            }
        }

        var points = new List<OsmFeature>();
        foreach (var block in blocks)
        {
            block.VisitNodes((id, longitude, latitude, tags) =>
            {
                if (!(Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90))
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
