using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Routes;

/// <summary>Where a route comes closest to something. X and Y are the nearest point of that thing.</summary>
internal readonly record struct Approach(double DistanceM, double ChainageM, double X, double Y);

/// <summary>
/// One unbroken line with chainage. A chainage outside it is clamped to its ends. Distances are exact, never from a buffer.
/// </summary>
internal sealed class Centreline
{
    private readonly double[] _chainages;

    /// <summary>Repeated points are dropped; at least two must differ.</summary>
    public Centreline(IReadOnlyList<Coordinate> points)
    {
        var segments = new List<Segment>(points.Count);
        for (var i = 1; i < points.Count; i++)
        {
            if (!points[i].Equals2D(points[i - 1]))
            {
                segments.Add(new Segment(points[i - 1].X, points[i - 1].Y, points[i].X, points[i].Y));
            }
        }

        ArgumentOutOfRangeException.ThrowIfZero(segments.Count, nameof(points));
        Edges = new SegmentTree([.. segments]);
        _chainages = new double[segments.Count + 1];
        for (var i = 0; i < segments.Count; i++)
        {
            _chainages[i + 1] = _chainages[i] + segments[i].Length;
        }
    }

    public SegmentTree Edges { get; }

    public double LengthM => _chainages[^1];

    public Interval Whole => new(0, LengthM);

    public Box Bounds => Edges.Bounds;

    /// <summary>The position in <see cref="Edges"/> of the segment that holds a chainage.</summary>
    public int SegmentIndexAt(double chainageM)
    {
        var index = Array.BinarySearch(_chainages, chainageM);
        return Math.Clamp(index < 0 ? ~index - 1 : index, 0, _chainages.Length - 2);
    }

    public Segment SegmentAt(double chainageM) => Edges.Segments[SegmentIndexAt(chainageM)];

    public double ChainageOf(int segment, double share) => _chainages[segment] + share * (_chainages[segment + 1] - _chainages[segment]);

    public (double X, double Y) PointAt(double chainageM)
    {
        var i = SegmentIndexAt(chainageM);
        return Edges.Segments[i].At(Math.Clamp((chainageM - _chainages[i]) / Math.Max(_chainages[i + 1] - _chainages[i], 1e-12), 0, 1));
    }

    /// <summary>The centre of mass of each of <paramref name="count"/> equal pieces.</summary>
    public (double X, double Y)[] PieceCentres(int count)
    {
        var centres = new (double X, double Y)[count];
        var segment = 0;
        for (var i = 0; i < count; i++)
        {
            double from = LengthM * i / count, to = LengthM * (i + 1) / count, x = 0, y = 0, length = 0;
            for (; ; segment++)
            {
                double start = _chainages[segment], end = _chainages[segment + 1], a = Math.Max(from, start), b = Math.Min(to, end);
                if (b > a)
                {
                    var middle = Edges.Segments[segment].At(((a + b) / 2 - start) / (end - start));
                    (x, y, length) = (x + middle.X * (b - a), y + middle.Y * (b - a), length + (b - a));
                }

                if (end >= to || segment == Edges.Segments.Length - 1)
                {
                    break;
                }
            }

            centres[i] = (x / length, y / length);
        }

        return centres;
    }

    public LineString ToLineString() => ToLineString(0, LengthM);

    public LineString ToLineString(double fromM, double toM) => Shapes.Factory.CreateLineString(PointsBetween(fromM, toM));

    /// <summary>A stretch of some length as a line of its own, with chainage from zero.</summary>
    public Centreline Slice(double fromM, double toM) => fromM <= 0 && toM >= LengthM ? this : new(PointsBetween(fromM, toM));

    /// <summary>Null if the point is farther than <paramref name="withinM"/>.</summary>
    public Approach? Nearest(double x, double y, double withinM) =>
        Edges.Nearest(x, y, withinM) is { } hit ? new Approach(hit.Distance, ChainageOf(hit.Index, hit.Share), x, y) : null;

    public Approach Nearest(double x, double y) => Nearest(x, y, 1e100).GetValueOrDefault();

    /// <summary>
    /// To the shape's nearest edge; zero where the line enters it. Null if it is farther than <paramref name="withinM"/>.
    /// </summary>
    public Approach? Nearest(IndexedShape shape, double withinM = 1e100)
    {
        var hit = Edges.Nearest(shape.Edges, withinM);
        var (startX, startY) = PointAt(0);
        if (hit is not { Distance: 0 } && shape.Contains(startX, startY))
        {
            return new Approach(0, 0, startX, startY);
        }

        if (hit is not { } found)
        {
            return null;
        }

        var (x, y) = shape.Edges.Segments[found.OtherIndex].At(found.OtherShare);
        return new Approach(found.Distance, ChainageOf(found.Index, found.Share), x, y);
    }

    public Approach? Nearest(Shape shape, double withinM = 1e100) =>
        shape is Point point ? Nearest(point.X, point.Y, withinM) : Nearest(new IndexedShape(shape), withinM);

    /// <summary>The stretches at or within a distance of a shape, or inside it, in order.</summary>
    public List<Interval> Within(IndexedShape shape, double distanceM) => new CorridorCut(this, shape, distanceM).Run();

    public List<Interval> Within(Shape shape, double distanceM) => Within(new IndexedShape(shape), distanceM);

    /// <summary>Every place where a segment meets the line, with the acute angle between them.</summary>
    public IEnumerable<(Approach At, double AngleDeg)> Crossings(Segment other)
    {
        List<int> near = [];
        Edges.Collect(Box.Of(other), 1e-3, near);
        foreach (var index in near)
        {
            // A millimetre's grace keeps a crossing at a shared vertex from slipping between two segments.
            if (Edges.Segments[index].DistanceSquared(other, out var share, out _) < 1e-6)
            {
                var (x, y) = Edges.Segments[index].At(share);
                yield return (new Approach(0, ChainageOf(index, share), x, y), Edges.Segments[index].AngleDeg(other));
            }
        }
    }

    private Coordinate[] PointsBetween(double fromM, double toM)
    {
        var (start, end) = (PointAt(fromM), PointAt(toM));
        List<Coordinate> points = [new(start.X, start.Y)];
        for (var i = SegmentIndexAt(fromM) + 1; i < Edges.Segments.Length && _chainages[i] < toM; i++)
        {
            points.Add(new Coordinate(Edges.Segments[i].X0, Edges.Segments[i].Y0));
        }

        return [.. points, new Coordinate(end.X, end.Y)];
    }
}
