using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>The least wall along a route: the heaviest that any of its study's leading codes asks for.</summary>
internal static class RequiredWalls
{
    /// <summary>Stretches for which no code gives a wall are left out.</summary>
    public static List<(Interval Where, double WallMm)> Along(PreparedStudy study, Route route)
    {
        var classes = RouteClassifier.Classify(study, route).Result.Classes;
        var walls =
            from code in LeadingCodes.Of(study.Settings, route.Pipe).Intersect(DesignCodes.All)
            from stretch in classes.For(code)
            select (new Interval(stretch.FromM, stretch.ToM), (Func<double, double>)(wallMm => Math.Max(wallMm, stretch.MinWallMm ?? 0)));
        return [.. Overlay.Apply(route.Line.LengthM, 0.0, [.. walls]).Where(stretch => stretch.Value > 0)];
    }
}
