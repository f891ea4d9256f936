using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>Works out one route under 49 CFR 195: its wall and cover, what it could affect, and from that its valves.</summary>
internal sealed class Cfr195(PreparedStudy study, Surroundings around)
{
    private readonly Cfr195Settings _settings = study.Settings.Classification.Cfr195;
    private readonly Route _route = around.Route;
    private readonly double[] _ownValves = [.. around.Fittings[FittingKind.Valve].Select(valve => valve.MiddleM).Order()];

    private Centreline Line => _route.Line;

    public (LiquidDesign Design, ReleaseReach Reach) Run()
    {
        var reach = ReleaseReach.Of(study, _route, WidestSpacingM);
        var reachM = reach.DistanceM ?? 0;
        var affected = HighConsequenceAreas.Near(study, Line, reachM)
            .SelectMany(area => Line.Within(area.Shape, reachM).Select(where => where.AtLeast(1, Line.LengthM)).Because(area.Label))
            .Noted();
        var known = affected.ConvertAll(segment => new Interval(segment.FromM, segment.ToM));
        var doubts = reach.DistanceM is null
            ? new[] { Line.Whole }.Because("the reach of a release is not known")
            : study.Population.Coverage.NearEdge(Line, reachM).Because("a release could leave the population data");
        var unknown = doubts.Except(known).Noted();

        var rules = new ValveRules(Line.LengthM, _settings, study.Units)
        {
            CouldAffect = Interval.Merge(known.Concat(unknown.Select(stretch => new Interval(stretch.FromM, stretch.ToM)))),
            IsHighlyVolatile = _route.Pipe.Fluid is Fluid.Ammonia or Fluid.Ethylene or Fluid.Lpg or Fluid.Ngl,
            Waters = [.. around.Waters.Where(water => water.IsWiderThan(_settings.WideWaterM) || water.Kind == WaterKind.Reservoir)],
        };
        List<(Interval Where, double SpacingM)> stated =
        [
            .. LocalPipes.Along(study.Study, _route).Where(stretch => StatesSpacing(stretch.Pipe))
                .Select(stretch => (new Interval(stretch.FromM, stretch.ToM), 1000 * stretch.Pipe.ValveSpacingKm)),
        ];
        var shortfalls = (_ownValves.Length > 0 ? rules.Shortfalls(_ownValves) : rules.Shortfalls(stated)).Noted();
        bool? valvesMeet = _ownValves.Length > 0 ? true : null;
        var design = new LiquidDesign
        {
            Stretches = new WallAndCover(study, around).Stretches(),
            CouldAffectM = reach.DistanceM,
            CouldAffectBasis = reach.Basis,
            CouldAffect = affected,
            CouldAffectUnknown = unknown,
            ProposedValves = rules.Proposed(stated).ConvertAll(valve => Placed(valve.ChainageM, valve.Reason)),
            ValveShortfalls = shortfalls,
            ValvesMeet = shortfalls.Count > 0 ? false : valvesMeet,
        };
        return (design, reach);
    }

    private bool StatesSpacing(PipeSettings pipe) =>
        study.Data.GivenKeys.Contains("pipeline.valve_spacing_km") || pipe.ValveSpacingKm != new PipeSettings().ValveSpacingKm;

    /// <summary>With nothing stated the valves may be as far apart as the regulation allows, so the release is sized for that.</summary>
    private double WidestSpacingM(PipeSettings pipe)
    {
        if (_ownValves.Length > 0)
        {
            return _ownValves.Append(Line.LengthM).Zip(_ownValves.Prepend(0), (to, from) => to - from).Max();
        }

        return StatesSpacing(pipe) ? 1000 * pipe.ValveSpacingKm : _settings.ValveSpacingM;
    }

    private ProposedValve Placed(double chainageM, string reason)
    {
        var (x, y) = Line.PointAt(chainageM);
        return new ProposedValve { ChainageM = chainageM, X = x, Y = y, Reason = reason };
    }
}
