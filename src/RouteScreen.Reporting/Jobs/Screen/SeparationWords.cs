using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>A type's separation distance, in the same words beside the verdict and in the map's key.</summary>
internal static class SeparationWords
{
    public static string OfEveryType(ScreeningResult result) =>
        $"{Of(result, 1)} (Type 1), {Of(result, 2)} (Type 2) and {Of(result, 3)} (Type 3)";

    /// <summary>"919 m", or "919 to 963 m" if it differs along the routes.</summary>
    public static string Of(ScreeningResult result, int type)
    {
        var unit = result.Units().Distance;
        var distances = Distances(result, type);
        return Varies(result, type) ? $"{unit.Number(distances.Min())} to {unit.Text(distances.Max())}" : unit.Text(distances[0]);
    }

    public static bool Varies(ScreeningResult result, int type) =>
        Distances(result, type).Select(result.Units().Distance.Number).Distinct().Count() > 1;

    private static double[] Distances(ScreeningResult result, int type) =>
    [
        .. result.AllRoutes.SelectMany(route => route.Sections).Select(section => section.SeparationM).DefaultIfEmpty(result.SeparationM)
            .Select(apart => apart.For(type)),
    ];
}
