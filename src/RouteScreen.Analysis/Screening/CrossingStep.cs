using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// The crossing schedule, and the conflicts with barred land. Only roads have people on them for the sums: railway passengers are not
/// counted.
/// </summary>
internal sealed class CrossingStep
{
    /// <summary>Lines of one kind that are crossed this close together are one crossing, as the tracks of a railway are.</summary>
    public const double OneCrossingM = 30;

    // A route that only touches an outline, to within rounding, does not enter it.
    private const double TouchingM = 0.01;

    // A conflict with a line, such as the coast, flags this much pipe.
    private const double LeastConflictM = 10;

    private readonly Centreline _line;
    private readonly DisplayUnits _units;
    private readonly List<Crossing> _all;

    public CrossingStep(Study study, Route route, IEnumerable<RoadFinding> roads)
    {
        _line = route.Line;
        _units = study.Units;
        var passes = study.Land.Near(_line, 0).SelectMany(Passes);
        var ofLand = passes.GroupBy(pass => pass.Land.Kind).SelectMany(Joined).ToList();
        var ofRoads = roads.Where(road => road.Relation == RoadRelation.Crossing).Select(OfRoad).ToList();
        var otherRoads = RoadsOfCrossingsLayer(study).Where(crossing => !ofRoads.Exists(road => IsSamePlace(road, crossing)));
        _all =
        [
            .. ofLand.Where(crossing => !IsShoreOf(crossing, ofLand)).Concat(ofRoads).Concat(otherRoads)
                .OrderBy(each => each.ChainageM).ThenBy(each => each.Name, StringComparer.Ordinal),
        ];
    }

    public List<Crossing> Crossings => _all.FindAll(crossing => !IsOther(crossing));

    public List<Crossing> Others => _all.FindAll(IsOther);

    public IEnumerable<Flag> Flags => _all.Where(crossing => crossing.Barred).Select(Conflict);

    /// <summary>The railways at or within a distance of a route.</summary>
    public static IEnumerable<string> RailwaysNear(Study study, Route route, double distanceM) =>
        from land in study.Land.Near(route.Line, distanceM)
        where land.Kind.ListedAs == CrossingKind.Rail && route.Line.Nearest(land.Indexed, distanceM) is not null
        select land.Name ?? "an unnamed railway";

    private static bool IsOther(Crossing crossing) => crossing.Kind is CrossingKind.PowerLine or CrossingKind.Land;

    private static bool IsSamePlace(Crossing one, Crossing other) => one.Where.Grown(OneCrossingM).Touches(other.Where);

    /// <summary>Crossing the coast into a sea that is drawn too is one crossing, of the sea.</summary>
    private static bool IsShoreOf(Crossing crossing, List<Crossing> all) => crossing.Type == LandKinds.Coast
        && all.Exists(other =>
            other is { Kind: CrossingKind.Water, Barred: true, Type: not LandKinds.Coast } && IsSamePlace(crossing, other));

    private static Crossing OfRoad(RoadFinding road) => new()
    {
        Kind = CrossingKind.Road,
        Type = road.IsMain ? Crossing.MainRoad : Crossing.OtherRoad,
        Name = road.Name,
        ChainageM = road.ChainageM,
        LengthM = 0,
        AngleDeg = road.AngleDeg ?? 0,
    };

    /// <summary>
    /// One thing is often drawn in several features: a river's banks and its centre line, or a wood in compartments. Two with different
    /// names stay apart.
    /// </summary>
    private static IEnumerable<Crossing> Joined(IGrouping<LandKind, Pass> passes)
    {
        var kind = passes.Key;
        var gapM = kind.Rule == LandRule.Crossing ? OneCrossingM : TouchingM;
        foreach (var run in Interval.Runs(passes, pass => pass.Where, gapM))
        {
            var names = run.Items.Select(pass => pass.Land.Name).OfType<string>().Distinct().Order(StringComparer.Ordinal).ToList();
            var named = run.Items.GroupBy(pass => pass.Land.Name ?? names.FirstOrDefault());
            foreach (var same in named)
            {
                foreach (var (stretch, items) in Interval.Runs(same, pass => pass.Where, gapM))
                {
                    yield return new Crossing
                    {
                        Kind = kind.ListedAs,
                        Type = kind.Name,
                        Name = same.Key ?? $"Unnamed {kind.Words}",
                        ChainageM = stretch.MiddleM,
                        LengthM = stretch.LengthM < TouchingM ? 0 : stretch.LengthM,

                        // A centre line gives a truer angle than a ragged bank.
                        AngleDeg = (items.Find(pass => !pass.Land.IsOutline) ?? items[0]).AngleDeg,
                        Barred = kind.Rule == LandRule.Barred,
                        Land = kind,
                    };
                }
            }
        }
    }

    private Flag Conflict(Crossing crossing)
    {
        var kind = crossing.Land?.Words;
        var what = crossing.LengthM > 0 ? $"The route runs {_units.Distance.Text(crossing.LengthM)} through it" : "The route crosses it";
        var rule = crossing.Land == LandKinds.NoGo ? "it is no-go land" : $"the kind \"{kind}\" is barred (land_rules)";
        return new Flag(
            crossing.Where.AtLeast(LeastConflictM, _line.LengthM),
            FlagKind.BarredLand,
            crossing.Name,
            0,
            $"{crossing.Name}, at {_units.Length.Text(crossing.Where.FromM)}: {what}, and {rule}.");
    }

    private IEnumerable<Crossing> RoadsOfCrossingsLayer(Study study) =>
        from feature in study.Data.Layer(LayerRole.Crossings)
        where CrossingKinds.Of(feature) == FeatureCrossed.Road && Box.Of(feature.Shape.EnvelopeInternal).DistanceSquared(_line.Bounds) == 0
        let shape = new IndexedShape(feature.Shape)
        from stretch in Interval.Merge(_line.Within(shape, 0), TouchingM)
        select new Crossing
        {
            Kind = CrossingKind.Road,
            Type = Crossing.OtherRoad,
            Name = feature.Name ?? "Unnamed road",
            ChainageM = stretch.MiddleM,
            LengthM = stretch.LengthM < TouchingM ? 0 : stretch.LengthM,
            AngleDeg = AngleAt(shape, stretch),
        };

    private IEnumerable<Pass> Passes(LandFeature land) =>
        Interval.Merge(_line.Within(land.Indexed, 0), TouchingM)
            .Where(stretch => !land.IsOutline || stretch.LengthM >= TouchingM)
            .Select(stretch => new Pass(land, stretch, AngleAt(land.Indexed, stretch)));

    /// <summary>Where the route enters; or where it leaves, if it starts inside.</summary>
    private double AngleAt(IndexedShape shape, Interval stretch)
    {
        var chainageM = stretch.FromM > 0 ? stretch.FromM : stretch.ToM;
        var (x, y) = _line.PointAt(chainageM);
        var edge = shape.Edges.Segments[shape.Edges.Nearest(x, y).GetValueOrDefault().Index];
        return edge.AngleDeg(_line.SegmentAt(chainageM));
    }

    /// <summary>A stretch of the route that is in, or on, one feature.</summary>
    private sealed record Pass(LandFeature Land, Interval Where, double AngleDeg);
}
