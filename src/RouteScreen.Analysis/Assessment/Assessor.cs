using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Assessment;

/// <summary>
/// The routeing paper's staged approach in one call: it finds routes if ends are given, screens them with the designer's own, classifies
/// them, follows the terrain, draws FN curves for what is still flagged, and recommends one.
/// </summary>
public static class Assessor
{
    // An assessment chooses its own routes and stretches, so these would mislead.
    private static readonly string[] KeysOfQraAlone = ["qra.route", "qra.from_m", "qra.to_m"];

    // These are worked out again over every step together.
    private static readonly NoticeCode[] GivenAfresh =
        [NoticeCode.KeyWithoutEffect, NoticeCode.AcceptanceLapsed, NoticeCode.DecisionUnused];

    // Found routes are alternatives by their nature, and the screening has said this of the designer's own.
    private static readonly NoticeCode[] OfDrawnRoutes = [NoticeCode.RoutesSideBySide, NoticeCode.RoutesEndToEnd];

    /// <exception cref="InputException">The study lacks what a screening needs, or no route is possible.</exception>
    public static AssessmentResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static AssessmentResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var stages = new Stages(study, progress, cancel);
        var order = new Recommendation(stages.Screening.AllRoutes, study.Settings.Screening.RankBy, study.Units);
        var routes = order.Rank(Assess(stages));

        // Mitigation changes what is to be done on a route, and never its rank.
        if (stages.Mitigate(routes[0].Name))
        {
            routes = order.Rank(Assess(stages));
        }

        var matches = routes.SelectMany(route => route.Actions).SelectMany(action => action.Findings).Select(finding => finding.Acceptance);
        var tables = stages.Results.SelectMany(step => step.Settings.EnumerateObject()).Select(table => table.Name).Append("routing");
        var result = new AssessmentResult
        {
            Recommended = routes[0].Name,
            Outright = !routes[0].NoData && !routes[0].Obstacles.Any(),
            RankedBy = order.Order,
            Routes = routes,
            Steps = stages.Steps,
            Search = AssessmentMap.Bare(stages.Screening as RoutingResult),
            Screening = stages.Screening is RoutingResult ? null : AssessmentMap.Bare(stages.Screening),
            Classification = AssessmentMap.Bare(stages.Classification),
            Qra = AssessmentMap.Bare(stages.Qra),
            Basis = stages.Screening.Basis,
            BasisRupturePerKmYear = stages.Screening.BasisRupturePerKmYear,
            BasisConditions = stages.Screening.BasisConditions,
            OtherBases = stages.Screening.OtherBases,
            Decisions = Acceptances.Outcomes(study.Data.Acceptances, matches.OfType<Acceptance>()),
            Notices = [.. Skipped(stages.Steps), .. Carried(stages)],
            Unconfirmed = [.. stages.Results.SelectMany(step => step.Unconfirmed)],
            Idle = IdleInAll(study, stages.Results),
        }.Stamp(study, JobKind.Assess, [.. tables]) with
        {
            Crs = stages.Screening.Crs,
        };
        return result.WithMap(study, stages) with { Changes = Comparison.Of(study.Study, result, Changes(study, result)) };
    }

    private static List<RouteAssessment> Assess(Stages stages)
    {
        var screened = stages.Screening.AllRoutes.ToDictionary(route => route.Name);
        var classes = stages.Classification?.Routes.ToDictionary(route => route.Name);
        var curves = stages.Qra?.Routes.ToDictionary(route => route.Name);
        var lines = (stages.Screening as RoutingResult)?.Lines ?? [];
        List<RouteAssessment> routes = [];
        foreach (var whole in stages.Routes.GroupBy(each => each.Route.FeatureName))
        {
            var parts = whole.Select(each => screened[each.Route.Name]).ToList();
            var ofRisk = whole.SelectMany(each =>
                new RiskActions(each.Route, each.Study.Units).Of(screened[each.Route.Name], curves?[each.Route.Name])).ToList();
            var ofCodes = whole.SelectMany(each =>
                classes is null
                    ? []
                    : new CodeActions(each.Study.Study, stages.WorkOn(each.Route), classes[each.Route.Name]).All()).ToList();
            var found = lines.FirstOrDefault(line => line.Name == whole.Key);
            routes.Add(new RouteAssessment
            {
                Name = whole.Key,
                Found = found is not null,
                OfferedAs = found?.OfferedAs ?? [],
                LengthM = parts.Sum(part => part.LengthM),
                Verdict = parts.Max(part => part.Verdict),
                NoData = parts.All(part => part.NoData),
                Conflicts = parts.Sum(part => part.Conflicts ?? 0),
                QraLengthM = parts.Sum(part => part.QraLengthM),
                TotalEvCombined = parts.Sum(part => part.EveryonesEv),
                WorstKmCombinedEv = parts.Max(part => part.WorstKmCombined.Ev),
                CodeShortfalls = classes is null ? null : ofCodes.Count(action => action.Kind != ActionKind.SupplyData),
                FnRatio = parts.SelectMany(part => curves?[part.Name].Stretches ?? []).Max(stretch => stretch.CriterionRatio),
                Crossings = [.. parts.SelectMany(part => part.Crossings)],
                EquivalentLengthM = parts.Sum(part => part.Cost?.EquivalentLengthM ?? part.LengthM),
                Price = parts[0].Cost?.Price is null ? null : parts.Sum(part => part.Cost?.Price),
                Actions =
                [
                    .. ofRisk.Concat(ofCodes).OrderBy(action => action.Accepted).ThenBy(action => action.Kind)
                        .ThenByDescending(action => action.Severity).ThenBy(action => action.FromM),
                ],
            });
        }

        return routes;
    }

    /// <summary>Not seeking routes leaves nothing unchecked, and nor does leaving out the terrain for a gas that rises.</summary>
    private static IEnumerable<Notice> Skipped(IEnumerable<AssessmentStep> steps) =>
        from step in steps
        where step.SkippedBecause is not null
        select Notice.Of(
            NoticeCode.StepSkipped,
            step.Step is Stage.Classify ? NoticeLevel.Decisive : NoticeLevel.Note,
            $"The step \"{SettingKey.SnakeCase(step.Step.ToString())}\" was skipped: {step.SkippedBecause}.");

    /// <summary>The curves repeat what the screening has said, for each group of routes again.</summary>
    private static IEnumerable<Notice> Carried(Stages stages)
    {
        var told = stages.Screening.Notices.Select(notice => (notice.Code, notice.Level)).ToHashSet();
        var later =
            from step in stages.Results.Skip(1)
            from notice in step.Notices
            where !OfDrawnRoutes.Any(notice.Is) && !(step is QraResult && told.Contains((notice.Code, notice.Level)))
            select notice;

        // The classification lists the same buildings.
        var screened = stages.Screening.Notices.Where(notice => stages.Classification is null || !notice.Is(NoticeCode.Infringement));
        return screened.Concat(later).Where(notice => !GivenAfresh.Any(notice.Is));
    }

    private static List<IdleKey> IdleInAll(PreparedStudy study, IReadOnlyList<JobResult> steps)
    {
        var common = steps.SelectMany(step => step.Idle).GroupBy(key => (key.Name, key.IsLayer)).Where(same => same.Count() == steps.Count)
            .Select(same => same.Where(key => !key.IsOfOtherCommand).MaxBy(key => key.Level)
                ?? same.First() with { Why = $"no step that ran uses {(same.Key.IsLayer ? "them" : "it")}" });
        var ofQra = KeysOfQraAlone.Where(study.Data.GivenKeys.Contains)
            .Select(key => new IdleKey(key, "assess draws a curve for every flagged stretch of every route", NoticeLevel.Note));
        return [.. ofQra.Concat(common).DistinctBy(key => (key.Name, key.IsLayer))];
    }

    private static IEnumerable<Change> Changes(PreparedStudy study, AssessmentResult now) =>
        from was in (study.Data.Compared as AssessmentResult)?.Routes ?? []
        join route in now.Routes on was.Name equals route.Name
        from change in (IEnumerable<Change>)
        [
            .. Comparison.Figure(route.Name, "Open actions", was.Obstacles.Count(), route.Obstacles.Count(), Figures.Whole),
            .. Comparison.Figure(route.Name, "Code shortfalls", was.CodeShortfalls, route.CodeShortfalls, Figures.Whole),
            .. Comparison.Figure(route.Name, "FN ratio", was.FnRatio, route.FnRatio, QraAssessor.Times),
            .. Comparison.Figure(route.Name, "Cost", was.Price, route.Price, Figures.Whole),
        ]
        select change;
}
