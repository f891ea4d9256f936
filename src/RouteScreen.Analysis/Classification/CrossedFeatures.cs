using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A railway, road or water that is not in the roads layer. <paramref name="Word"/> is the user's own for it.</summary>
internal sealed record CrossedFeature(FeatureCrossed Kind, string? Name, string? Word, Shape Shape, Attributes Attributes);

internal static class CrossedFeatures
{
    // A shallower crossing is one at this angle, with a parallel run on each side of it.
    private const double LeastAngleDeg = 20;

    /// <summary>The length of pipe that it takes to get a distance across a line, at the angle at which it is crossed.</summary>
    public static double AlongPipeM(Centreline line, IndexedShape crossed, double chainageM, double acrossM)
    {
        var (x, y) = line.PointAt(chainageM);
        var edge = crossed.Edges.Segments[crossed.Edges.Nearest(x, y).GetValueOrDefault().Index];
        var angleDeg = Math.Max(LeastAngleDeg, edge.AngleDeg(line.SegmentAt(chainageM)));
        return acrossM / Math.Sin(double.DegreesToRadians(angleDeg));
    }

    public static bool AreMapped(PreparedStudy study) =>
        study.Data.Layer(LayerRole.Crossings).Count > 0 || study.Study.Land.All.Any(land => KindOf(land) is not null);

    /// <summary>A superset of those within a distance of a route. A land rule that ignores a kind does not excuse it from a code.</summary>
    public static IEnumerable<CrossedFeature> Near(PreparedStudy study, Centreline line, double distanceM)
    {
        bool IsNear(Shape shape) => Box.Of(shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= distanceM * distanceM;
        var crossings =
            from feature in study.Data.Layer(LayerRole.Crossings)
            where IsNear(feature.Shape)
            let kind = CrossingKinds.Of(feature)
            where kind is not null
            select new CrossedFeature(kind.Value, feature.Name, feature.Attributes.Text("kind"), feature.Shape, feature.Attributes);
        var ofLand =
            from land in study.Study.Land.All
            let kind = KindOf(land)
            where kind is not null && IsNear(land.Shape)
            select new CrossedFeature(kind.Value, land.Name, WordOf(land), land.Shape, land.Feature.Attributes);
        return crossings.Concat(ofLand);
    }

    /// <summary>A coastline is the edge of the sea, which is there as an outline.</summary>
    private static FeatureCrossed? KindOf(LandFeature land) => land switch
    {
        { Role: not LayerRole.Land } or { Kind.Name: LandKinds.Coast } => null,
        { Kind.ListedAs: CrossingKind.Rail } => FeatureCrossed.Rail,
        { Kind.ListedAs: CrossingKind.River or CrossingKind.Water } => FeatureCrossed.River,
        _ => null,
    };

    /// <summary>OpenStreetMap calls a watercourse a stream only if it can be jumped across.</summary>
    private static string? WordOf(LandFeature land) => land.Feature.Attributes.Text("water_kind") switch
    {
        "stream" => "brook",
        var word => word ?? land.Feature.Attributes.Text("kind"),
    };
}
