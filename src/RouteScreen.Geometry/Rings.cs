using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry;

/// <summary>
/// A polygon that is cheap to cut by straight lines and circles, for its area alone. Rings run anticlockwise round land and
/// clockwise round holes, and a cut may leave seams that have no area.
/// </summary>
internal sealed class Rings(List<(double X, double Y)[]> rings)
{
    public bool IsEmpty => rings.Count == 0;

    public static Rings Of(Shape outline) => new([.. Shapes.Parts(outline).OfType<Polygon>()
        .SelectMany(polygon =>
            polygon.Holes.Select(hole => Points(hole, anticlockwise: false)).Append(Points(polygon.Shell, anticlockwise: true)))]);

    public Box Bounds()
    {
        var box = Box.Empty;
        foreach (var ring in rings)
        {
            foreach (var (x, y) in ring)
            {
                box = box.Including(new Box(x, y, x, y));
            }
        }

        return box;
    }

    /// <summary>The part where x·<paramref name="dx"/> + y·<paramref name="dy"/> is no more than a limit.</summary>
    public Rings Below(double dx, double dy, double limit)
    {
        var kept = new List<(double X, double Y)[]>(rings.Count);
        Span<(double, double)> small = stackalloc (double, double)[48];
        foreach (var ring in rings)
        {
            var cut = 2 * ring.Length <= small.Length ? small : new (double, double)[2 * ring.Length];
            var count = Cut(ring, dx, dy, limit, cut);
            if (count >= 3)
            {
                kept.Add(cut[..count].ToArray());
            }
        }

        return new(kept);
    }

    public Rings Inside(in Box box) => Below(1, 0, box.East).Below(-1, 0, -box.West).Below(0, 1, box.North).Below(0, -1, -box.South);

    /// <summary>
    /// The area of <see cref="Below"/>, without making it: each edge adds the band between itself and a line across the cut.
    /// </summary>
    public double AreaBelow(double dx, double dy, double limit)
    {
        double area = 0;
        foreach (var ring in rings)
        {
            var (origin, a) = (ring[0], ring[^1]);
            foreach (var b in ring)
            {
                double alongA = a.X * dx + a.Y * dy, alongB = b.X * dx + b.Y * dy, from = Math.Min(alongA, limit),
                    to = Math.Min(alongB, limit);
                if (from != to)
                {
                    var share = ((from + to) / 2 - alongA) / (alongB - alongA);
                    area += (to - from) * ((a.X - origin.X + share * (b.X - a.X)) * dy - (a.Y - origin.Y + share * (b.Y - a.Y)) * dx);
                }

                a = b;
            }
        }

        return area;
    }

    /// <summary>The area inside a circle: each edge adds a triangle for its part inside, and a sector for each part outside.</summary>
    public double AreaWithin(double x, double y, double radius)
    {
        double twice = 0, square = radius * radius;
        foreach (var ring in rings)
        {
            var a = (X: ring[^1].X - x, Y: ring[^1].Y - y);
            foreach (var point in ring)
            {
                var b = (X: point.X - x, Y: point.Y - y);
                double dx = b.X - a.X, dy = b.Y - a.Y, length = dx * dx + dy * dy, nearest = -(a.X * dx + a.Y * dy) / length;
                var half = Math.Sqrt(nearest * nearest - (a.X * a.X + a.Y * a.Y - square) / length);
                double enters = Math.Max(0, nearest - half), leaves = Math.Min(1, nearest + half);
                (double X, double Y) p = (a.X + enters * dx, a.Y + enters * dy), q = (a.X + leaves * dx, a.Y + leaves * dy);
                twice += enters < leaves
                    ? p.X * q.Y - p.Y * q.X + square * ((enters > 0 ? Angle(a, p) : 0) + (leaves < 1 ? Angle(q, b) : 0))
                    : square * Angle(a, b);
                a = b;
            }
        }

        return twice / 2;

        static double Angle((double X, double Y) from, (double X, double Y) to) =>
            Math.Atan2(from.X * to.Y - from.Y * to.X, from.X * to.X + from.Y * to.Y);
    }

    private static int Cut((double X, double Y)[] ring, double dx, double dy, double limit, Span<(double, double)> cut)
    {
        var (count, a) = (0, ring[^1]);
        foreach (var b in ring)
        {
            double overA = a.X * dx + a.Y * dy - limit, overB = b.X * dx + b.Y * dy - limit;
            if (overA * overB < 0)
            {
                cut[count++] = new Segment(a.X, a.Y, b.X, b.Y).At(overA / (overA - overB));
            }

            if (overB <= 0)
            {
                cut[count++] = b;
            }

            a = b;
        }

        return count;
    }

    private static (double X, double Y)[] Points(LinearRing ring, bool anticlockwise)
    {
        var points = Array.ConvertAll(ring.Coordinates[1..], point => (point.X, point.Y));
        if (ring.IsCCW != anticlockwise)
        {
            Array.Reverse(points);
        }

        return points;
    }
}
