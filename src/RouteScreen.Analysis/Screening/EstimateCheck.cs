using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>An outline with no head count takes a representative density, and may be far denser. This finds where that matters.</summary>
internal static class EstimateCheck
{
    // Less pipe than this, beside a stretch that is flagged anyway, changes no decision.
    private const double NotableM = 250;

    /// <summary>
    /// The outlines that would take pipe which passes over the threshold, if they were closely built. The worst come first.
    /// </summary>
    public static List<string> Doubtful(RouteContext route, WindowSums counted, IReadOnlyList<Interval> flagged)
    {
        var longer = route.Run.Longer;
        var perHa = route.Settings.DenseOutlinePerHa;
        var outlines = route.Population.PatchesNear(longer.Line, longer.ReachM)
            .Where(patch => patch is { Kind: PatchKind.Settlement, Estimated: true, IsMapped: false, SpreadPeople: > 0 })
            .Where(patch => patch.People < perHa * patch.Hectares)
            .Select(patch => (Patch: patch, Extra: ExtraEv(route, patch, perHa * patch.Hectares - patch.People)))
            .ToList();
        if (outlines.Count == 0)
        {
            return [];
        }

        var dense = WindowSums.Total(counted.Grid, outlines.Select(each => (each.Extra, 1.0)).Prepend((counted, 1.0)));
        var failing = route.OnRoute(dense.Reaching(route.Settings.Threshold))
            .SelectMany(stretch => stretch.Without(flagged)).Where(stretch => stretch.LengthM >= NotableM);
        return
        [
            .. failing.Select(dense.WorstTouching).OrderByDescending(window => window.Sum)
                .Select(window => outlines.MaxBy(each => each.Extra.From(window.FromM).Sum).Patch)
                .Select(patch => patch.Name ?? patch.Area?.Name ?? patch.Origin).Distinct(),
        ];
    }

    private static WindowSums ExtraEv(RouteContext route, Patch patch, double people) => route.Summer.Sum(
        (pipe, weight) =>
        {
            List<Group> groups = [];
            new ZoneCutter(pipe.Line, pipe.ReachM, pipe.CellSizeM).Cut(patch.Outline, people, groups);
            return pipe.EvByPiece(EvSummer.Weighted(groups, weight));
        },
        Exposure.Resident,
        patch.Indexed.Bounds).Windows;
}
