using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry.People;

/// <summary>
/// The land within a distance of a route, as a window of some length sees it. A point is in a window's strip when it is abreast of
/// some place in the window, so one that lies inside a bend, or between two legs of a loop, counts for both sides but never twice.
/// </summary>
internal sealed class Corridor(Centreline line, double halfWidthM, double windowM)
{
    private const double StepM = 20;

    // A building level with the end of a route stays in the strip despite reprojection.
    private const double EndGraceM = 0.5;

    public Centreline Line => line;

    public double HalfWidthM => halfWidthM;

    /// <summary>Of one window's strip, taken as straight.</summary>
    public double Hectares => Math.Min(windowM, line.LengthM) * 2 * halfWidthM / 1e4;

    /// <summary>The stretches whose windows hold a building. No window touches two of them.</summary>
    /// <param name="near">Its nearest point, within the corridor's half-width of the route.</param>
    /// <param name="outline">Null for a point.</param>
    /// <param name="beyondEnds">Whether a building past an end of the route counts at that end.</param>
    public List<Interval> Abreast(Approach near, Shape? outline, bool beyondEnds)
    {
        var places = Feet(near.X, near.Y, beyondEnds);
        foreach (var corner in outline?.Coordinates ?? [])
        {
            places.AddRange(Feet(corner.X, corner.Y, beyondEnds));
        }

        if (beyondEnds || near.DistanceM == 0 || (near.ChainageM > 0 && near.ChainageM < line.LengthM - 1e-6))
        {
            places.Add(new Interval(near.ChainageM, near.ChainageM));
        }

        return Interval.Merge(places, windowM);
    }

    /// <summary>What is spread evenly over polygons, by chainage. The strip has square ends. Exact where the route is straight.</summary>
    public List<Load> Spread(IEnumerable<(Shape Outline, double PerSquareMetre)> zones)
    {
        var amounts = new double[(int)Math.Ceiling(line.LengthM / StepM)];
        foreach (var (outline, density) in zones)
        {
            Divide(Rings.Of(outline), density, amounts);
        }

        var step = line.LengthM / amounts.Length;
        return [.. amounts.Select((amount, i) => new Load(i * step, (i + 1) * step, amount)).Where(load => load.Amount > 1e-9)];
    }

    /// <summary>Where the route is inside the population data but an edge of the corridor is not.</summary>
    public List<Interval> EdgeOutside(Coverage coverage)
    {
        List<Interval> outside = [], beyond = coverage.Outside(line);
        foreach (var doubtful in coverage.NearEdge(line, halfWidthM).SelectMany(near => near.Without(beyond)))
        {
            outside.AddRange(Steps(doubtful).Where(step =>
            {
                // A corridor drawn to the code's own width is good enough as coverage.
                var ((x, y), (dx, dy), reach) = (line.PointAt(step.MiddleM), Direction(line.SegmentAt(step.MiddleM)), 0.99 * halfWidthM);
                return !coverage.Contains(x - dy * reach, y + dx * reach) || !coverage.Contains(x + dy * reach, y - dx * reach);
            }));
        }

        return Interval.Merge(outside);
    }

    /// <summary>A stretch in equal steps of at most 20 m.</summary>
    public static Interval[] Steps(Interval stretch)
    {
        var count = (int)Math.Ceiling(stretch.LengthM / StepM);
        double At(int i) => double.Lerp(stretch.FromM, stretch.ToM, (double)i / count);
        return [.. Enumerable.Range(0, count).Select(i => new Interval(At(i), At(i + 1)))];
    }

    private static (double X, double Y) Direction(in Segment s) => ((s.X1 - s.X0) / s.Length, (s.Y1 - s.Y0) / s.Length);

    /// <summary>Every chainage at which the route passes a point within the half-width: the local minima of its distance.</summary>
    private List<Interval> Feet(double x, double y, bool beyondEnds)
    {
        List<int> near = [];
        List<Interval> feet = [];
        var (segments, reach) = (line.Edges.Segments, halfWidthM + 1e-7);
        line.Edges.Collect(new Box(x, y, x, y), reach, near);
        foreach (var i in near)
        {
            var along = Along(i);
            var passes = along < 0 ? i == 0 && (beyondEnds || along > -EndGraceM)
                : along <= segments[i].Length
                    || (i == segments.Length - 1 ? beyondEnds || along < segments[i].Length + EndGraceM : Along(i + 1) < 0);
            if (passes && segments[i].DistanceSquared(x, y, out var share) <= reach * reach)
            {
                feet.Add(new Interval(line.ChainageOf(i, share), line.ChainageOf(i, share)));
            }
        }

        return feet;

        double Along(int i) => Direction(segments[i]) is var (dx, dy) ? (x - segments[i].X0) * dx + (y - segments[i].Y0) * dy : 0;
    }

    /// <summary>Halves a polygon until each cell near the route is small enough to treat the route as straight.</summary>
    private void Divide(Rings cell, double density, double[] amounts)
    {
        var box = cell.Bounds();
        if (cell.IsEmpty || line.Nearest(box.CentreX, box.CentreY, halfWidthM + box.Radius) is not { } near)
        {
            return;
        }

        if (Math.Max(box.Width, box.Height) > Math.Clamp(halfWidthM / 3, 40, 150))
        {
            var (dx, dy, middle) = box.Width >= box.Height ? (1, 0, box.CentreX) : (0, 1, box.CentreY);
            Divide(cell.Below(dx, dy, middle), density, amounts);
            Divide(cell.Below(-dx, -dy, -middle), density, amounts);
            return;
        }

        Deposit(cell, box, near.ChainageM, density, amounts);
        if (line.LengthM > windowM)
        {
            foreach (var leg in Interval.Merge([.. Feet(box.CentreX, box.CentreY, false), new(near.ChainageM, near.ChainageM)], windowM))
            {
                if (!leg.Contains(near.ChainageM))
                {
                    Deposit(cell, box, leg.FromM, density, amounts);
                }
            }
        }
    }

    /// <summary>Trims a cell to the strip's edges, and shares it among the steps of chainage that it is abreast of.</summary>
    private void Deposit(Rings cell, in Box box, double chainageM, double density, double[] amounts)
    {
        var (x, y) = line.PointAt(chainageM);
        var (dx, dy) = Direction(line.SegmentAt(chainageM));
        var (outX, outY) = (box.CentreX - x, box.CentreY - y);
        var distance = Math.Sqrt(outX * outX + outY * outY);
        var atEnd = chainageM <= 0 || chainageM >= line.LengthM - 1e-6;
        if (!atEnd && Math.Abs(outX * dx + outY * dy) > 1e-3)
        {
            // Outside a bend the strip's edge is an arc round the vertex.
            var side = Math.CopySign(1 / distance, outY * dx - outX * dy);
            (dx, dy) = (side * outY, -side * outX);
        }

        if (distance + box.Radius > halfWidthM)
        {
            var across = y * dx - x * dy;
            cell = cell.Below(-dy, dx, across + halfWidthM).Below(dy, -dx, halfWidthM - across);
        }

        var (step, zero) = (line.LengthM / amounts.Length, x * dx + y * dy - chainageM);
        var middle = chainageM + outX * dx + outY * dy;
        var first = Math.Max(0, (int)Math.Floor((middle - box.Radius) / step));
        var before = cell.AreaBelow(dx, dy, zero + first * step);
        for (var i = first; i < amounts.Length && i * step < middle + box.Radius; i++)
        {
            var upTo = cell.AreaBelow(dx, dy, zero + (i + 1) * step);
            (amounts[i], before) = (amounts[i] + density * (upTo - before), upTo);
        }
    }
}
