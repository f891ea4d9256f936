namespace RouteScreen.Analysis;

/// <summary>The defaults that depend on where a study is. They become its settings, so every job follows them and records them.</summary>
internal static class LocalDefaults
{
    /// <param name="settings">As the user gave them.</param>
    /// <param name="given">The keys that the user set, which are left alone.</param>
    /// <param name="found">Where the study's layers are; null if they have no place on the earth.</param>
    public static StudySettings Applied(StudySettings settings, IReadOnlySet<string> given, Country? found)
    {
        var country = settings.Country ?? found;
        var localUnits = country == Country.Us ? UnitSystem.Us : UnitSystem.Metric;
        var roads = settings.Screening.Roads;
        return settings with
        {
            Country = country,
            Units = settings.Units ?? (given.Contains("classification.units") ? settings.Classification.Units : localUnits),
            Screening = settings.Screening with { Roads = roads with { Numbers = roads.Numbers ?? RoadNumbersOf(country) } },
            Qra = given.Contains("qra.criterion") ? settings.Qra : settings.Qra with { Criterion = CriterionOf(country, settings.Qra) },
        };
    }

    private static RoadNumbers? RoadNumbersOf(Country? country) => country switch
    {
        null => null,
        Country.Us => RoadNumbers.Us,
        Country.Uk => RoadNumbers.British,
        _ => RoadNumbers.None,
    };

    private static string CriterionOf(Country? country, QraSettings usual) => country switch
    {
        Country.Netherlands => "dutch",
        Country.HongKong => "hong-kong",
        _ => usual.Criterion,
    };
}
