using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Assessment;

/// <summary>Puts assessed routes in order. What an acceptance covers no longer counts against a route, except in its total EV.</summary>
internal sealed class Recommendation(IReadOnlyList<RouteScreening> screened, RankBy order, DisplayUnits units)
{
    private static readonly Test[] Tests =
    [
        new(route => route.NoData, (_, behind) => $"{behind.Name} lies wholly outside the population data"),
        new(route => route.Obstacles.Any(), (ahead, behind) => $"nothing stands in the way of {ahead.Name}, and {behind.Name} has "
            + Figures.Count(behind.Obstacles.Count(), "open action")),
        new(route => Count(route, ActionKind.MoveRoute) > 0, (ahead, behind) => $"{ahead.Name} need not move, and {behind.Name} needs "
            + Figures.Count(Count(behind, ActionKind.MoveRoute), "diversion")),
        new(LeavesData, (ahead, behind) => $"{ahead.Name} stays inside the population data, and {behind.Name} does not"),
        new(route => Count(route, ActionKind.KeepDistance) > 0, (ahead, behind) =>
            $"{ahead.Name} keeps the code's distance from buildings, and {behind.Name} does not"),
        new(route => Exceeding(route).Any(), (ahead, behind) => $"no FN curve of {ahead.Name} is open and over the criterion, and "
            + $"{behind.Name} reaches {QraAssessor.Times(Exceeding(behind).Max(action => action.FnRatio) ?? 0)} times it"),
    ];

    public string Order => "having nothing open, then no conflict, staying inside the data, keeping the code's distance from buildings, "
        + $"meeting the FN criterion, and then {(order == RankBy.QraLength ? "the length flagged" : "everyone's total EV")}";

    public List<RouteAssessment> Rank(IEnumerable<RouteAssessment> routes)
    {
        var ordered = Tests.Aggregate(routes.OrderBy(_ => 0), (sofar, test) => sofar.ThenBy(test.Fails))
            .ThenBy(route => order == RankBy.QraLength ? Math.Round(route.QraLengthM) : 0)
            .ThenBy(route => route.TotalEvCombined)
            .ThenBy(route => route.EquivalentLengthM)
            .ThenBy(route => route.Name, StringComparer.Ordinal)
            .ToList();
        return
        [
            .. ordered.Select((route, place) => route with
            {
                Rank = place + 1,
                RankReason = ordered.Count < 2 ? null : Why(ordered[Math.Max(0, place - 1)], ordered[Math.Max(1, place)]) + ".",
            }),
        ];
    }

    private static int Count(RouteAssessment route, ActionKind kind) => route.Obstacles.Count(action => action.Kind == kind);

    private static IEnumerable<RouteAction> Exceeding(RouteAssessment route) => route.Obstacles.Where(action => action.FnRatio > 1);

    /// <summary>Such a route's EV is low only because nobody there is counted.</summary>
    private static bool LeavesData(RouteAssessment route) => route.Obstacles.SelectMany(action => action.Findings)
        .Any(finding => finding.About == SettingKey.SnakeCase(nameof(FlagKind.OutsideData)));

    private string Why(RouteAssessment ahead, RouteAssessment behind)
    {
        if (Array.Find(Tests, test => test.Fails(ahead) != test.Fails(behind)) is { } deciding)
        {
            return deciding.Words(ahead, behind);
        }

        if (ahead.NoData)
        {
            return $"there is no population data for {ahead.Name} or {behind.Name}, so their order says nothing of risk";
        }

        if (order == RankBy.QraLength && Math.Round(ahead.QraLengthM) != Math.Round(behind.QraLengthM))
        {
            return $"{units.Length.Text(ahead.QraLengthM)} is flagged on {ahead.Name} and {units.Length.Text(behind.QraLengthM)} "
                + $"on {behind.Name}";
        }

        if (ahead.TotalEvCombined == behind.TotalEvCombined)
        {
            return $"{ahead.Name} has the same total EV as {behind.Name}, and costs no more";
        }

        var uncountedEv = Ranking.UncountedEv(screened.Where(part => part.WholeName == ahead.Name));
        return $"the total EV is {Figures.Risk(ahead.TotalEvCombined)} on {ahead.Name} and {Figures.Risk(behind.TotalEvCombined)} "
            + $"on {behind.Name}"
            + (ahead.TotalEvCombined + uncountedEv > behind.TotalEvCombined
                ? $", though the head counts missing on {ahead.Name} could reverse that"
                : "");
    }

    /// <param name="Fails">True of the route that goes behind.</param>
    /// <param name="Words">Why one route is ahead of another on this.</param>
    private sealed record Test(Func<RouteAssessment, bool> Fails, Func<RouteAssessment, RouteAssessment, string> Words);
}
