namespace RouteScreen.Hazards.Failures;

/// <summary>A user's own multipliers, one for each cause.</summary>
internal sealed record CauseFactors
{
    private const double Most = 1e6;
    private const string Neutral = "no published figure, so no change";

    public static CauseFactors None { get; } = new();

    [Setting("Multiplies third-party interference", Source = Neutral, Max = Most)]
    public double Interference { get; init; } = 1;

    [Setting("Multiplies corrosion", Source = Neutral, Max = Most)]
    public double Corrosion { get; init; } = 1;

    [Setting("Multiplies material and construction defects", Source = Neutral, Max = Most)]
    public double Material { get; init; } = 1;

    [Setting("Multiplies ground movement", Source = Neutral, Max = Most)]
    public double GroundMovement { get; init; } = 1;

    [Setting("Multiplies other causes", Source = Neutral, Max = Most)]
    public double Other { get; init; } = 1;

    public static CauseFactors Of(Func<FailureCause, double> factor) => new()
    {
        Interference = factor(FailureCause.Interference),
        Corrosion = factor(FailureCause.Corrosion),
        Material = factor(FailureCause.Material),
        GroundMovement = factor(FailureCause.GroundMovement),
        Other = factor(FailureCause.Other),
    };

    public double For(FailureCause cause) => cause switch
    {
        FailureCause.Interference => Interference,
        FailureCause.Corrosion => Corrosion,
        FailureCause.Material => Material,
        FailureCause.GroundMovement => GroundMovement,
        _ => Other,
    };

    public CauseFactors Times(CauseFactors other) => Of(cause => For(cause) * other.For(cause));
}
