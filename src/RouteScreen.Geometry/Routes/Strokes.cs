using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Routes;

/// <summary>An unbroken line through a network, with the feature that each of its segments came from.</summary>
internal sealed record Stroke(Centreline Line, IReadOnlyList<int> Features);

/// <summary>
/// Cuts a network into the lines that a driver would follow straight on. Segments that meet at a vertex are paired, the straightest
/// first. Only the geometry decides, so the lines are the same however the features were split, merged or ordered.
/// </summary>
internal sealed class Strokes
{
    // Vertices that agree to a centimetre are one.
    private const double PerMetre = 100;

    // At a junction the way on turns by no more than 60°. Where only two segments meet it may turn by 150°, short of doubling back.
    private const double JunctionCosine = 0.5;
    private const double BendCosine = -0.866;

    private readonly List<(Segment Segment, int Feature)> _edges = [];

    // Edge i has the ends 2i and 2i + 1. Each end's entry is the end that it is paired with, or -1.
    private readonly int[] _pairs;

    private Strokes(IEnumerable<Shape> features)
    {
        foreach (var (feature, shape) in features.Index())
        {
            foreach (var points in Shapes.Parts(shape).Select(part => part.Coordinates))
            {
                _edges.AddRange(points.Zip(points.Skip(1), (a, b) => (Segment: new Segment(a.X, a.Y, b.X, b.Y), feature))
                    .Where(edge => edge.Segment.Length > 0));
            }
        }

        _pairs = new int[2 * _edges.Count];
        Array.Fill(_pairs, -1);
    }

    public static List<Stroke> Of(IEnumerable<Shape> features)
    {
        var network = new Strokes(features);
        var ends = Enumerable.Range(0, network._pairs.Length).ToArray();
        var vertices = Array.ConvertAll(ends, network.VertexOf);
        Array.Sort(vertices, ends);
        for (int first = 0, next = 1; first < ends.Length; next++)
        {
            if (next == ends.Length || vertices[next] != vertices[first])
            {
                network.Pair(ends[first..next]);
                first = next;
            }
        }

        // Loose ends come first, and then what is left is rings. Each starts from its south-western end.
        var used = new bool[network._edges.Count];
        return
        [
            .. ends.Where(end => network._pairs[end] < 0)
            .Concat(ends)
            .Where(end => !used[end / 2])
            .Select(end => network.Follow(end, used)),
        ];
    }

    private (double X, double Y) PlaceOf(int end) => _edges[end / 2].Segment.At(end % 2);

    private (long X, long Y) VertexOf(int end)
    {
        var (x, y) = PlaceOf(end);
        return ((long)Math.Round(x * PerMetre), (long)Math.Round(y * PerMetre));
    }

    private double HeadingFrom(int end)
    {
        var from = PlaceOf(end);
        var to = PlaceOf(end ^ 1);
        return Math.Atan2(to.Y - from.Y, to.X - from.X);
    }

    private void Pair(int[] ends)
    {
        if (ends is [var only, var other])
        {
            PairIfOnward(only, other, BendCosine);
            return;
        }

        var straightestFirst =
            from a in ends
            from b in ends
            where (HeadingFrom(a), a).CompareTo((HeadingFrom(b), b)) < 0
            orderby Math.Round(Math.Cos(HeadingFrom(a) - HeadingFrom(b)), 9), HeadingFrom(a), HeadingFrom(b)
            select (a, b);
        foreach (var (a, b) in straightestFirst)
        {
            PairIfOnward(a, b, JunctionCosine);
        }
    }

    private void PairIfOnward(int a, int b, double leastCosine)
    {
        if (_pairs[a] < 0 && _pairs[b] < 0 && -Math.Cos(HeadingFrom(a) - HeadingFrom(b)) >= leastCosine)
        {
            _pairs[a] = b;
            _pairs[b] = a;
        }
    }

    private Stroke Follow(int start, bool[] used)
    {
        var (x, y) = PlaceOf(start);
        List<Coordinate> points = [new(x, y)];
        List<int> features = [];
        for (var end = start; end >= 0 && !used[end / 2]; end = _pairs[end ^ 1])
        {
            used[end / 2] = true;
            (x, y) = PlaceOf(end ^ 1);
            if (x != points[^1].X || y != points[^1].Y)
            {
                points.Add(new Coordinate(x, y));
                features.Add(_edges[end / 2].Feature);
            }
        }

        return new Stroke(new Centreline(points), features);
    }
}
