namespace RouteScreen.Geometry.Routes;

/// <summary>
/// Finds the stretches of a line within a distance of a shape. A stretch that is plainly all in or all out is settled
/// from its middle; any other is halved until it is short enough to cut exactly, edge by edge.
/// </summary>
internal sealed class CorridorCut(Centreline line, IndexedShape shape, double distanceM)
{
    private const double ExactBelowM = 32;

    private readonly double _distance = distanceM + 1e-7;
    private readonly List<Interval> _found = [];
    private readonly List<int> _near = [];

    public List<Interval> Run()
    {
        Visit(line.Whole);
        return Interval.Merge(_found);
    }

    private void Visit(Interval stretch)
    {
        var (x, y) = line.PointAt(stretch.MiddleM);
        var half = stretch.LengthM / 2;
        var toEdge = shape.Edges.Nearest(x, y, _distance + half)?.Distance ?? double.PositiveInfinity;
        var signed = shape.Contains(x, y) ? -toEdge : toEdge;
        if (signed - half > _distance)
        {
            return;
        }

        if (signed + half <= _distance)
        {
            _found.Add(stretch);
        }
        else if (stretch.LengthM > ExactBelowM
            || (stretch.LengthM > 1 && line.SegmentIndexAt(stretch.ToM) - line.SegmentIndexAt(stretch.FromM) > 2))
        {
            Visit(stretch with { ToM = stretch.MiddleM });
            Visit(stretch with { FromM = stretch.MiddleM });
        }
        else
        {
            Cut(stretch, new Box(x, y, x, y));
        }
    }

    private void Cut(Interval stretch, Box middle)
    {
        _near.Clear();
        shape.Edges.Collect(middle, _distance + stretch.LengthM / 2, _near);
        List<Interval> cuts = [];
        for (int i = line.SegmentIndexAt(stretch.FromM), last = line.SegmentIndexAt(stretch.ToM); i <= last; i++)
        {
            foreach (var edge in _near)
            {
                var (from, to) = line.Edges.Segments[i].Within(shape.Edges.Segments[edge], _distance);
                if (from <= to && new Interval(line.ChainageOf(i, from), line.ChainageOf(i, to)) is var cut && cut.Touches(stretch))
                {
                    cuts.Add(cut);
                }
            }
        }

        _found.AddRange(cuts);
        foreach (var gap in stretch.Without(cuts))
        {
            if (line.PointAt(gap.MiddleM) is var (x, y) && shape.Contains(x, y))
            {
                _found.Add(gap);
            }
        }
    }
}
