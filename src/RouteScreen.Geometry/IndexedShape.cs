using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry;

/// <summary>
/// Any shape, prepared for exact distance and inside tests. A point on a boundary belongs to exactly one of two zones that share it.
/// </summary>
internal sealed class IndexedShape
{
    // Polygon edges come first in the tree, since only they count towards being inside.
    private readonly int _polygonEdges;
    private readonly List<Coordinate> _partStarts = [];

    public IndexedShape(Shape shape)
    {
        Shape = shape;
        Shape[] parts = shape is Polygon { IsEmpty: false } ? [shape] : [.. Shapes.Parts(shape)];
        List<CoordinateSequence> lines = [];
        foreach (var part in parts)
        {
            _partStarts.Add(part.Coordinate);
            for (var ring = 0; part is Polygon polygon && ring <= polygon.NumInteriorRings; ring++)
            {
                lines.Add((ring == 0 ? polygon.Shell : polygon.GetInteriorRingN(ring - 1)).CoordinateSequence);
            }
        }

        _polygonEdges = lines.Sum(SegmentCount);
        lines.AddRange(parts
            .Where(part => part is not Polygon)
            .Select(part => part is Point point ? point.CoordinateSequence : ((LineString)part).CoordinateSequence));
        var segments = new Segment[lines.Sum(SegmentCount)];
        var count = 0;
        foreach (var line in lines)
        {
            double x = line.GetX(0), y = line.GetY(0);
            for (int i = Math.Min(1, line.Count - 1), end = line.Count; i < end; i++)
            {
                segments[count] = new Segment(x, y, line.GetX(i), line.GetY(i));
                (x, y) = (segments[count].X1, segments[count++].Y1);
            }
        }

        Edges = new SegmentTree(segments);
    }

    public Shape Shape { get; }

    public SegmentTree Edges { get; }

    public Box Bounds => Edges.Bounds;

    public bool Contains(double x, double y) =>
        _polygonEdges > 0 && x >= Bounds.West && Edges.CrossingsEastOf(x, y, _polygonEdges) % 2 == 1;

    /// <summary>Zero inside a polygon.</summary>
    public double DistanceTo(double x, double y) => Contains(x, y) ? 0 : DistanceToEdge(x, y);

    public double DistanceToEdge(double x, double y) => Edges.Nearest(x, y)?.Distance ?? double.PositiveInfinity;

    /// <summary>The gap between two shapes, or infinity if it exceeds <paramref name="within"/>.</summary>
    public double DistanceTo(IndexedShape other, double within) =>
        Encloses(other) || other.Encloses(this) ? 0 : Edges.Nearest(other.Edges, within)?.Distance ?? double.PositiveInfinity;

    /// <summary>Whether two polygons share ground, rather than only a boundary. Slivers thinner than the tolerance do not count.</summary>
    public bool Overlaps(IndexedShape other, double tolerance) => Enters(other, tolerance) || other.Enters(this, tolerance);

    private static int SegmentCount(CoordinateSequence line) => Math.Max(1, line.Count - 1);

    private bool Encloses(IndexedShape other) => other._partStarts.Exists(start => Contains(start.X, start.Y));

    private bool Enters(IndexedShape other, double tolerance)
    {
        List<int> near = [], crossed = [];
        Edges.Collect(other.Bounds, 0, near);
        foreach (var index in near)
        {
            var edge = Edges.Segments[index];
            var (x, y) = edge.At(0.5);
            if (other.Contains(x, y) && other.Edges.Nearest(x, y, tolerance) is null)
            {
                return true;
            }

            crossed.Clear();
            other.Edges.Collect(Box.Of(edge), 0, crossed);
            foreach (var j in crossed)
            {
                var theirs = other.Edges.Segments[j];
                if (edge.Crosses(theirs, out _, out _) && EndsClearOf(edge, theirs) && EndsClearOf(theirs, edge))
                {
                    return true;
                }
            }
        }

        // Two copies of one outline have no edge inside each other.
        return near.Count == Edges.Segments.Length && other.Bounds.Grown(tolerance).Including(Bounds) == other.Bounds.Grown(tolerance)
            && Shape.InteriorPoint is var inner && other.Contains(inner.X, inner.Y);

        bool EndsClearOf(Segment ends, Segment line) =>
            Math.Min(line.DistanceSquared(ends.X0, ends.Y0, out _), line.DistanceSquared(ends.X1, ends.Y1, out _)) > tolerance * tolerance;
    }
}
