using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Transects;

/// <summary>What a transect carries: the meaning of its figures and, if the study has routes, their zones.</summary>
internal static class TransectMap
{
    public static TransectResult WithMap(this TransectResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(() => Gather(study, result), map => Complete(map, study.Data, result)),
    };

    public static TransectResult Restore(TransectResult result, MapData map) =>
        result with { Figures = map.Figures.Release, Hazards = map.Figures.Hazards };

    private static MapData Gather(PreparedStudy study, TransectResult result)
    {
        var unmapped = StudyMap.Of(study) with { Routes = [], DrawnRoutes = [] };
        if (result.ZonesM is null || study.Data.Routes.Count == 0)
        {
            return unmapped;
        }

        try
        {
            return PlanningMap.Zoned(study);
        }
        catch (InputException error)
        {
            // The transect is for the study's own pipe, and stands whatever is wrong with a route's.
            return unmapped with { NoZonesBecause = error.Message };
        }
    }

    // A transect counts nobody, so the people are not settled just to draw the edge of their data.
    private static MapData Complete(MapData map, StudyData data, TransectResult result) =>
        MapCropper.Cropped(map with { Backdrop = StudyMap.BackdropOf(data, data.Coverage) }, areasWithinM: 0) with
        {
            Figures = new SavedFigures { Release = result.Figures, Hazards = result.Hazards },
        };
}
