using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Set operations on stretches of chainage.</summary>
internal static class Stretches
{
    /// <summary>One change over each stretch, for <see cref="Overlay"/>.</summary>
    public static IEnumerable<(Interval Where, Func<T, T> Change)> Over<T>(this IEnumerable<Interval> stretches, Func<T, T> change) =>
        stretches.Select(where => (where, change));

    public static List<Interval> Grown(this IEnumerable<Interval> stretches, double byM, Centreline line) =>
        Interval.Merge(stretches.Select(where => new Interval(Math.Max(0, where.FromM - byM), Math.Min(line.LengthM, where.ToM + byM))));

    public static List<Interval> Shared(this IEnumerable<Interval> stretches, List<Interval> others, Centreline line) =>
        line.Whole.Without([.. line.Whole.Without(stretches), .. line.Whole.Without(others)]);

    /// <summary>The fullest window that reaches into a stretch, and does not merely end where it starts.</summary>
    public static Window WorstIn(this RollingWindow window, Interval stretch)
    {
        var inset = Math.Min(0.01, stretch.LengthM / 2);
        return window.Worst(new Interval(stretch.FromM + inset, stretch.ToM - inset));
    }

    /// <summary>The union of some stretches, each part with the reasons of those in it.</summary>
    public static List<NotedStretch> Noted(this IEnumerable<(Interval Where, string Reason)> stretches)
    {
        var sorted = stretches.OrderBy(each => each.Where.FromM).ThenBy(each => each.Reason, StringComparer.Ordinal).ToList();
        var next = 0;
        return Interval.Merge(sorted.Select(each => each.Where)).ConvertAll(merged =>
        {
            List<string> reasons = [];
            for (; next < sorted.Count && sorted[next].Where.FromM <= merged.ToM; next++)
            {
                reasons.Add(sorted[next].Reason);
            }

            return new NotedStretch { FromM = merged.FromM, ToM = merged.ToM, Reasons = [.. reasons.Distinct()] };
        });
    }

    public static IEnumerable<(Interval Where, string Reason)> Except(
        this IEnumerable<(Interval Where, string Reason)> stretches, List<Interval> others) =>
        stretches.SelectMany(each => each.Where.Without(others).Because(each.Reason));

    public static IEnumerable<(Interval Where, string Reason)> Because(this IEnumerable<Interval> stretches, string reason) =>
        stretches.Select(where => (where, reason));
}
