using System.Numerics;
using System.Runtime.CompilerServices;

namespace RouteScreen.Geometry;

/// <summary>
/// Exact distances to segments that follow one another. Neighbours in the list are neighbours on the ground,
/// so a tree of boxes over the list needs no sorting, and a query allocates nothing.
/// </summary>
internal sealed class SegmentTree
{
    private const int LeafSize = 4;

    // Node n has children 2n and 2n + 1; the leaves start at _firstLeaf.
    private readonly Box[] _boxes;
    private readonly int _firstLeaf;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SegmentTree(Segment[] segments)
    {
        Segments = segments;
        _firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (segments.Length + LeafSize - 1) / LeafSize));
        _boxes = new Box[2 * _firstLeaf];
        Array.Fill(_boxes, Box.Empty);
        for (var i = 0; i < segments.Length; i++)
        {
            ref var leaf = ref _boxes[_firstLeaf + i / LeafSize];
            leaf = leaf.Including(Box.Of(segments[i]));
        }

        for (var node = _firstLeaf - 1; node > 0; node--)
        {
            _boxes[node] = _boxes[2 * node].Including(_boxes[2 * node + 1]);
        }
    }

    public Segment[] Segments { get; }

    public Box Bounds => _boxes[1];

    /// <summary>The nearest segment at or within a distance.</summary>
    public Hit? Nearest(double x, double y, double within = 1e100)
    {
        var best = Search.Within(within);
        Nearest(1, x, y, ref best);
        return best.Found;
    }

    /// <summary>Where two trees come closest, if at or within a distance.</summary>
    public Hit? Nearest(SegmentTree other, double within = 1e100)
    {
        var best = Search.Within(within);
        Nearest(1, other, 1, ref best);
        return best.Found;
    }

    /// <summary>Adds the segments whose boxes lie within a distance of a box.</summary>
    public void Collect(in Box box, double within, List<int> found) => Collect(1, box, within * within, found);

    /// <summary>How many of the first <paramref name="count"/> segments cross the ray east from a point.</summary>
    public int CrossingsEastOf(double x, double y, int count) => CrossingsEastOf(1, x, y, count);

    private (int First, int End) LeafRange(int node) =>
        ((node - _firstLeaf) * LeafSize, Math.Min(Segments.Length, (node - _firstLeaf + 1) * LeafSize));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Nearest(int node, double x, double y, ref Search best)
    {
        if (node >= _firstLeaf)
        {
            for (var (i, end) = LeafRange(node); i < end; i++)
            {
                best.Offer(Segments[i].DistanceSquared(x, y, out var share), i, share, 0, 0);
            }

            return;
        }

        double left = _boxes[2 * node].DistanceSquared(x, y), right = _boxes[2 * node + 1].DistanceSquared(x, y);
        var first = right < left ? 2 * node + 1 : 2 * node;
        if (double.MinNative(left, right) < best.Square)
        {
            Nearest(first, x, y, ref best);
            if (double.MaxNative(left, right) < best.Square)
            {
                Nearest(first ^ 1, x, y, ref best);
            }
        }
    }

    private void Nearest(int node, SegmentTree other, int theirs, ref Search best)
    {
        Box box = _boxes[node], theirBox = other._boxes[theirs];
        if (!(box.DistanceSquared(theirBox) < best.Square))
        {
            return;
        }

        bool leaf = node >= _firstLeaf, theirLeaf = theirs >= other._firstLeaf;
        if (leaf && theirLeaf)
        {
            for (var (i, end) = LeafRange(node); i < end; i++)
            {
                for (var (j, theirEnd) = other.LeafRange(theirs); j < theirEnd; j++)
                {
                    best.Offer(Segments[i].DistanceSquared(other.Segments[j], out var share, out var theirShare), i, share, j, theirShare);
                }
            }
        }
        else if (theirLeaf || (!leaf && box.Width + box.Height > theirBox.Width + theirBox.Height))
        {
            var first = NearerChild(node, theirBox);
            Nearest(first, other, theirs, ref best);
            Nearest(first ^ 1, other, theirs, ref best);
        }
        else
        {
            var first = other.NearerChild(theirs, box);
            Nearest(node, other, first, ref best);
            Nearest(node, other, first ^ 1, ref best);
        }
    }

    private int NearerChild(int node, in Box to) =>
        _boxes[2 * node + 1].DistanceSquared(to) < _boxes[2 * node].DistanceSquared(to) ? 2 * node + 1 : 2 * node;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(int node, in Box box, double square, List<int> found)
    {
        if (_boxes[node].DistanceSquared(box) > square)
        {
            return;
        }

        if (node < _firstLeaf)
        {
            Collect(2 * node, box, square, found);
            Collect(2 * node + 1, box, square, found);
            return;
        }

        for (var (i, end) = LeafRange(node); i < end; i++)
        {
            if (Box.Of(Segments[i]).DistanceSquared(box) <= square)
            {
                found.Add(i);
            }
        }
    }

    private int CrossingsEastOf(int node, double x, double y, int count)
    {
        ref var box = ref _boxes[node];
        if (y < box.South || y > box.North || x > box.East)
        {
            return 0;
        }

        if (node < _firstLeaf)
        {
            return CrossingsEastOf(2 * node, x, y, count) + CrossingsEastOf(2 * node + 1, x, y, count);
        }

        var crossings = 0;
        for (var (i, end) = LeafRange(node); i < end && i < count; i++)
        {
            // Taken from its south end, an edge that two zones share gives both the same answer.
            var s = Segments[i].Y0 <= Segments[i].Y1 ? Segments[i] : new(Segments[i].X1, Segments[i].Y1, Segments[i].X0, Segments[i].Y0);
            if (s.Y0 <= y && y < s.Y1 && (x - s.X0) * (s.Y1 - s.Y0) < (y - s.Y0) * (s.X1 - s.X0))
            {
                crossings++;
            }
        }

        return crossings;
    }

    /// <summary>A place on a segment, and for two trees the place on the other's.</summary>
    internal readonly record struct Hit(double Distance, int Index, double Share, int OtherIndex, double OtherShare);

    private struct Search
    {
        public double Square;
        private Hit _hit;
        private bool _any;

        public readonly Hit? Found => _any ? _hit with { Distance = Math.Sqrt(Square) } : null;

        // The margin lets a thing at exactly the distance count despite rounding.
        public static Search Within(double distance) => new() { Square = (distance + 1e-7) * (distance + 1e-7) };

        public void Offer(double square, int index, double share, int otherIndex, double otherShare)
        {
            if (square < Square)
            {
                (Square, _hit, _any) = (square, new Hit(0, index, share, otherIndex, otherShare), true);
            }
        }
    }
}
