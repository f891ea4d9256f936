using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// Works out one route under 49 CFR 195: its wall and cover, what it could affect, and from that its valves. A terrain zone only adds
/// to what is within the flat distance, since it has never been checked on a slope.
/// </summary>
internal sealed class Cfr195(PreparedStudy study, Surroundings around, EmergencyZone? zone)
{
    private readonly Cfr195Settings _settings = study.Settings.Classification.Cfr195;
    private readonly Route _route = around.Route;

    private Centreline Line => _route.Line;

    public (LiquidDesign Design, ReleaseReach Reach) Run()
    {
        var valves = new OwnValves(study, _route);
        var reach = ReleaseReach.Of(study, _route, valves);
        var reachM = reach.DistanceM ?? 0;
        var affected = HighConsequenceAreas.Near(study, Line, Math.Max(reachM, zone?.WidestM ?? 0))
            .SelectMany(area => Reaching(area.Shape, reachM).Because(area.Label)).Noted();
        var known = affected.ConvertAll(segment => new Interval(segment.FromM, segment.ToM));
        var doubts = reach.DistanceM is null
            ? new[] { Line.Whole }.Because("the reach of a release is not known")
            : LeavingData(reachM).Because("a release could leave the population data");
        var unknown = doubts.Except(known).Noted();

        var rules = new ValveRules(Line.LengthM, _settings, study.Units)
        {
            CouldAffect = Interval.Merge(known.Concat(unknown.Select(stretch => new Interval(stretch.FromM, stretch.ToM)))),
            IsHighlyVolatile = _route.Pipe.Fluid is Fluid.Ammonia or Fluid.Ethylene or Fluid.Lpg or Fluid.Ngl,
            Waters = [.. around.Waters.Where(water => water.IsWiderThan(_settings.WideWaterM) || water.Kind == WaterKind.Reservoir)],
        };
        var arePlaced = valves.ChainagesM.Count > 0;
        var stated = valves.StatedSpacings();
        var shortfalls = (arePlaced ? rules.Shortfalls(valves.ChainagesM) : rules.Shortfalls(stated)).Noted();
        bool? valvesMeet = arePlaced ? true : null;
        var design = new LiquidDesign
        {
            Stretches = new WallAndCover(study, around).Stretches(),
            CouldAffectM = reach.DistanceM,
            CouldAffectBasis = reach.Basis,
            TerrainZoneM = zone?.WidestM,
            CouldAffect = affected,
            CouldAffectUnknown = unknown,
            ProposedValves = rules.Proposed(stated).ConvertAll(valve => Placed(valve.ChainageM, valve.Reason)),
            ValveShortfalls = shortfalls,
            ValvesMeet = shortfalls.Count > 0 ? false : valvesMeet,
        };
        return (design, reach);
    }

    /// <summary>A waterway that is only touched has no length, so each stretch is given one.</summary>
    private IEnumerable<Interval> Reaching(IndexedShape area, double reachM) =>
        Line.Within(area, reachM).Concat(zone?.ChainagesReaching(area.Shape) ?? []).Select(where => where.AtLeast(1, Line.LengthM));

    private IEnumerable<Interval> LeavingData(double reachM)
    {
        var coverage = study.Population.Coverage;
        return coverage.NearEdge(Line, reachM).Concat(zone?.ChainagesReaching(coverage.Outline.Boundary) ?? []);
    }

    private ProposedValve Placed(double chainageM, string reason)
    {
        var (x, y) = Line.PointAt(chainageM);
        return new ProposedValve { ChainageM = chainageM, X = x, Y = y, Reason = reason };
    }
}
