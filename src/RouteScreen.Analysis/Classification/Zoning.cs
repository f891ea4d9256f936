using RouteScreen.Analysis.Failures;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A class, as its rank from 1, and what decided it. Rank 0 is unknown.</summary>
internal readonly record struct Zoning(int Rank, ClassBasis Basis)
{
    /// <summary>
    /// Consecutive stretches that cover a route, each with the highest class claimed for it; of equals, the first.
    /// Outside the population data the class is unknown. So it is where only the corridor's edge is outside, unless the people who
    /// are known already give the highest class that numbers can.
    /// </summary>
    public static List<(Interval Where, Zoning Value)> Settle(
        Corridor corridor, Coverage coverage, ClassBasis rural, int highestByNumbers, params IEnumerable<(List<Interval> Where, Zoning Class)> claims)
    {
        var unknown = new Zoning(0, ClassBasis.NoData);
        return Overlay.Apply(corridor.Line.LengthM, new Zoning(1, rural),
        [
            .. claims.SelectMany(claim => claim.Where.Over<Zoning>(now => claim.Class.Rank > now.Rank ? claim.Class : now)),
            .. corridor.EdgeOutside(coverage).Over<Zoning>(now => now.Rank < highestByNumbers ? unknown : now),
            .. coverage.Outside(corridor.Line).Over<Zoning>(now => now.Basis == ClassBasis.TownCentre ? now : unknown),
        ]);
    }
}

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

    public static IEnumerable<(Interval Where, string Reason)> Because(this IEnumerable<Interval> stretches, string reason) =>
        stretches.Select(where => (where, reason));
}
