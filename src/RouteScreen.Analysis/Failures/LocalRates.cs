using System.Collections.Concurrent;

using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>A stretch with one pipe and one set of rates. Stretches with equal pipes and rates can share a transect.</summary>
internal sealed record RatedStretch(double FromM, double ToM, PipeSettings Pipe, Locality Locality, FailureEstimate Estimate)
{
    public FailureRates Rates => Estimate.Rates;
}

/// <summary>
/// Failure rates by chainage, from sections, landslides, crossings and the area type. The map is read once for each route.
/// </summary>
internal sealed class LocalRates(Study study, ReceptorSet receptors)
{
    private readonly ConcurrentDictionary<Route, Known> _known = new();

    /// <summary>Consecutive stretches that cover the route.</summary>
    /// <param name="route">One of the study's routes.</param>
    /// <param name="trial">More sections, laid over the study's own as if they followed them.</param>
    public IReadOnlyList<RatedStretch> Along(Route route, IEnumerable<SectionSettings>? trial = null)
    {
        var known = For(route);
        var conditions = Conditions(route, trial, [.. known.Areas.Value.Changes, .. known.Steep.Value.Changes], route.OtherPipes);
        return [.. conditions.Select(each => known.Rate(each.Where, each.Value))];
    }

    /// <summary>
    /// For an imported transect, which stands for the route's own pipe: how many times as often each stretch fails, taking the higher
    /// of the ratios for ruptures and for holes or worse. The area type and steep ground are left out. No pipe data is needed where
    /// nothing varies.
    /// </summary>
    public IReadOnlyList<(double FromM, double ToM, double Factor)> RelativeAlong(Route route, IEnumerable<SectionSettings>? trial = null)
    {
        var (known, own) = (For(route), new Condition(route.Pipe, Locality.Rural));
        var conditions = Conditions(route, trial, [], []);
        return [.. conditions.Select(each => (each.Where.FromM, each.Where.ToM, each.Value == own ? 1 : Ratio(each.Value)))];

        double Ratio(Condition here) => Relative(known.Rate(default, own).Rates, known.Rate(default, here).Rates);
    }

    /// <summary>How many times as often a pipe fails: the higher of the ratios for ruptures, and for holes or worse.</summary>
    public static double Relative(FailureRates usual, FailureRates here)
    {
        double Of(params ReleaseSize[] sizes) =>
            sizes.Sum(usual.PerKmYear) > 0 ? sizes.Sum(here.PerKmYear) / sizes.Sum(usual.PerKmYear) : 1;
        return Math.Max(Of(ReleaseSize.Rupture), Of(ReleaseSize.Hole, ReleaseSize.Rupture));
    }

    /// <summary>What a result that uses <see cref="Along"/> must say.</summary>
    public IEnumerable<Notice> Notices(Route route) =>
        Along(route).SelectMany(stretch => stretch.Estimate.Notices)
            .Concat(For(route).Map.Notices)
            .Concat(For(route).Areas.Value.Notices)
            .Concat(For(route).Steep.Value.Notices);

    /// <summary>The unconfirmed values that a result that uses <see cref="Along"/> rests on.</summary>
    public IEnumerable<string> Unconfirmed(Route route) => Along(route).SelectMany(stretch => stretch.Estimate.Unconfirmed);

    private Known For(Route route) => _known.GetOrAdd(route, key => new Known(study, receptors, key));

    private List<(Interval Where, Condition Value)> Conditions(
        Route route, IEnumerable<SectionSettings>? trial, IEnumerable<(Interval Where, Func<Locality, Locality> Change)> areas,
        IEnumerable<(Interval Where, PipeSettings Pipe)> pipes)
    {
        var sections = LocalPipes.SectionsOf(study, route).Concat(
            from section in trial ?? []
            where section.Route is null || section.Route == route.Name
            let stretch = new Interval(section.FromM ?? 0, section.ToM ?? route.Line.LengthM)
            where stretch.LengthM > 0
            select (Where: stretch, Section: section));
        return Overlay.Apply(
            route.Line.LengthM,
            new Condition(route.Pipe, Locality.Rural),
            [
                .. pipes.Select(each => Step(each.Where, here => here with { Pipe = each.Pipe })),
                .. areas.Concat(For(route).Map.Changes)
                    .Select(each => Step(each.Where, here => here with { Around = each.Change(here.Around) })),
                .. sections.Select(each => Step(each.Where, here => here.With(each.Section))),
            ]);

        static (Interval, Func<Condition, Condition>) Step(Interval where, Func<Condition, Condition> change) => (where, change);
    }

    private sealed record Condition(PipeSettings Pipe, Locality Around)
    {
        public Condition With(SectionSettings section) => new(
            section.Change(Pipe),
            RouteSurroundings.Worse(Around, section.SlopeClass ?? SlopeClass.None) with
            {
                Factors = Around.Factors.Times(section.Factors),
                SteepAndUncleared = Around.SteepAndUncleared && section.SlopeClass is null,
            });
    }

    private sealed class Known(Study study, ReceptorSet receptors, Route route)
    {
        private readonly ConcurrentDictionary<Condition, FailureEstimate> _estimates = new();

        public RouteSurroundings Map { get; } = new(study, route.Line);

        public Lazy<HitRateAreas> Areas { get; } = new(() => HitRateAreas.Along(study, receptors, route));

        public Lazy<SteepGround> Steep { get; } = new(() => SteepGround.Along(study, route));

        public RatedStretch Rate(Interval where, Condition here) => new(
            where.FromM,
            where.ToM,
            here.Pipe,
            here.Around,
            _estimates.GetOrAdd(here, key => FailureModel.Estimate(key.Pipe, study.Settings.Failure, key.Around, route.Pipe)));
    }
}
