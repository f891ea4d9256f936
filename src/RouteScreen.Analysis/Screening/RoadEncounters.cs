using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Screening;

/// <summary>A place where a route meets a road, or comes near one.</summary>
/// <param name="Road">The whole road.</param>
/// <param name="Here">What the road is like at this place.</param>
/// <param name="Relation">How they meet.</param>
/// <param name="At">The road's nearest point.</param>
/// <param name="Along">The pipe concerned.</param>
/// <param name="Ev">By the paper's formula; 0 where there is none for the relation.</param>
internal sealed record RoadEncounter(RoadReceptor Road, ClassedRoad Here, RoadRelation Relation, Approach At, Interval Along, double Ev)
{
    public double AngleDeg { get; init; }

    /// <summary>The length of road in a parallel run.</summary>
    public double RunM { get; init; }
}

/// <summary>Finds the two cases of the paper's Appendix A: roads that cross a route, and roads that run beside it.</summary>
internal sealed class RoadEncounters(RouteContext route)
{
    // Roads are tested for running parallel in pieces no longer than this.
    private const double PieceM = 10;

    // A junction or a kink this short does not end a parallel run.
    private const double BreakM = 50;

    private readonly RoadSettings _settings = route.Settings.Roads;
    private readonly Dictionary<(Traffic, RiskModel), double> _separations = [];

    public bool HasColumn { get; } = route.Risk.Models.All(model => model[Exposure.Vehicle] is not null);

    /// <summary>The offset at which a road, running parallel, uses up the allowance.</summary>
    public double SeparationM(ClassedRoad road, RiskModel model)
    {
        if (!_separations.TryGetValue((road.Traffic, model), out var separationM))
        {
            separationM = road.Traffic.SeparationM(CurveOf(model), route.Settings.Allowance, route.Settings.WindowM);
            _separations[(road.Traffic, model)] = separationM;
        }

        return separationM;
    }

    public double SeparationM(ClassedRoad road, double chainageM) => ModelsAt(chainageM).Max(model => SeparationM(road, model));

    public double NoticeM(ClassedRoad road, RiskModel model) => Math.Max(SeparationM(road, model), route.LimitsOf(model).NoticeM);

    /// <summary>Each carriageway carries the whole road's flow, so the worst of those that cross together stands for the road.</summary>
    public IEnumerable<RoadEncounter> Crossings(RoadReceptor road)
    {
        var crossings =
            from section in road.Sections
            where route.Line.Edges.Nearest(section.Lines.Edges, 1e-3) is not null
            from edge in section.Lines.Edges.Segments
            where edge.Length > 0
            from crossing in route.Line.Crossings(edge)
            let angle = Math.Max(crossing.AngleDeg, _settings.LeastAngleDeg)
            let ev = ModelsAt(crossing.At.ChainageM).Max(model => section.Road.Traffic.CrossingEv(CurveOf(model), angle))
            select new RoadEncounter(road, section.Road, RoadRelation.Crossing, crossing.At, route.WindowAt(crossing.At.ChainageM), ev)
            {
                AngleDeg = crossing.AngleDeg,
            };
        return Interval.Runs(crossings, crossing => new Interval(crossing.At.ChainageM, crossing.At.ChainageM), _settings.CarriagewayM)
            .Select(place =>
                place.Items.OrderByDescending(crossing => (crossing.Here.IsMajor, crossing.Here.IsUnknown, crossing.Ev)).First());
    }

    /// <summary>Runs are joined along the route whatever their roads, since one road is often drawn and named in pieces.</summary>
    public IEnumerable<RoadEncounter> ParallelRuns(IEnumerable<(RoadReceptor Road, RoadSection Section)> sections)
    {
        var pieces = sections.SelectMany(each => ParallelPieces(each.Road, each.Section));
        foreach (var (run, inRun) in Interval.Runs(pieces, piece => piece.Along, BreakM))
        {
            var roadM = Interval.Merge(inRun.Select(piece => piece.Along), PieceM).Sum(part => part.LengthM)
                / inRun.Average(piece => Math.Cos(double.DegreesToRadians(piece.AngleDeg)));
            if (roadM < _settings.ParallelLengthM - 1e-3)
            {
                continue;
            }

            var nearestOfEach = inRun.GroupBy(piece => (piece.Here.Traffic, ModelsAt(piece.At.ChainageM).First()))
                .Select(same =>
                    same.OrderBy(piece => (Math.Round(piece.At.DistanceM, 3), Math.Abs(piece.At.ChainageM - run.MiddleM))).First());
            var worst = nearestOfEach.Select(piece => piece with { Ev = ParallelEv(piece) }).OrderByDescending(piece => piece.Ev).First();
            yield return worst with { Along = run.AtLeast(route.Settings.WindowM, route.Line.LengthM), RunM = roadM };
        }
    }

    private static RiskCurve CurveOf(RiskModel model) => model.CurveOf(Exposure.Vehicle);

    /// <summary>
    /// Without the column or the traffic, the separation distance is unknown, so the road is sought as far as a site would be.
    /// </summary>
    private double ParallelWithinM(ClassedRoad road, RiskModel model) =>
        HasColumn && !road.IsUnknown ? SeparationM(road, model) : NoticeM(road, model);

    private double ParallelEv(RoadEncounter piece) => ModelsAt(piece.At.ChainageM)
        .Max(model => piece.Here.Traffic.ParallelEv(CurveOf(model), piece.At.DistanceM, route.Settings.WindowM));

    private IEnumerable<RoadEncounter> ParallelPieces(RoadReceptor road, RoadSection section)
    {
        var withinM = route.Risk.Models.Max(model => ParallelWithinM(section.Road, model));
        if (withinM <= 0 || route.Line.Edges.Nearest(section.Lines.Edges, withinM) is null)
        {
            yield break;
        }

        foreach (var edge in section.Lines.Edges.Segments)
        {
            var count = (int)Math.Ceiling(edge.Length / PieceM);
            for (var i = 0; i < count; i++)
            {
                var (x, y) = edge.At((i + 0.5) / count);
                var at = route.Line.Nearest(x, y);
                if (at.DistanceM > withinM + 1e-7)
                {
                    i += (int)((at.DistanceM - withinM) / PieceM);
                    continue;
                }

                var angle = edge.AngleDeg(route.Line.SegmentAt(at.ChainageM));
                if (angle <= _settings.ParallelAngleDeg + 1e-9
                    && ModelsAt(at.ChainageM).Any(model => at.DistanceM <= ParallelWithinM(section.Road, model) + 1e-7))
                {
                    var halfM = edge.Length / count / 2 * Math.Cos(double.DegreesToRadians(angle));
                    var along = new Interval(at.ChainageM - halfM, at.ChainageM + halfM).ClampedTo(route.Line.Whole);
                    yield return new RoadEncounter(road, section.Road, RoadRelation.Parallel, at, along, 0) { AngleDeg = angle };
                }
            }
        }
    }

    /// <summary>
    /// The models of the pipe that could harm traffic at a chainage: a slab under the road alone does not protect the queue.
    /// </summary>
    private IEnumerable<RiskModel> ModelsAt(double chainageM) => route.Risk.Models.Count == 1
        ? route.Risk.Models
        : route.Risk.Sections
            .Where(section => Math.Max(section.FromM - chainageM, chainageM - section.ToM) <= CurveOf(section.Model).Kernel.HalfRiskM)
            .Select(section => section.Model).Distinct();
}
