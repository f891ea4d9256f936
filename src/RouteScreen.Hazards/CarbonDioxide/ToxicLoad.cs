using MathNet.Numerics;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>CO2's toxic load, the integral of concentration to the eighth power, in ppm⁸·min.</summary>
internal static class ToxicLoad
{
    /// <summary>The standard normal deviate of 99%: SLOT is taken to kill 1% and SLOD half.</summary>
    private const double OnePercent = 2.326348;

    /// <summary>Four-point Gauss-Legendre quadrature on [0, 1].</summary>
    private static readonly (double At, double Weight)[] Gauss =
        [(0.0694318442, 0.1739274226), (0.3300094782, 0.3260725774), (0.6699905218, 0.3260725774), (0.9305681558, 0.1739274226)];

    public static double Steady(double moleFraction, double seconds)
    {
        var squared = moleFraction * moleFraction * 1e12;
        return squared * squared * squared * squared * seconds / 60;
    }

    /// <summary>The load inside a well-mixed room or car, which goes on after the cloud has passed, until the room has aired.</summary>
    public static double Sheltered(ReadOnlySpan<double> outside, ReadOnlySpan<ReleaseSlice> slices, double changesPerHour)
    {
        var (rate, inside, load) = (changesPerHour / 3600, 0.0, 0.0);
        for (var i = 0; i < slices.Length; i++)
        {
            // After eight air changes the inside has settled.
            var changes = Math.Min(8, rate * slices[i].DurationS);
            var steps = (int)Math.Ceiling(changes);
            for (var step = 0; step < steps; step++)
            {
                foreach (var (at, weight) in Gauss)
                {
                    load += Steady(outside[i] + (inside - outside[i]) * Math.Exp(-at * changes / steps), weight * changes / steps / rate);
                }

                inside = outside[i] + (inside - outside[i]) * Math.Exp(-changes / steps);
            }

            load += Steady(inside, slices[i].DurationS - changes / rate);
        }

        return load + Steady(inside, 1 / (8 * rate));
    }

    /// <summary>The probability of death, by the probit through SLOT and SLOD.</summary>
    public static double Probit(double load, double slot, double slod) =>
        0.5 * SpecialFunctions.Erfc(-OnePercent * Math.Log(load / slod) / Math.Log(slod / slot) / Math.Sqrt(2));

    /// <summary>The load below which the probit gives less than about 1 in 100,000.</summary>
    public static double Negligible(double slot, double slod) => slod * Math.Pow(slot / slod, 4.265 / OnePercent);
}
