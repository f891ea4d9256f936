namespace RouteScreen.Geometry.Routes;

/// <summary>Lays changes over a route, each on its own stretch of chainage.</summary>
internal static class Overlay
{
    /// <summary>Stretches shorter than this are rounding, and join their neighbour.</summary>
    private const double SliverM = 1e-3;

    /// <summary>Consecutive stretches that cover the route, each with the changes over it applied in the order given.</summary>
    public static List<(Interval Where, T Value)> Apply<T>(
        double lengthM, T start, IReadOnlyList<(Interval Where, Func<T, T> Change)> changes)
    {
        var edges = changes
            .SelectMany((change, index) =>
                new[] { (At: change.Where.FromM, Opens: true, Index: index), (At: change.Where.ToM, Opens: false, Index: index) })
            .OrderBy(edge => edge.At)
            .Where(edge => edge.At < lengthM - SliverM);
        var (active, from) = (new SortedSet<int>(), 0.0);
        List<(Interval, T)> stretches = [];
        foreach (var (at, opens, index) in edges)
        {
            if (at > from + SliverM)
            {
                Close(at);
            }

            _ = opens ? active.Add(index) : active.Remove(index);
        }

        Close(lengthM);
        return Join(stretches);

        void Close(double to)
        {
            stretches.Add((new Interval(from, to), active.Aggregate(start, (value, index) => changes[index].Change(value))));
            from = to;
        }
    }

    private static List<(Interval Where, T Value)> Join<T>(List<(Interval Where, T Value)> stretches)
    {
        List<(Interval Where, T Value)> joined = [];
        foreach (var (where, value) in stretches)
        {
            if (joined.Count > 0 && EqualityComparer<T>.Default.Equals(joined[^1].Value, value))
            {
                joined[^1] = (joined[^1].Where with { ToM = where.ToM }, value);
            }
            else
            {
                joined.Add((where, value));
            }
        }

        return joined;
    }
}
