using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;

namespace RouteScreen.Geometry.Routes;

/// <summary>An unbroken part of a route, and the gaps that were bridged to make it.</summary>
internal sealed record JoinedLine(Centreline Line, IReadOnlyList<Segment> Bridges);

/// <summary>
/// Chains fragments, in any order and direction, into as few unbroken lines as it can. Loose ends are bridged, shortest gap
/// first. At a branch the longest way through stays whole and each spur is a part of its own. A part runs the way of its
/// earliest fragment, and parts come in the order of their earliest fragments.
/// </summary>
internal sealed class LineJoiner
{
    private readonly List<Edge> _edges = [];
    private readonly Dictionary<Coordinate, int> _nodeAt = [];
    private readonly List<List<Edge>> _edgesAt = [];

    public static IReadOnlyList<JoinedLine> Join(IEnumerable<LineString> fragments, double maxGapM)
    {
        var lines = fragments.Where(line => line.Length > 0).DistinctBy(line => line.Normalized()).ToList();
        if (lines.Count <= 1)
        {
            return [.. lines.Select(line => new JoinedLine(new Centreline(line.Coordinates), []))];
        }

        var merger = new LineMerger();
        merger.Add(lines);
        var joiner = new LineJoiner();
        var paths = joiner.Chain([.. merger.GetMergedLineStrings().Select(line => line.Normalized()).Order()], maxGapM);

        var earliest = new Dictionary<Segment, int>();
        foreach (var (index, line) in lines.Index())
        {
            var next = Array.Find(line.Coordinates, point => !point.Equals2D(line[0])) ?? line[0];
            earliest.TryAdd(new Segment(line[0].X, line[0].Y, next.X, next.Y), index);
        }

        return [.. paths.Select(path => Orient(path, earliest)).OrderBy(part => part.Order).Select(part => part.Line)];
    }

    private static (int Order, JoinedLine Line) Orient(List<Step> path, Dictionary<Segment, int> earliest)
    {
        var points = path.SelectMany(step => step.Forward ? step.Edge.Points : Enumerable.Reverse(step.Edge.Points)).ToList();
        var (order, reverse) = (int.MaxValue, false);
        foreach (var (a, b) in points.Zip(points.Skip(1)))
        {
            var with = earliest.GetValueOrDefault(new Segment(a.X, a.Y, b.X, b.Y), int.MaxValue);
            var against = earliest.GetValueOrDefault(new Segment(b.X, b.Y, a.X, a.Y), int.MaxValue);
            (order, reverse) = Math.Min(with, against) < order ? (Math.Min(with, against), against < with) : (order, reverse);
        }

        if (reverse)
        {
            points.Reverse();
        }

        var bridges = path.Where(step => step.Edge.IsBridge).Select(step => step.Edge.Points);
        var segments = bridges.Select(ends => new Segment(ends[0].X, ends[0].Y, ends[1].X, ends[1].Y));
        return (order, new JoinedLine(new Centreline(points), [.. segments]));
    }

    private List<List<Step>> Chain(List<Shape> lines, double maxGapM)
    {
        var edges = lines.OrderByDescending(line => line.Length)
            .Select(line => new Edge(NodeAt(line.Coordinates[0]), NodeAt(line.Coordinates[^1]), line.Coordinates, line.Length, false))
            .ToList();

        // A line that would close a loop is set aside, which leaves trees.
        var joined = new DisjointSets(_nodeAt.Count);
        List<List<Step>> paths = [];
        foreach (var edge in edges)
        {
            if (joined.Join(edge.From, edge.To))
            {
                Add(edge);
            }
            else
            {
                paths.Add([new Step(edge, true)]);
            }
        }

        Bridge(joined, maxGapM);
        foreach (var edge in _edges.Where(edge => !edge.IsBridge))
        {
            while (!edge.Used)
            {
                paths.Add(TakeLongestPath(edge.From));
            }
        }

        return paths;
    }

    private void Bridge(DisjointSets joined, double maxGapM)
    {
        var places = _nodeAt.OrderBy(node => node.Value).Select(node => node.Key).ToList();
        var index = new BoxIndex(places.Select(place => Shapes.Point(place.X, place.Y)));
        var gaps = from a in Enumerable.Range(0, places.Count)
                   where _edgesAt[a].Count == 1
                   from b in index.Near(Box.Of(new Envelope(places[a])), maxGapM)
                   let gap = places[a].Distance(places[b])
                   where gap < maxGapM && _edgesAt[b].Count > 0
                   orderby gap
                   select new Edge(a, b, [places[a], places[b]], gap, true);
        foreach (var bridge in gaps.ToList().Where(bridge => joined.Join(bridge.From, bridge.To)))
        {
            Add(bridge);
        }
    }

    private List<Step> TakeLongestPath(int start)
    {
        var path = PathToFarthest(PathToFarthest(start)[0].Start);
        path.ForEach(step => step.Edge.Used = true);
        return path[path.FindIndex(step => !step.Edge.IsBridge)..(path.FindLastIndex(step => !step.Edge.IsBridge) + 1)];
    }

    /// <summary>From the node farthest along unused lines, back to the start. Bridges add no length.</summary>
    private List<Step> PathToFarthest(int start)
    {
        var back = new Dictionary<int, Step>();
        var pending = new Stack<(int Node, double Length)>([(start, 0)]);
        var farthest = (Node: start, Length: 0.0);
        while (pending.TryPop(out var at))
        {
            farthest = at.Length > farthest.Length ? at : farthest;
            foreach (var edge in _edgesAt[at.Node].Where(edge => !edge.Used))
            {
                var step = new Step(edge, edge.To == at.Node);
                if (step.Start != start && back.TryAdd(step.Start, step))
                {
                    pending.Push((step.Start, at.Length + (edge.IsBridge ? 0 : edge.LengthM)));
                }
            }
        }

        List<Step> path = [];
        for (var node = farthest.Node; node != start; node = path[^1].End)
        {
            path.Add(back[node]);
        }

        return path;
    }

    private int NodeAt(Coordinate place)
    {
        if (_nodeAt.TryAdd(place, _nodeAt.Count))
        {
            _edgesAt.Add([]);
        }

        return _nodeAt[place];
    }

    private void Add(Edge edge)
    {
        _edges.Add(edge);
        _edgesAt[edge.From].Add(edge);
        _edgesAt[edge.To].Add(edge);
    }

    private sealed record Edge(int From, int To, Coordinate[] Points, double LengthM, bool IsBridge)
    {
        public bool Used { get; set; }
    }

    private sealed record Step(Edge Edge, bool Forward)
    {
        public int Start => Forward ? Edge.From : Edge.To;

        public int End => Forward ? Edge.To : Edge.From;
    }
}
