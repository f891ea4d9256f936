using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Classification;

/// <summary>What a classification carries for its maps.</summary>
internal static class ClassesMap
{
    public static ClassificationResult WithMap(this ClassificationResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(
            () => StudyMap.Of(study) with
            {
                TownCentres = StudyMap.Layer(study, LayerRole.TownCentres),
                Hca = StudyMap.Layer(study, LayerRole.Hca),
            },
            map => map.WithBackdrop(study)),
    };
}
