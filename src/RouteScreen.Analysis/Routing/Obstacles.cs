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

    private const BarrierKind Crossable = BarrierKind.Road | BarrierKind.Toll | BarrierKind.LandCrossing;

    private readonly RoutingSettings _routing = study.Settings.Routing;

    public BuildingDistances Distances { get; } = BuildingDistances.Of(study, risk, pipe);

    public Tariff Tariff { get; } = new(study.Study, pipe);

    public PipeSettings Pipe => pipe;

    private double LeastM => Distances.LeastM + MarginM;

    private double PreferredM => Distances.PreferredM + MarginM;

    private double WidestM => Math.Max(PreferredM, _routing.LandClearanceM + MarginM);

    /// <param name="bounds">The ground to be searched.</param>
    /// <param name="cellM">The size of the index's cells.</param>
    /// <param name="stops">Places that the route must pass through, however near a building they are.</param>
    /// <param name="ignored">What to leave out.</param>
    public Barriers In(Box bounds, double cellM, IReadOnlyList<Place> stops, BarrierKind ignored = BarrierKind.None)
    {
        var barriers = new Barriers(bounds, cellM);
        var groups = new Dictionary<object, int>();
        var obstacles = Outlines(bounds).Concat((ignored & Crossable) == Crossable ? [] : Crossings(bounds));
        foreach (var (barrier, shape, group) in obstacles.Where(each => (each.Barrier.Kind & ignored) == 0))
        {
            // Dwellings take the numbers from zero up.
            groups.TryAdd(group ?? shape, -1 - groups.Count);
            var isBesideStop = stops.Any(stop => barrier.PreferredM > 0 && shape.DistanceTo(stop.X, stop.Y) < barrier.PreferredM);
            barriers.Add(isBesideStop ? barrier with { PreferredM = 0 } : barrier, shape.Edges, groups[group ?? shape]);
        }

        if (!ignored.HasFlag(BarrierKind.Building))
        {
            AddDwellings(barriers, bounds, stops);
        }

        return barriers;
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

        return In(box, box.Width, [], Crossable).Test(place.To(place)).Blocker is { } near
            ? $"is within {Figures.Metres(near.ClearanceM ?? 0)} of {near.Name}{Remedy(near)}"
            : null;
    }

    private static string Remedy(Barrier barrier) => barrier.Kind == BarrierKind.Land ? ", which is barred unless land_rules allow it" : "";

    private void AddDwellings(Barriers barriers, Box bounds, IReadOnlyList<Place> stops)
    {
        var dwellings = study.Population.Dwellings;
        var unavoidable = new Barrier(BarrierKind.Building, "a dwelling", LeastM);
        var usual = unavoidable with { PreferredM = PreferredM };
        var besideStopM = PreferredM + study.Population.FootprintRadiusM;
        study.Population.Grid.Visit(bounds.Grown(besideStopM), points =>
        {
            foreach (var i in points)
            {
                var place = new Place(dwellings.X[i], dwellings.Y[i]);
                var footprint = dwellings.Footprints?[i] is { } outline ? new IndexedShape(outline) : null;
                var building = usual;
                foreach (var stop in stops)
                {
                    var distanceM = stop.DistanceTo(place);
                    if (distanceM < besideStopM && (footprint?.DistanceTo(stop.X, stop.Y) ?? distanceM) < PreferredM)
                    {
                        building = unavoidable;
                    }
                }

                if (footprint is null)
                {
                    barriers.Add(building, place.To(place), i);
                }
                else
                {
                    barriers.Add(building, footprint.Edges, i);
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

        foreach (var patch in study.Population.PatchesNear(bounds, PreferredM).Where(patch => patch.Kind != PatchKind.SparseCensus))
        {
            // An outline whose buildings are not mapped may have one right at its edge.
            var barrier = patch.IsMapped
                ? new Barrier(BarrierKind.Area, NameOf(patch), MarginM)
                : new Barrier(BarrierKind.Area, NameOf(patch), LeastM) { PreferredM = PreferredM };
            yield return new(barrier, patch.Indexed);
        }

        foreach (var site in study.Receptors.Sites.Near(near))
        {
            var building = new Barrier(BarrierKind.Building, $"the site \"{site.Name}\"", LeastM) { PreferredM = PreferredM };
            foreach (var part in site.Parts)
            {
                yield return new(building, new IndexedShape(part.Shape));
            }
        }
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
