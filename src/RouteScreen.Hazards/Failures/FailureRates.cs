namespace RouteScreen.Hazards.Failures;

internal enum FailureCause
{
    Interference,
    Corrosion,
    Material,
    GroundMovement,
    Other,
}

/// <summary>Failures per km and year, by size.</summary>
internal readonly record struct SizeRates(double Pinhole, double Hole, double Rupture)
{
    public double Total => Pinhole + Hole + Rupture;

    public double this[ReleaseSize size] => size switch
    {
        ReleaseSize.Pinhole => Pinhole,
        ReleaseSize.Hole => Hole,
        _ => Rupture,
    };

    public static SizeRates Of(Func<ReleaseSize, double> rate) =>
        new(rate(ReleaseSize.Pinhole), rate(ReleaseSize.Hole), rate(ReleaseSize.Rupture));

    public SizeRates Times(double factor) => new(Pinhole * factor, Hole * factor, Rupture * factor);
}

/// <summary>Failures per km and year, by cause and size. Equal rates compare equal, however they were reached.</summary>
internal sealed record FailureRates(
    SizeRates Interference, SizeRates Corrosion, SizeRates Material, SizeRates GroundMovement, SizeRates Other)
{
    public SizeRates this[FailureCause cause] => cause switch
    {
        FailureCause.Interference => Interference,
        FailureCause.Corrosion => Corrosion,
        FailureCause.Material => Material,
        FailureCause.GroundMovement => GroundMovement,
        _ => Other,
    };

    public static FailureRates Of(Func<FailureCause, SizeRates> rates) => new(
        rates(FailureCause.Interference),
        rates(FailureCause.Corrosion),
        rates(FailureCause.Material),
        rates(FailureCause.GroundMovement),
        rates(FailureCause.Other));

    /// <summary>The rate of one size from all causes.</summary>
    public double PerKmYear(ReleaseSize size) => Interference[size] + Corrosion[size] + Material[size] + GroundMovement[size] + Other[size];
}
