using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Road crossings and parallel roads (the paper's step 8 and Appendix A). A motorway or major dual carriageway counts everywhere;
/// any other road only outside development areas.
/// </summary>
internal sealed class RoadStep(RouteContext route)
{
    // Roads are tested for running parallel in pieces no longer than this.
    private const double PieceM = 10;

    // A junction or a kink this short does not end a parallel run.
    private const double BreakM = 50;

    private readonly Surroundings _surroundings = Surroundings.Of(route.Study);
    private readonly RoadSettings _settings = route.Settings.Roads;
    private readonly bool _hasColumn = route.Risk.Models.All(model => model[Exposure.Vehicle] is not null);

    /// <summary>The classes whose defaults some finding rests on.</summary>
    public HashSet<(RoadDefaults Defaults, string Key)> Assumed { get; } = [];

    public List<RoadFinding> Run()
    {
        var reachM = route.Risk.Models.Max(model => model.ReachM);
        var roads = _surroundings.RoadsNear(route.Line, reachM).ToList();
        List<RoadFinding> found = [.. Crossings(roads), .. ParallelRuns(roads.Where(road => !road.IsMajor))];
        foreach (var major in roads.Where(road => road.IsMajor).GroupBy(road => road.Name))
        {
            found.AddRange(ParallelRuns(major));
            foreach (var stretch in Interval.Merge(major.SelectMany(road => route.Within(road.Lines, model => NoticeM(road, model)))))
            {
                FlagMajor([.. major], stretch, found);
            }
        }

        return [.. found.OrderBy(finding => finding.ChainageM).ThenBy(finding => finding.Name, StringComparer.Ordinal)];
    }

    private static RiskCurve CurveOf(RiskModel model) => model[Exposure.Vehicle] ?? model.Resident;

    private double SeparationM(ClassedRoad road, RiskModel model) => _surroundings.SeparationM(road, CurveOf(model));

    private double NoticeM(ClassedRoad road, RiskModel model) => Math.Max(SeparationM(road, model), route.LimitsOf(model).NoticeM);

    /// <summary>
    /// Without the column or the traffic, the separation distance is unknown, so the road is sought as far as a site would be.
    /// </summary>
    private double ParallelWithinM(ClassedRoad road, RiskModel model) =>
        _hasColumn && !road.IsUnknown ? SeparationM(road, model) : NoticeM(road, model);

    private bool Counts(ClassedRoad road, double x, double y) => road.IsMajor || route.Population.AreaAt(x, y) is null;

    private IEnumerable<RoadFinding> Crossings(List<ClassedRoad> roads)
    {
        var crossings = from road in roads
                        where route.Line.Edges.Nearest(road.Lines.Edges, 1e-3) is not null
                        from edge in road.Lines.Edges.Segments
                        where edge.Length > 0
                        from crossing in route.Line.Crossings(edge)
                        where Counts(road, crossing.At.X, crossing.At.Y)
                        let angle = Math.Max(crossing.AngleDeg, _settings.LeastAngleDeg)
                        let worst = ModelsAt(crossing.At.ChainageM).MaxBy(model => road.Traffic.CrossingEv(CurveOf(model), angle))
                        select new Encounter(road, crossing.At, worst, road.Traffic.CrossingEv(CurveOf(worst), angle), crossing.AngleDeg);

        // Each carriageway carries the whole road's flow, so the worst of them stands for the road.
        return from same in crossings.GroupBy(crossing => crossing.Road.Name)
               from place in Interval.Runs(
                   same, crossing => new Interval(crossing.At.ChainageM, crossing.At.ChainageM), _settings.CarriagewayM)
               let worst = place.Items.MaxBy(crossing => (crossing.Road.IsMajor, crossing.Road.IsUnknown, crossing.Ev))
               select Finding(
                   worst, RoadRelation.Crossing, route.WindowAt(worst.At.ChainageM), Invariant($"Crosses at {worst.AngleDeg:0}°"));
    }

    /// <summary>Runs are joined along the route whatever their names, since one road is often drawn and named in pieces.</summary>
    private IEnumerable<RoadFinding> ParallelRuns(IEnumerable<ClassedRoad> roads)
    {
        foreach (var (run, inRun) in Interval.Runs(roads.SelectMany(ParallelPieces), piece => piece.Along, BreakM))
        {
            var roadM = Interval.Merge(inRun.Select(piece => piece.Along), PieceM).Sum(part => part.LengthM)
                / inRun.Average(piece => Math.Cos(double.DegreesToRadians(piece.Encounter.AngleDeg)));
            if (roadM >= _settings.ParallelLengthM - 1e-3)
            {
                var worst = inRun.Select(piece => piece.Encounter).GroupBy(piece => (piece.Road.Traffic, piece.Model))
                    .Select(same =>
                        Alongside(same.MinBy(piece => (Math.Round(piece.At.DistanceM, 3), Math.Abs(piece.At.ChainageM - run.MiddleM)))
                            ?? same.First()))
                    .OrderByDescending(piece => piece.Ev).First();
                var words = $"Runs alongside for {Figures.Metres(roadM)}, as near as {Figures.Metres(worst.At.DistanceM)}";
                yield return Finding(worst, RoadRelation.Parallel, run.AtLeast(route.Settings.WindowM, route.Line.LengthM), words);
            }
        }
    }

    private IEnumerable<(Interval Along, Encounter Encounter)> ParallelPieces(ClassedRoad road)
    {
        var withinM = route.Risk.Models.Max(model => ParallelWithinM(road, model));
        if (withinM <= 0 || route.Line.Edges.Nearest(road.Lines.Edges, withinM) is null)
        {
            yield break;
        }

        foreach (var edge in road.Lines.Edges.Segments)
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
                var model = ModelsAt(at.ChainageM).MaxBy(near => ParallelWithinM(road, near)) ?? route.Risk.Models[0];
                if (angle <= _settings.ParallelAngleDeg + 1e-9 && at.DistanceM <= ParallelWithinM(road, model) + 1e-7 && Counts(road, x, y))
                {
                    var half = edge.Length / count / 2 * Math.Cos(double.DegreesToRadians(angle));
                    var along = new Interval(Math.Max(0, at.ChainageM - half), Math.Min(route.Line.LengthM, at.ChainageM + half));
                    yield return (along, new Encounter(road, at, model, 0, angle));
                }
            }
        }
    }

    /// <summary>
    /// The whole stretch within notice of a major road is flagged: by its crossing or parallel run there, or else as near.
    /// </summary>
    private void FlagMajor(List<ClassedRoad> road, Interval stretch, List<RoadFinding> found)
    {
        var flagged = stretch.AtLeast(route.Settings.WindowM, route.Line.LengthM);
        var existing = found.FindIndex(finding =>
            finding.Name == road[0].Name && finding.Verdict == Verdict.FullQra && stretch.Contains(finding.ChainageM));
        if (existing >= 0)
        {
            found[existing] = found[existing] with
            {
                FromM = Math.Min(flagged.FromM, found[existing].FromM),
                ToM = Math.Max(flagged.ToM, found[existing].ToM),
            };
            return;
        }

        var line = route.Line.Slice(flagged.FromM, flagged.ToM);
        var (nearest, at) = road.Select(part => (Road: part, At: line.Nearest(part.Lines).GetValueOrDefault()))
            .MinBy(part => part.At.DistanceM);
        at = at with { ChainageM = at.ChainageM + flagged.FromM };
        var model = ModelsAt(at.ChainageM).MaxBy(near => NoticeM(nearest, near)) ?? route.Risk.Models[0];
        var encounter = Alongside(new Encounter(nearest, at, model, 0, 0));
        found.Add(Finding(encounter, RoadRelation.Near, flagged, $"Comes within {Figures.Metres(at.DistanceM)}"));
    }

    /// <summary>
    /// The models of the pipe that could harm traffic at a chainage: a slab under the road alone does not protect the queue.
    /// </summary>
    private IEnumerable<RiskModel> ModelsAt(double chainageM) => route.Risk.Models.Count == 1 ? route.Risk.Models : route.Risk.Sections
        .Where(section => Math.Max(section.FromM - chainageM, chainageM - section.ToM) <= CurveOf(section.Model).Kernel.HalfRiskM)
        .Select(section => section.Model).Distinct();

    private Encounter Alongside(Encounter encounter) =>
        encounter with { Ev = encounter.Road.Traffic.ParallelEv(CurveOf(encounter.Model), encounter.At.DistanceM, route.Settings.WindowM) };

    private RoadFinding Finding(Encounter encounter, RoadRelation relation, Interval stretch, string words)
    {
        var (road, at, ev) = (encounter.Road, encounter.At, encounter.Ev);
        (double? Value, string Key)[] stated =
            [(road.Road.DailyFlow, "daily_flow"), (road.Road.LanesEachWay, "lanes_each_way"), (road.Road.SpeedKmH, "speed_km_h")];
        foreach (var (value, key) in stated)
        {
            if (value is null)
            {
                Assumed.Add((_settings.For(road.Class), key));
            }
        }

        double? failsAtFactor = !_hasColumn && ev > 0 ? route.Settings.Allowance / ev : null;
        var traffic = $"{words}, with {Figures.Whole(road.DailyFlow)} vehicles a day{(road.FlowAssumed ? " (assumed)" : "")}";
        var (verdict, reason) =
            road is { IsMajor: true, Class: RoadClass.Trunk, Road.DailyFlow: null } ? (Verdict.FullQra,
                $"{words}. A trunk road with no stated flow is taken for a major dual carriageway, which always needs a full QRA. "
                    + "Give its flow.")
            : road.IsMajor ? (Verdict.FullQra,
                $"{traffic}. A {(road.Class == RoadClass.Motorway ? "motorway" : "major dual carriageway")} "
                + "this near always needs a full QRA.")
            : road.IsUnknown ? (Verdict.Unscreened, $"{words}, but has neither a known class nor a flow. Give one of them.")
            : !_hasColumn ? (Verdict.Unscreened,
                $"{traffic}. The transect has no vehicle column; "
                + Invariant($"it would fail at {failsAtFactor:G3} times a resident's risk. Give the column, or risk.factors.vehicle."))
            : (ev >= route.Settings.Allowance || relation == RoadRelation.Parallel ? Verdict.FullQra : Verdict.Cleared,
                $"{traffic}: {route.AgainstAllowance(ev)}.");
        return new RoadFinding
        {
            Name = road.Name,
            Class = road.ClassName,
            Relation = relation,
            DailyFlow = road.DailyFlow,
            FlowAssumed = road.FlowAssumed,
            AngleDeg = relation == RoadRelation.Crossing ? encounter.AngleDeg : null,
            SeparationM = SeparationM(road, encounter.Model),
            Ev = _hasColumn ? ev : null,
            FailsAtFactor = failsAtFactor,
            Verdict = verdict,
            Reason = reason,
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        };
    }

    private sealed record Encounter(ClassedRoad Road, Approach At, RiskModel Model, double Ev, double AngleDeg);
}
