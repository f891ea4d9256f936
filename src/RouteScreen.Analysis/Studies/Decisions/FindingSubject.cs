using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis;

/// <summary>What a finding is about, by its name and a point on it. A finding may stand for several features of the layers.</summary>
internal sealed record FindingSubject(FeatureKind Kind, string Name, double X, double Y)
{
    // The point is on one feature. Others that were merged with it, or that may be its duplicates, are within this.
    private const double NeighbourM = 250;
    private const double OnFeatureM = 5;

    /// <summary>The features that a correction could be made to, nearest first, each as a decisions file would name it.</summary>
    public IEnumerable<NamedFeature> FeaturesIn(StudyData data) => Kind switch
    {
        FeatureKind.Site => Near(data.Sites.Select(site => (site.Name, site.Shape))),
        FeatureKind.Road => Near(data.Roads.Select(road => (road.Name, road.Lines))).Take(1),
        FeatureKind.Area => Near(data.Areas.Select(area => (area.Name, area.Outline))),
        _ => [new NamedFeature(Kind, null, new Coordinate(X, Y))],
    };

    /// <summary>Those that the finding is named for come before any other that happens to be at the place, as at a junction.</summary>
    private IEnumerable<NamedFeature> Near(IEnumerable<(string? Name, Shape Shape)> features)
    {
        var point = Shapes.Point(X, Y);
        return
            from feature in features
            where feature.Shape.IsWithinDistance(point, NeighbourM)
            let isNamed = feature.Name is not null && Name.Contains(feature.Name, StringComparison.OrdinalIgnoreCase)
            let distanceM = feature.Shape.Distance(point)
            where isNamed || distanceM <= OnFeatureM
            orderby isNamed descending, distanceM
            let at = feature.Shape is ILineal ? DistanceOp.NearestPoints(feature.Shape, point)[0] : feature.Shape.InteriorPoint.Coordinate
            select new NamedFeature(Kind, feature.Name, at);
    }
}

/// <summary>One feature of a layer, by a point on it.</summary>
internal sealed record NamedFeature(FeatureKind Kind, string? Name, Coordinate At);
