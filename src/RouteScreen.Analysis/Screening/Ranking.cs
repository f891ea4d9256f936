namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Puts routes in order, and says what decided each place. The parts of one route rank together, by their sums, so that a short spur
/// cannot pass for the best route. Its worst part comes first.
/// </summary>
internal static class Ranking
{
    private static readonly Criterion Screened = new(
        route => route.NoData ? 1 : 0,
        (_, behind) => $"{behind.Name} lies wholly outside the population data");

    private static readonly Criterion Passing = new(
        route => route.Passes ? 0 : 1,
        (ahead, behind) => $"{ahead.Name} passes and {behind.Name} does not");

    private static readonly Criterion NoConflict = new(
        route => Math.Min(1, route.Conflicts),
        (ahead, behind) => $"{ahead.Name} has no conflict and {behind.Name} has {Figures.Whole(behind.Conflicts)}");

    // A route through land with no data has a low EV only because nobody there is counted.
    private static readonly Criterion InsideData = new(
        route => route.LeavesData ? 1 : 0,
        (ahead, behind) => $"{ahead.Name} stays inside the population data and {behind.Name} does not");

    private static readonly Criterion EveryonesEv = new(
        route => route.CombinedEv,
        (ahead, behind) => $"the total EV is {Figures.Risk(ahead.CombinedEv)} on {ahead.Name} "
            + $"and {Figures.Risk(behind.CombinedEv)} on {behind.Name}"
            + (ahead.CombinedEv + ahead.UncountedEv > behind.CombinedEv
                ? $", though the head counts missing on {ahead.Name} could reverse that"
                : ""));

    private static readonly Criterion ResidentsEv = new(
        route => route.ResidentsEv,
        (ahead, behind) => $"the residents' total EV is {Figures.Risk(ahead.ResidentsEv)} on {ahead.Name} "
            + $"and {Figures.Risk(behind.ResidentsEv)} on {behind.Name}");

    public static string Describe(RankBy order) => order == RankBy.QraLength
        ? "the length flagged, then the residents' total EV"
        : "passing, then having no conflict, then everyone's total EV";

    /// <summary>The most that a route's unscreened sites could add to its EV.</summary>
    public static double UncountedEv(IEnumerable<RouteScreening> parts) => parts.SelectMany(part => part.Sites)
        .Where(site => site is { NeedsQra: true, CeilingPeople: not null }).Sum(site => (site.JudgedEv ?? 0) - (site.Ev ?? 0));

    /// <summary>The routes in the order given, each with its rank.</summary>
    public static RouteScreening[] Rank(IReadOnlyList<RouteScreening> routes, RankBy order, DisplayUnits units)
    {
        Criterion[] criteria = order == RankBy.QraLength
            ? [Screened, FlaggedLength(units), ResidentsEv]
            : [Screened, Passing, NoConflict, InsideData, EveryonesEv];
        Criterion? Deciding(Candidate a, Candidate b) => Array.Find(criteria, criterion => criterion.Score(a) != criterion.Score(b));

        var byScore =
            Comparer<Candidate>.Create((a, b) => Deciding(a, b) is { } criterion ? criterion.Score(a).CompareTo(criterion.Score(b)) : 0);
        var candidates = routes.GroupBy(route => route.WholeName).Select(parts => new Candidate(parts.Key, [.. parts]))
            .OrderBy(candidate => candidate.Name, StringComparer.Ordinal).Order(byScore).ToList();
        var ranked = new Dictionary<RouteScreening, RouteScreening>(ReferenceEqualityComparer.Instance);
        foreach (var (place, candidate) in candidates.Index())
        {
            string? reason = null;
            if (candidates.Count > 1)
            {
                var ahead = candidates[Math.Max(0, place - 1)];
                var behind = candidates[Math.Max(1, place)];
                reason = (Deciding(ahead, behind)?.Words(ahead, behind) ?? $"{ahead.Name} and {behind.Name} are level") + ".";
            }

            foreach (var part in candidate.Parts.OrderByDescending(part => part.QraLengthM).ThenByDescending(part => part.LengthM))
            {
                ranked[part] = part with { Rank = ranked.Count + 1, RankReason = reason };
            }
        }

        return [.. routes.Select(route => ranked[route])];
    }

    // Lengths are compared to the metre, so that rounding cannot overrule the EV.
    private static Criterion FlaggedLength(DisplayUnits units) => new(
        route => Math.Ceiling(route.FlaggedM - 1e-3),
        (ahead, behind) => $"{units.Length.Text(ahead.FlaggedM)} is flagged on {ahead.Name} "
            + $"and {units.Length.Text(behind.FlaggedM)} on {behind.Name}");

    /// <param name="Score">Lower is better.</param>
    /// <param name="Words">Why one route is ahead of another on this.</param>
    private sealed record Criterion(Func<Candidate, double> Score, Func<Candidate, Candidate, string> Words);

    private sealed record Candidate(string Name, RouteScreening[] Parts)
    {
        public bool Passes { get; } = Parts.All(part => part.Verdict != RouteVerdict.FullQra);

        public bool NoData { get; } = Parts.All(part => part.NoData);

        public int Conflicts { get; } = Parts.Sum(part => part.Conflicts ?? 0);

        public bool LeavesData { get; } = Parts.Any(part => part.Unscreened.Count > 0);

        public double CombinedEv { get; } = Parts.Sum(part => part.EveryonesEv);

        public double UncountedEv { get; } = Ranking.UncountedEv(Parts);

        public double FlaggedM { get; } = Parts.Sum(part => part.QraLengthM);

        public double ResidentsEv { get; } = Parts.Sum(part => part.TotalEv);
    }
}
