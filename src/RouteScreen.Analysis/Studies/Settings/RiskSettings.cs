using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>risk</c> table.</summary>
internal sealed record RiskSettings
{
    [Setting("A table of individual risk against distance. Without one, it is computed from the pipe")]
    public string? Transect { get; init; }

    [Setting("Multiples of the resident risk, for columns that the transect lacks")]
    public ExposureFactors Factors { get; init; } = new();

    [Setting("A transect that ends above this risk is continued down to it", Source = SettingAttribute.Ours, Positive = true, Max = 1e-6)]
    public double Floor { get; init; } = RiskModel.DefaultFloor;

    [Setting(
        "A transect that would have to be continued past this distance is refused",
        Source = SettingAttribute.Ours, Positive = true, Max = 100_000)]
    public double LongestTailM { get; init; } = RiskModel.DefaultLongestTailM;
}

internal sealed record ExposureFactors
{
    [Setting("Risk outdoors over a resident's", Positive = true)]
    public double? Outdoor { get; init; }

    [Setting("Risk in a vehicle over a resident's", Positive = true)]
    public double? Vehicle { get; init; }

    [Setting("Risk to a vulnerable person over a resident's", Positive = true)]
    public double? Vulnerable { get; init; }

    public double? For(Exposure exposure) => exposure switch
    {
        Exposure.Outdoor => Outdoor,
        Exposure.Vehicle => Vehicle,
        Exposure.Vulnerable => Vulnerable,
        _ => 1,
    };
}
