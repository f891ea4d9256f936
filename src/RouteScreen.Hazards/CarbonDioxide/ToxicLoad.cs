using MathNet.Numerics;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>CO2's toxic load, the integral of concentration to the eighth power, in ppm⁸·min.</summary>
internal static class ToxicLoad
{
    /// <summary>The standard normal deviate of 99%: SLOT is taken to kill 1% and SLOD half.</summary>
    private const double OnePercent = 2.326348;

    public static double Steady(double moleFraction, double seconds)
    {
        var squared = moleFraction * moleFraction * 1e12;
        return squared * squared * squared * squared * seconds / 60;
    }

    /// <summary>The probability of death, by the probit through SLOT and SLOD.</summary>
    public static double Probit(double load, double slot, double slod) =>
        0.5 * SpecialFunctions.Erfc(-OnePercent * Math.Log(load / slod) / Math.Log(slod / slot) / Math.Sqrt(2));

    /// <summary>The load below which the probit gives less than about 1 in 100,000.</summary>
    public static double Negligible(double slot, double slod) => slod * Math.Pow(slot / slod, 4.265 / OnePercent);
}
