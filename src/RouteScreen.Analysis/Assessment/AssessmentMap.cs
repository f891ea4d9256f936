using System.Text.Json;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Assessment;

/// <summary>An assessment saves one map, and one record of its settings and notices, which serve the results of all its steps.</summary>
internal static class AssessmentMap
{
    private static readonly JsonElement NoSettings = JsonElement.Parse("{}");

    /// <summary>A step's result without what the assessment holds for it.</summary>
    public static T? Bare<T>(T? step)
        where T : JobResult => step is null ? null : (T)((JobResult)step with
        {
            Settings = NoSettings,
            Inputs = [],
            Unconfirmed = [],
            Warnings = [],
            Notices = [],
            Decisions = [],
            OtherBases = [],
            Map = null,
        });

    /// <summary>A step's result, whole enough to be shown.</summary>
    public static T Whole<T>(this AssessmentResult result, T step)
        where T : JobResult => (T)((JobResult)step with
        {
            Settings = result.Settings,
            Inputs = result.Inputs,
            Notices = result.Notices,
            Map = result.Map,
        });

    public static AssessmentResult WithMap(this AssessmentResult result, PreparedStudy study, Stages stages)
    {
        // The hand-over is for the recommended route alone.
        var chosen = stages.Routes.Where(each => each.Route.FeatureName == result.Recommended).ToList();
        var curves = stages.Qra;
        var handed = curves is null
            ? null
            : curves with { Routes = [.. curves.Routes.IntersectBy(chosen.Select(each => each.Route.Name), route => route.Name)] };
        return result with
        {
            Map = stages.Screening.Map?.With(
                map => map with { TownCentres = StudyMap.Layer(study, LayerRole.TownCentres), Hca = StudyMap.Layer(study, LayerRole.Hca) },
                map => map with
                {
                    HandOver = handed is null ? null : HandOver.Of(chosen[0].Study, handed),
                    Figures = map.Figures with { Stretches = curves is null ? [] : QraMap.Save(curves) },
                }),
        };
    }

    public static AssessmentResult Restore(AssessmentResult result, MapData map) => result with
    {
        Search = result.Search is { } search ? RoutingMap.Restore(search, map) : null,
        Screening = result.Screening is { } screening ? screening with { Routes = ScreeningMap.Restore(screening.Routes, map) } : null,
        Qra = result.Qra is { } curves ? QraMap.Restore(curves, map) : null,
    };
}
