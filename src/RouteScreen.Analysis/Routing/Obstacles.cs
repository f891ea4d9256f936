using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>Gathers what stands in a route's way from a study's layers.</summary>
internal sealed class Obstacles(PreparedStudy study, RiskModel risk, double buildingM)
{
    // Keeps a route clear after its vertices are rounded, or saved in another coordinate system.
    private const double MarginM = 1;

    public Barriers In(Box bounds, double cellM, BarrierKind ignored = BarrierKind.None)
    {
        var barriers = new Barriers(bounds, cellM);
        foreach (var (barrier, shape) in Outlines(bounds).Concat(Lines(bounds)).Where(each => (each.Barrier.Kind & ignored) == 0))
        {
            barriers.Add(barrier, shape.Edges);
        }

        var (dwellings, building) = (study.Population.Dwellings, new Barrier(BarrierKind.Building, "a dwelling", buildingM + MarginM));
        study.Population.Grid.Visit(bounds.Grown(buildingM + study.Population.FootprintRadiusM), points =>
        {
            foreach (var i in ignored.HasFlag(BarrierKind.Building) ? [] : points)
            {
                if (dwellings.Footprints?[i] is { } footprint)
                {
                    barriers.Add(building, new IndexedShape(footprint).Edges);
                }
                else
                {
                    barriers.Add(building, new Segment(dwellings.X[i], dwellings.Y[i], dwellings.X[i], dwellings.Y[i]));
                }
            }
        });
        return barriers;
    }

    /// <summary>Why no route can pass through a point, in words that follow "it"; null if one can.</summary>
    public string? Forbids(Place place)
    {
        if (!study.Population.Coverage.Contains(place.X, place.Y))
        {
            return "is outside the coverage of the population data, and land with no data is not empty land";
        }

        var box = new Box(place.X, place.Y, place.X, place.Y).Grown(buildingM + MarginM);
        var around = Outlines(box)
            .FirstOrDefault(each => each.Barrier.Kind != BarrierKind.Coverage && each.Shape.Contains(place.X, place.Y));
        return around.Barrier is { } inside
            ? $"is inside {inside.Name}"
            : In(box, box.Width, BarrierKind.Road | BarrierKind.Toll).Test(place.To(place), out _, out _) is { } near
                ? $"is within {Figures.Metres(near.ClearanceM ?? 0)} of {near.Name}"
                : null;
    }

    private IEnumerable<(Barrier Barrier, IndexedShape Shape)> Outlines(Box bounds)
    {
        var near = bounds.Grown(buildingM + MarginM).ToEnvelope();
        var edge = new Barrier(BarrierKind.Coverage, "the edge of the population data", MarginM);
        yield return (edge, new IndexedShape(study.Population.Coverage.Outline));
        foreach (var land in study.Data.Layer(LayerRole.NoGo).Where(land => land.Shape.EnvelopeInternal.Intersects(near)))
        {
            var noGoName = land.Name is null ? $"no-go land ({land.Attributes.Origin})" : $"the no-go land \"{land.Name}\"";
            yield return (new Barrier(BarrierKind.NoGo, noGoName, MarginM), new IndexedShape(land.Shape));
        }

        // An outline may have a building right at its edge.
        var patches = study.Population.PatchesNear(bounds, buildingM + MarginM);
        foreach (var patch in patches.Where(patch => patch.Kind != PatchKind.SparseCensus))
        {
            var name = patch.Name is { } known ? $"the settlement \"{known}\""
                : patch.Kind == PatchKind.Cluster ? "a cluster of dwellings"
                : "an unnamed settlement";
            yield return (new Barrier(BarrierKind.Area, name, (patch.IsMapped ? 0 : buildingM) + MarginM), patch.Indexed);
        }

        foreach (var site in study.Receptors.Sites.Near(Box.Of(near)))
        {
            var building = new Barrier(BarrierKind.Building, $"the site \"{site.Name}\"", buildingM + MarginM);
            foreach (var part in site.Parts)
            {
                yield return (building, new IndexedShape(part.Shape));
            }
        }
    }

    private IEnumerable<(Barrier Barrier, IndexedShape Shape)> Lines(Box bounds)
    {
        var (routing, screening) = (study.Settings.Routing, study.Settings.Screening);
        var main = study.Receptors.Roads.SectionsIn(bounds)
            .Where(section => section.Road.IsMajor || section.Road.Class <= RoadClass.Primary);
        foreach (var (road, _, lines) in main)
        {
            var crossingDeg = routing.MinCrossingDeg is > 0 and var least ? least : 90;
            var fails = !road.IsMajor
                && risk[Exposure.Vehicle] is { } vehicle
                && road.Traffic.CrossingEv(vehicle, crossingDeg) >= screening.Allowance;
            yield return (new Barrier(BarrierKind.Road, road.Name, null)
            {
                CostM = routing.RoadCostM,
                FlaggedM = fails ? screening.WindowM : 0,
                LeastAngleDeg = routing.MinCrossingDeg,
            }, lines);
        }

        foreach (var feature in study.Data.Layer(LayerRole.Costs))
        {
            if (CostLayer.CrossingM(feature) is { } costM)
            {
                // A polygon's edge is crossed on the way in and again on the way out.
                var tollM = feature.Shape is IPolygonal ? costM / 2 : costM;
                var toll = new Barrier(BarrierKind.Toll, feature.Name ?? "", null) { CostM = tollM };
                yield return (toll, new IndexedShape(feature.Shape));
            }
        }
    }
}
