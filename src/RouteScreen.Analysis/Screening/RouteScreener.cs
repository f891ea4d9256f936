using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>One route's screening, with what the whole result must say on its account.</summary>
/// <param name="Screening">The figures.</param>
/// <param name="NearEdgeM">The length, inside the coverage, whose notice distance leaves it.</param>
/// <param name="NoGroundM">The length with no ground level, in a study that has elevation.</param>
/// <param name="NoGroundPlaces">Areas and sites that could not be checked for lying downhill.</param>
/// <param name="AssumedTraffic">The road defaults that its findings rest on.</param>
internal sealed record ScreenedRoute(
    RouteScreening Screening,
    double NearEdgeM,
    double NoGroundM,
    int NoGroundPlaces,
    IReadOnlySet<(RoadDefaults Defaults, string Key)> AssumedTraffic)
{
    /// <summary>What the sums over a rolling window flag: of everyone's EV, and of isolated people.</summary>
    public IReadOnlyList<(Interval Stretch, string Reason)> RollingFlags { get; init; } = [];

    public ScreenedRoute AlsoFlagged(IEnumerable<(Interval Stretch, string Reason)> flags)
    {
        var own = Screening.FullQra.SelectMany(stretch =>
            stretch.Reasons.Select(reason => (new Interval(stretch.FromM, stretch.ToM), reason)));
        var merged = RouteScreener.Merge([.. own, .. flags]);
        return merged.Count == 0 ? this : this with
        {
            Screening = Screening with
            {
                Verdict = RouteVerdict.FullQra,
                FullQra = merged,
                QraLengthM = merged.Sum(stretch => stretch.ToM - stretch.FromM),
            },
        };
    }
}

/// <summary>Runs every step on one route and gives the verdict (the paper's step 9).</summary>
internal static class RouteScreener
{
    public static ScreenedRoute Screen(Study study, Route route, RouteRisk risk)
    {
        var context = new RouteContext(study, risk);
        var interactions = new AreaStep(context).Run();
        var dwellingStep = new DwellingStep(context);
        var (isolated, close) = (dwellingStep.Isolated(), dwellingStep.Close());
        var (sites, placed) = study.Data.Sites.Count == 0 ? ([], []) : new SiteStep(context).Run();
        var roadStep = study.Data.Roads.Count == 0 ? null : new RoadStep(context);
        var roads = roadStep?.Run() ?? [];
        placed.AddRange(
            roads.Select(road => new PlacedEv(road.Name, road.ChainageM, road.Ev ?? context.Settings.Allowance / road.FailsAtFactor ?? 0)));
        var kilometre = new KilometreStep(context, placed);
        var terrain = study.Data.Elevation is { } ground ? new TerrainStep(context, ground) : null;
        var downhill = route.Pipe.Fluid is Fluid.NaturalGas or Fluid.Hydrogen ? [] : terrain?.Downhill() ?? [];
        var outside = study.Population.Coverage.Outside(route.Line);

        Finding[] findings = [.. interactions, .. isolated.Stretches, .. close, .. sites, .. roads, .. downhill];
        var kilometres = kilometre.Flagged().ToList();
        var flagged = Merge([
            .. kilometres,
            .. findings.Where(finding => finding.NeedsQra).SelectMany(Flags),
            .. outside.Select(stretch =>
                (stretch, "Outside the population data, so unscreened. Add data for this land, or a coverage polygon if it is empty."))]);
        var screening = new RouteScreening
        {
            Name = route.Name,
            PartOf = route.FeatureName == route.Name ? null : route.FeatureName,
            LengthM = route.Line.LengthM,
            Verdict = flagged.Count > 0 ? RouteVerdict.FullQra : findings.Length > 0 ? RouteVerdict.Cleared : RouteVerdict.Clear,
            QraLengthM = flagged.Sum(stretch => stretch.ToM - stretch.FromM),
            TotalEv = kilometre.TotalEv,
            WorstKm = kilometre.WorstKm,
            WorstKmCombined = kilometre.WorstKmCombined,
            Isolated = isolated,
            Interactions = interactions,
            Roads = roads,
            Sites = sites,
            CloseDwellings = close,
            Infringements = Infringements.Along(study, route),
            ExceptionalCases = [.. AreaStep.Skirted(interactions, context.Settings).Concat(downhill).OrderBy(found => found.ChainageM)],
            Unscreened = [.. outside.Select(stretch => new Stretch { FromM = stretch.FromM, ToM = stretch.ToM })],
            FullQra = flagged,
            Sections = [.. risk.Sections.Select(section => Summarise(section, context.LimitsOf(section.Model)))],
            Rolling = kilometre.Table(),
            Profile = terrain?.Profile ?? [],
        };
        var nearEdge = study.Population.Coverage.NearEdge(route.Line, context.Greatest(limits => limits.NoticeM));
        return new ScreenedRoute(
            screening, nearEdge.SelectMany(stretch => stretch.Without(outside)).Sum(stretch => stretch.LengthM),
            terrain?.MissingM ?? 0, terrain?.Unchecked ?? 0, roadStep?.Assumed ?? [])
        {
            RollingFlags = [.. kilometres, .. isolated.Stretches.Where(stretch => stretch.NeedsQra).SelectMany(Flags)],
        };
    }

    private static IEnumerable<(Interval, string)> Flags(Finding finding) =>
        finding.Parts.DefaultIfEmpty(new Interval(finding.FromM, finding.ToM)).Select(part => (part, $"{finding.Name}: {finding.Reason}"));

    public static List<FlaggedStretch> Merge(List<(Interval Stretch, string Reason)> flags) =>
        [.. Interval.Runs(flags, flag => flag.Stretch)
            .Select(run => new FlaggedStretch
            {
                FromM = run.Stretch.FromM,
                ToM = run.Stretch.ToM,
                Reasons = [.. run.Items.Select(flag => flag.Reason).Distinct()],
            })];

    private static SectionSummary Summarise(RiskSection section, Limits limits) =>
        new() { FromM = section.FromM, ToM = section.ToM, SeparationM = limits.SeparationM, NoticeM = limits.NoticeM };
}
