namespace RouteScreen.Hazards.Fire;

/// <summary>A flame that radiates alike in every compass direction.</summary>
internal interface IFlame
{
    /// <summary>The flux on someone who faces it, this far along the ground from the release.</summary>
    double FluxKwM2(double distanceM);
}

/// <summary>A burning sphere that touches the ground.</summary>
internal sealed class Fireball(double massKg, double emissivePowerKwM2, HumidAir air) : IFlame
{
    public double RadiusM { get; } = 2.9 * Math.Cbrt(massKg);

    public static double DurationS(double massKg) => massKg <= 37_000 ? 0.45 * Math.Cbrt(massKg) : 2.59 * Math.Pow(massKg, 1.0 / 6);

    public double FluxKwM2(double distanceM)
    {
        var toCentre = double.Hypot(distanceM, RadiusM);
        return air.Transmissivity(toCentre - RadiusM) * emissivePowerKwM2 * Math.Pow(RadiusM / toCentre, 2);
    }
}

/// <summary>An upright jet flame, as equal point sources spaced along its axis.</summary>
internal sealed class UprightFlame(double radiatedKw, double heightM, HumidAir air) : IFlame
{
    private const int Sources = 8;

    /// <summary>The length of a free jet flame, by a fit to API 521's flare chart.</summary>
    public static double FreeLengthM(double heatReleaseW) => 0.00326 * Math.Pow(heatReleaseW, 0.478);

    public double FluxKwM2(double distanceM)
    {
        var sum = 0.0;
        for (var source = 0; source < Sources; source++)
        {
            var height = heightM * (source + 0.5) / Sources;
            var squared = (distanceM * distanceM) + (height * height);
            sum += air.Transmissivity(Math.Sqrt(squared)) / squared;
        }

        return radiatedKw > 0 ? radiatedKw / Sources * sum / (4 * Math.PI) : 0;
    }
}
