using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>Gathers what stands in a route's way from a study's layers.</summary>
internal sealed class Obstacles(PreparedStudy study, RiskModel risk, PipeSettings pipe)
{
    // Keeps a route clear after its vertices are rounded, or saved in another coordinate system.
    private const double MarginM = 1;

    // A river's two banks and its centre line are one crossing if they are within this.
    private const double BanksM = 150;

    private const double WidestClearanceM = 200;

    // A buffer's chords and its simplified outline fall short of its distance by at most this share.
    private const double BufferError = 0.02;

    private const BarrierKind Crossable = BarrierKind.Road | BarrierKind.Toll | BarrierKind.LandCrossing;

    private readonly RoutingSettings _routing = study.Settings.Routing;

    public BuildingDistances Distances { get; } = BuildingDistances.Of(study, risk, pipe);

    public Tariff Tariff { get; } = new(study.Study, pipe);

    public PipeSettings Pipe => pipe;

    private double LeastM => Distances.LeastM + MarginM;

    private double WidestM => Math.Max(LeastM, _routing.LandClearanceM + MarginM);

    public Barriers In(Box bounds, double cellM, BarrierKind ignored = BarrierKind.None)
    {
        var barriers = new Barriers(bounds, cellM);
        var groups = new Dictionary<object, int>();
        var obstacles = Outlines(bounds).Concat((ignored & Crossable) == Crossable ? [] : Crossings(bounds));
        foreach (var (barrier, shape, group) in obstacles.Where(each => (each.Barrier.Kind & ignored) == 0))
        {
            groups.TryAdd(group ?? shape, groups.Count);
            barriers.Add(barrier, shape.Edges, groups[group ?? shape]);
        }

        if (!ignored.HasFlag(BarrierKind.Building))
        {
            var dwelling = new Barrier(BarrierKind.Building, "a dwelling", LeastM);
            VisitDwellings(bounds.Grown(LeastM), edge => barriers.Add(dwelling, edge));
        }

        return barriers;
    }

    /// <summary>The ground inside the code's distance from buildings. Null if that is no more than a route must keep anyway.</summary>
    public CodeDistance? CodeDistanceIn(Box bounds, double cellM, IReadOnlyList<Place> stops)
    {
        if (Distances.PreferredM <= Distances.LeastM)
        {
            return null;
        }

        var near = bounds.Grown(Distances.PreferredM);
        var outlines = study.Population.PatchesNear(near, 0)
            .Where(patch => patch is { IsMapped: false, Kind: not PatchKind.SparseCensus }).Select(patch => patch.Indexed);
        var sites = study.Receptors.Sites.PartsNear(near).Select(part => new IndexedShape(part.Shape));
        List<Segment> edges = [.. outlines.Concat(sites).SelectMany(shape => shape.Edges.Segments)];
        VisitDwellings(near, edges.Add);
        return new CodeDistance(edges, Distances.PreferredM, bounds, cellM, stops);
    }

    /// <summary>Why no route can pass through a point, in words that follow "it"; null if one can.</summary>
    public string? Forbids(Place place)
    {
        if (!study.Population.Coverage.Contains(place.X, place.Y))
        {
            return "is outside the coverage of the population data, and land with no data is not empty land";
        }

        var box = new Box(place.X, place.Y, place.X, place.Y).Grown(LeastM);
        if (Outlines(box).FirstOrDefault(each => each.Barrier.Kind != BarrierKind.Coverage && each.Shape.Contains(place.X, place.Y))
            is { } around)
        {
            return $"is inside {around.Barrier.Name}{Remedy(around.Barrier)}";
        }

        return In(box, box.Width, Crossable).Test(place.To(place)).Blocker is { } near
            ? $"is within {study.Units.Distance.Text(near.ClearanceM ?? 0)} of {near.Name}{Remedy(near)}"
            : null;
    }

    private static string Remedy(Barrier barrier) => barrier.Kind == BarrierKind.Land ? ", which is barred unless land_rules allow it" : "";

    private void VisitDwellings(Box bounds, Action<Segment> visit)
    {
        var dwellings = study.Population.Dwellings;
        study.Population.Grid.Visit(bounds.Grown(study.Population.FootprintRadiusM), points =>
        {
            foreach (var i in points)
            {
                if (dwellings.Footprints?[i] is { } footprint)
                {
                    Array.ForEach(new IndexedShape(footprint).Edges.Segments, visit);
                }
                else
                {
                    visit(new Segment(dwellings.X[i], dwellings.Y[i], dwellings.X[i], dwellings.Y[i]));
                }
            }
        });
    }

    private IEnumerable<Obstacle> Outlines(Box bounds)
    {
        var near = bounds.Grown(WidestM);
        var edge = new Barrier(BarrierKind.Coverage, "the edge of the population data", MarginM);
        yield return new(edge, new IndexedShape(study.Population.Coverage.Outline));
        foreach (var land in study.Study.Land.In(near).Where(land => land.Kind.Rule == LandRule.Barred))
        {
            var barrier = land.Role == LayerRole.NoGo
                ? new Barrier(BarrierKind.NoGo, land.Described, MarginM)
                : new Barrier(BarrierKind.Land, land.Described, Math.Max(MarginM, _routing.LandClearanceM));
            yield return new(barrier, land.Indexed);
        }

        foreach (var patch in study.Population.PatchesNear(bounds, LeastM).Where(patch => patch.Kind != PatchKind.SparseCensus))
        {
            // An outline whose buildings are not mapped may have one right at its edge.
            yield return new(new Barrier(BarrierKind.Area, NameOf(patch), patch.IsMapped ? MarginM : LeastM), patch.Indexed);
        }

        foreach (var site in study.Receptors.Sites.Near(near))
        {
            var building = new Barrier(BarrierKind.Building, $"the site \"{site.Name}\"", LeastM);
            foreach (var part in site.Parts)
            {
                yield return new(building, new IndexedShape(part.Shape));
            }
        }

        foreach (var place in study.Receptors.Setbacks.Near(bounds))
        {
            yield return Setback(place);
        }
    }

    /// <summary>A wide clearance would put each edge of an outline in hundreds of cells, so the outline is grown instead.</summary>
    private static Obstacle Setback(SetbackPlace place)
    {
        var name = $"the setback from {place.Name}";
        if (place.Shape is Point || place.DistanceM <= WidestClearanceM)
        {
            return new(new Barrier(BarrierKind.Setback, name, place.DistanceM + MarginM), new IndexedShape(place.Shape));
        }

        var grown = place.Shape.Buffer(place.DistanceM * (1 + BufferError));
        return new(new Barrier(BarrierKind.Setback, name, MarginM), new IndexedShape(grown));
    }

    private static string NameOf(Patch patch) => patch switch
    {
        { Name: { } name } => $"the settlement \"{name}\"",
        { Kind: PatchKind.Cluster } => "a cluster of dwellings",
        _ => "an unnamed settlement",
    };

    private IEnumerable<Obstacle> Crossings(Box bounds) => Roads(bounds).Concat(Land(bounds)).Concat(Tolls());

    private IEnumerable<Obstacle> Roads(Box bounds)
    {
        foreach (var (road, _, lines) in study.Receptors.Roads.SectionsIn(bounds))
        {
            var barrier = new Barrier(road.IsMain ? BarrierKind.Road : BarrierKind.Toll, road.Name, null)
            {
                CostM = Tariff.OfRoad(road.IsMain).CrossingM,
                FlaggedM = CrossingFails(road) ? study.Settings.Screening.WindowM : 0,
                LeastAngleDeg = road.IsMain ? _routing.MinCrossingDeg : 0,
                OneCrossingM = study.Settings.Screening.Roads.CarriagewayM,
                AlongsideM = _routing.LandClearanceM,
            };
            yield return new(barrier, lines, road.Identity);
        }
    }

    /// <summary>A major road flags the ground round it instead, whether or not it is crossed.</summary>
    private bool CrossingFails(ClassedRoad road)
    {
        var angleDeg = road.IsMain && _routing.MinCrossingDeg > 0 ? _routing.MinCrossingDeg : 90;
        return !road.IsMajor
            && risk[Exposure.Vehicle] is { } vehicle
            && road.Traffic.CrossingEv(vehicle, angleDeg) >= study.Settings.Screening.Allowance;
    }

    private IEnumerable<Obstacle> Land(Box bounds)
    {
        foreach (var land in study.Study.Land.In(bounds).Where(land => land.Kind.Rule != LandRule.Barred))
        {
            var costM = Tariff.Of(land.Kind).CrossingM;
            var angleDeg = land.IsOutline ? 0 : land.Kind.LeastAngleDeg;
            if (costM > 0 || angleDeg > 0)
            {
                var barrier = new Barrier(angleDeg > 0 ? BarrierKind.LandCrossing : BarrierKind.Toll, land.Described, null)
                {
                    CostM = costM,
                    LeastAngleDeg = angleDeg,
                    OneCrossingM = land.IsOutline ? BanksM : CrossingStep.OneCrossingM,
                    AlongsideM = land.IsOutline || land.Kind.Name == LandKinds.Stream ? 0 : _routing.LandClearanceM,
                };
                yield return new(barrier, land.Indexed, land.Kind);
            }
        }
    }

    /// <summary>A polygon's edge is crossed on the way in and again on the way out.</summary>
    private IEnumerable<Obstacle> Tolls() =>
        from feature in CostFeature.In(study.Data)
        where feature.CrossingM is not null
        let costM = feature.CrossingM.GetValueOrDefault() / (feature.Shape is IPolygonal ? 2 : 1)
        select new Obstacle(new Barrier(BarrierKind.Toll, feature.Name ?? "", null) { CostM = costM }, new IndexedShape(feature.Shape));

    /// <param name="Barrier">What it does to a route.</param>
    /// <param name="Shape">Where it is.</param>
    /// <param name="Group">What it shares with the other features of one thing, if it has any.</param>
    private sealed record Obstacle(Barrier Barrier, IndexedShape Shape, object? Group = null);
}
