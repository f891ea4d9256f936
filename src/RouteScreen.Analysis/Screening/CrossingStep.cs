using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>Lists what a route crosses. Only roads have people on them for the sums: railway passengers are not counted.</summary>
internal static class CrossingStep
{
    // A route that passes through a vertex meets two edges at one place.
    private const double SamePlaceM = 0.01;

    public static List<Crossing> Along(Study study, Route route, IEnumerable<RoadFinding> roads)
    {
        var ofRoads = roads.Where(road => road.Relation == RoadRelation.Crossing).Select(road => new Crossing
        {
            Kind = CrossingKind.Road,
            Name = road.Name,
            ChainageM = road.ChainageM,
            LengthM = 0,
            AngleDeg = road.AngleDeg ?? 0,
        });
        var ofLayer =
            from feature in study.Data.Layer(LayerRole.Crossings)
            let kind = KindOf(feature)
            where kind is not null
            from crossing in Of(route.Line, feature.Shape, kind.GetValueOrDefault(), feature.Name)
            select crossing;
        var ofPipes =
            study.Network.Existing.SelectMany(pipe => Of(route.Line, pipe.Line.ToLineString(), CrossingKind.Pipeline, pipe.FeatureName));
        return
        [
            .. ofRoads.Concat(ofLayer).Concat(ofPipes).DistinctBy(each => (each.Kind, each.Name, Math.Round(each.ChainageM / SamePlaceM)))
                .OrderBy(each => each.ChainageM).ThenBy(each => each.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>The railways at or within a distance of a route.</summary>
    public static IEnumerable<string> RailwaysNear(Study study, Route route, double distanceM) =>
        from feature in study.Data.Layer(LayerRole.Crossings)
        where KindOf(feature) == CrossingKind.Rail && route.Line.Nearest(feature.Shape, distanceM) is not null
        select feature.Name ?? "an unnamed railway";

    private static CrossingKind? KindOf(MapFeature feature) => CrossingKinds.Of(feature) switch
    {
        FeatureCrossed.Road => CrossingKind.Road,
        FeatureCrossed.Rail => CrossingKind.Rail,
        FeatureCrossed.River => CrossingKind.River,
        FeatureCrossed.Pipeline => CrossingKind.Pipeline,
        _ => null,
    };

    private static IEnumerable<Crossing> Of(Centreline line, Shape shape, CrossingKind kind, string? name)
    {
        if (Box.Of(shape.EnvelopeInternal).DistanceSquared(line.Bounds) > 0)
        {
            yield break;
        }

        var indexed = new IndexedShape(shape);
        foreach (var stretch in Interval.Merge(line.Within(indexed, 0), SamePlaceM))
        {
            var (x, y) = line.PointAt(stretch.FromM);
            var edge = indexed.Edges.Segments[indexed.Edges.Nearest(x, y).GetValueOrDefault().Index];
            yield return new Crossing
            {
                Kind = kind,
                Name = name ?? $"Unnamed {SettingKey.SnakeCase(kind.ToString())}",
                ChainageM = stretch.MiddleM,
                LengthM = stretch.LengthM < SamePlaceM ? 0 : stretch.LengthM,
                AngleDeg = edge.AngleDeg(line.SegmentAt(stretch.FromM)),
            };
        }
    }
}
