using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Planning;

/// <summary>
/// Tries each measure on all the pipe within some distance of a development, and narrows that distance until the advice would turn
/// against again. If no measure is enough alone, it tries them together.
/// </summary>
internal sealed class ZoneMitigation(
    PreparedStudy study, RouteZones zones, Development development, DecisionRules rules, Route nearest, double chainageM)
{
    private const double ToleranceM = 0.25;

    private static readonly Measure[] Measures = [Measure.Surveillance, Measure.Cover, Measure.Slabs, Measure.ThickWall];

    private readonly IndexedShape _site = new(development.Outline);

    /// <param name="widestM">The widest outer zone. Pipe further off has no bearing.</param>
    /// <param name="cancel">Stops the search.</param>
    public List<MitigationTrial> Run(double widestM, CancellationToken cancel)
    {
        var possible = Measures.Where(measure => Sections(measure, widestM).Count > 0).ToList();
        var trials = possible.ConvertAll(measure => Try(measure, widestM, cancel));
        if (possible.Count > 1 && trials.TrueForAll(trial => trial.LengthM is null))
        {
            trials.Add(Try(possible.Aggregate((a, b) => a | b), widestM, cancel));
        }

        return trials;
    }

    private MitigationTrial Try(Measure measure, double widestM, CancellationToken cancel)
    {
        var (tooNearM, enoughM, works) = (0.0, widestM, Lifts(Sections(measure, widestM)));
        while (works && enoughM - tooNearM > ToleranceM)
        {
            cancel.ThrowIfCancellationRequested();
            var middleM = (tooNearM + enoughM) / 2;
            (tooNearM, enoughM) = Lifts(Sections(measure, middleM)) ? (tooNearM, middleM) : (middleM, enoughM);
        }

        var sections = works ? Sections(measure, enoughM) : [];
        var stretches = sections.GroupBy(section => section.Route!).SelectMany(route =>
            Interval.Merge(route.Select(section => new Interval(section.FromM!.Value, section.ToM!.Value)))
                .Select(stretch => new ProtectedStretch { Route = route.Key, FromM = stretch.FromM, ToM = stretch.ToM })).ToList();
        return new MitigationTrial
        {
            Measure = measure.Key(),
            Description = Mitigation.Describe(study.Study, nearest, measure),
            Advice = works ? Advice.DoNotAdviseAgainst : Advice.AdviseAgainst,
            ZonesM = zones.Along(nearest, Sections(measure, widestM)).First(stretch => stretch.Where.Contains(chainageM)).ZonesM,
            LengthM = works ? stretches.Sum(stretch => stretch.ToM - stretch.FromM) : null,
            Stretches = stretches,
            SectionsToml = string.Join('\n', sections.Select(section => section.ToToml())),
        };
    }

    private bool Lifts(List<SectionSettings> trial) =>
        rules.Judge(
            [.. study.Routes.SelectMany(route => zones.Along(route, trial.Exists(section => section.Route == route.Name) ? trial : null))])
            .All(use => use.Advice == Advice.DoNotAdviseAgainst);

    /// <summary>In whole metres, rounded outwards.</summary>
    private List<SectionSettings> Sections(Measure measure, double withinM) =>
    [
        .. from route in study.Routes
           from stretch in Interval.Merge(
               route.Line.Within(_site, withinM).Select(part => new Interval(Math.Floor(part.FromM), Math.Ceiling(part.ToM))))
           from section in Mitigation.Sections(study.Study, route, measure, stretch.FromM, stretch.ToM)
           select section,
    ];
}
