using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The high consequence areas of 49 CFR 195.450. The settlement outlines stand for the Census Bureau's places, and so does any other
/// development area. Waterways count where they say that they are navigable. The rest must be given in the hca layer.
/// </summary>
internal static class HighConsequenceAreas
{
    // A high population area has this many people, at 1,000 or more to the square mile.
    private const double HighPeople = 50_000;
    private const double HighPerHa = 1000 / (640 * UsUnits.AcreHa);

    /// <summary>A superset of those within a distance of a route, each with its name and kind.</summary>
    public static IEnumerable<(IndexedShape Shape, string Label)> Near(PreparedStudy study, Centreline line, double distanceM)
    {
        var places =
            from patch in study.Population.PatchesNear(line, distanceM)
            where patch.Kind == PatchKind.Settlement || patch.Area is not null
            select (patch.Indexed, Label(patch));
        var waterways =
            from water in CrossedFeatures.Near(study, line, distanceM)
            where water.Kind == FeatureCrossed.River && WaterCrossing.IsNavigable(water) == true
            select (new IndexedShape(water.Shape), $"{water.Name ?? "unnamed water"} (navigable waterway)");
        var given =
            from area in study.Data.Layer(LayerRole.Hca)
            where Box.Of(area.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= distanceM * distanceM
            select (new IndexedShape(area.Shape), $"{area.Name ?? "unnamed area"} ({area.Attributes.Text("kind") ?? "given as an HCA"})");
        return places.Concat(waterways).Concat(given);
    }

    private static string Label(Patch patch)
    {
        if (patch.Kind != PatchKind.Settlement)
        {
            return $"{patch.Area?.Name} (taken for a populated area)";
        }

        var isHigh = patch.People >= HighPeople && patch.People >= HighPerHa * patch.Hectares;
        return $"{patch.Name ?? "unnamed settlement"} ({(isHigh ? "high population" : "other populated")} area)";
    }
}
