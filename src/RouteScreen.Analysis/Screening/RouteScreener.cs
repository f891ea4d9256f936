using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>Runs every step on one route and gives the verdict (the paper's step 9).</summary>
internal static class RouteScreener
{
    private const string OutsideName = "Outside the population data";

    /// <param name="study">The study.</param>
    /// <param name="route">One of its routes.</param>
    /// <param name="advanced">Told of each length of route whose clouds have been followed.</param>
    /// <param name="cancel">Stops the following of clouds.</param>
    public static ScreenedRoute Screen(
        PreparedStudy study, Route route, Action<double>? advanced = null, CancellationToken cancel = default)
    {
        var context = new RouteContext(study.Risk.RunOf(route), study.Receptors, study.Settings.Screening, study.Units);
        var interactions = new AreaStep(context).Run();
        var isolated = new IsolatedStep(context).Run();
        var close = new CloseStep(context).Run();
        var sites = study.Data.Sites.Count == 0 ? [] : new SiteStep(context).Run();
        var roads = study.Data.Roads.Count == 0 ? new ScreenedRoads([], [], [], []) : new RoadStep(context).Run();
        var kilometre = new KilometreStep(context, [.. sites.Select(site => site.Share), .. roads.Shares]);
        var terrain = study.Data.Elevation is { } ground ? new TerrainStep(context, ground) : null;
        var downhill = terrain?.Downhill(study, advanced, cancel) ?? [];
        var outside = study.Population.Coverage.Outside(route.Line);
        var crossings = new CrossingStep(study.Study, route, roads.Findings);

        var listed = sites.Select(site => site.Finding).OfType<SiteFinding>()
            .OrderBy(found => found.ChainageM).ThenBy(found => found.Name, StringComparer.Ordinal).ToList();
        Finding[] findings = [.. interactions, .. isolated.Stretches, .. close, .. listed, .. roads.Findings, .. downhill];
        Flag[] flags =
            [.. kilometre.Flags(), .. findings.SelectMany(finding => finding.Flags), .. outside.Select(Outside), .. crossings.Flags];
        var flagged = Flag.Merge(flags);
        var passed = findings.Length > 0 ? RouteVerdict.Cleared : RouteVerdict.Clear;
        var ceilingEv = kilometre.Ceiling.Peak;
        var screening = new RouteScreening
        {
            Name = route.Name,
            PartOf = route.FeatureName == route.Name ? null : route.FeatureName,
            LengthM = route.Line.LengthM,
            Verdict = flagged.Count > 0 ? RouteVerdict.FullQra : passed,
            NoData = route.Line.Whole.Without(outside).Count == 0 && flags.All(flag => flag.Kind == FlagKind.OutsideData),
            QraLengthM = flagged.Sum(stretch => stretch.ToM - stretch.FromM),
            Conflicts = Interval.Merge(flags.Where(flag => flag.Action == FlagAction.MoveRoute).Select(flag => flag.Where)).Count,
            TotalEv = kilometre.TotalEv,
            TotalEvCombined = kilometre.TotalEvCombined,
            WorstKm = kilometre.WorstKm,
            WorstKmCombined = kilometre.WorstKmCombined,
            WorstKmCeilingEv = sites.Exists(site => site.Share.Uncounted is not null) || ceilingEv > kilometre.Combined.Peak
                ? ceilingEv
                : null,
            Isolated = isolated,
            Interactions = interactions,
            Roads = roads.Findings,
            Sites = listed,
            CloseDwellings = close,
            Infringements = Infringements.Along(study, route),
            ExceptionalCases = [.. AreaStep.Skirted(interactions, context.Settings).Concat(downhill).OrderBy(found => found.ChainageM)],
            Crossings = crossings.Crossings,
            OtherCrossings = crossings.Others,
            Unscreened = [.. outside.Select(stretch => new Stretch { FromM = stretch.FromM, ToM = stretch.ToM })],
            FullQra = flagged,
            Sections = [.. context.Risk.Sections.Select(section => Summarise(section, context.LimitsOf(section.Model)))],
            Rolling = kilometre.Table(),
            Profile = terrain?.Profile ?? [],
        };
        var nearEdge = study.Population.Coverage.NearEdge(route.Line, context.Greatest(limits => limits.NoticeM));
        return new ScreenedRoute
        {
            Screening = screening,
            Run = context.Run,
            Receptors = study.Receptors,
            Settings = study.Settings,
            Findings = findings,
            Flags = flags,
            Combined = kilometre.Combined,
            Ceiling = kilometre.Ceiling,
            OtherPipesEv = kilometre.OtherPipesEv,
            Sites = sites,
            Roads = roads,
            DoubtfulEstimates = EstimateCheck.Doubtful(context, kilometre.Combined, Interval.Merge(flags.Select(flag => flag.Where))),
            NearEdgeM = nearEdge.SelectMany(stretch => stretch.Without(outside)).Sum(stretch => stretch.LengthM),
            Terrain = terrain,
        };
    }

    private static Flag Outside(Interval stretch) => new(
        stretch,
        FlagKind.OutsideData,
        OutsideName,
        0,
        $"{OutsideName}, so unscreened. Add data for this land, or a coverage polygon if it is empty.");

    private static SectionSummary Summarise(RiskSection section, Limits limits) =>
        new() { FromM = section.FromM, ToM = section.ToM, SeparationM = limits.SeparationM, NoticeM = limits.NoticeM };
}
