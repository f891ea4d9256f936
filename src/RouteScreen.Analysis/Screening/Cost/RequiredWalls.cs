using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>The least wall along a route, under the code that governs its study.</summary>
internal static class RequiredWalls
{
    /// <summary>Stretches for which the code gives no wall are left out.</summary>
    public static List<(Interval Where, double WallMm)> Along(PreparedStudy study, Route route) =>
    [
        .. from stretch in RouteClassifier.Classify(study, route).Result.Classes.For(DesignCode.Pd8010)
           where stretch.MinWallMm is not null
           select (new Interval(stretch.FromM, stretch.ToM), stretch.MinWallMm.GetValueOrDefault()),
    ];
}
