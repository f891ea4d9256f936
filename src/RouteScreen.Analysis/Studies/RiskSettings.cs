using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>risk</c> table.</summary>
internal sealed record RiskSettings
{
    [Setting("A table of individual risk against distance. Without one, it is computed from the pipe")]
    public string? Transect { get; init; }

    [Setting("Multiples of the resident risk, for columns that the transect lacks")]
    public ExposureFactors Factors { get; init; } = new();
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
