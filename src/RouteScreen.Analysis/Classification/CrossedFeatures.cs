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

    public static bool AreMapped(PreparedStudy study) => study.Data.Layer(LayerRole.Crossings).Count > 0;

    /// <summary>A superset of those within a distance of a route.</summary>
    public static IEnumerable<CrossedFeature> Near(PreparedStudy study, Centreline line, double distanceM) =>
        from feature in study.Data.Layer(LayerRole.Crossings)
        where Box.Of(feature.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= distanceM * distanceM
        let kind = CrossingKinds.Of(feature)
        where kind is not null
        select new CrossedFeature(kind.Value, feature.Name, feature.Attributes.Text("kind"), feature.Shape, feature.Attributes);
}
