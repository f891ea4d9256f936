using MathNet.Numerics.RootFinding;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>A release at rest and at atmospheric pressure, before it meets the air. Only CO2 has solids.</summary>
internal sealed record ColdGas(double MolarMass, double HeatCapacity, double TemperatureK, double SolidShare = 0)
{
    private const double SublimesK = 194.7;
    private const double LatentHeat = 573_000;

    // Enthalpies at one atmosphere and the sublimation temperature, on the equation of state's scale.
    private const double VapourEnthalpy = 422_600;
    private const double SolidEnthalpy = -151_700;

    public double VapourDensity => Air.StandardPa * MolarMass / (Air.MolarGasConstant * TemperatureK);

    /// <summary>
    /// CO2 that has come to rest in the crater, keeping the enthalpy it had in the line: vapour and dry ice, or warmer vapour.
    /// </summary>
    public static ColdGas CarbonDioxide(double lineEnthalpy)
    {
        const double heatCapacity = 800;
        var spare = lineEnthalpy - VapourEnthalpy;
        return new(
            0.04401, heatCapacity, SublimesK + Math.Max(0, spare) / heatCapacity, Math.Max(0, -spare) / (VapourEnthalpy - SolidEnthalpy));
    }

    /// <summary>Mixes with air adiabatically. Dry ice remains only while the vapour is saturated, and has mass but no volume.</summary>
    /// <param name="air">What it mixes with.</param>
    /// <param name="share">The release's share of the mixture's mass.</param>
    public (double Density, double MoleFraction, double TemperatureK) MixedWith(Air air, double share)
    {
        var (own, theirs) = (HeatCapacity * share, Air.HeatCapacity * (1 - share));
        double Temperature(double solid) =>
            (own * TemperatureK + theirs * air.TemperatureK + LatentHeat * (solid - share * SolidShare)) / (own + theirs);
        double Moles(double solid) => (share - solid) / MolarMass + (1 - share) / Air.MolarMass;
        double Fraction(double solid) => (share - solid) / MolarMass / Moles(solid);
        double Supersaturation(double solid) =>
            Fraction(solid) - SpanWagner.SublimationPa(Math.Max(50, Temperature(solid))) / air.PressurePa;

        var solid = SolidShare > 0 && Supersaturation(0) > 0 ? Brent.FindRoot(Supersaturation, 0, 0.999 * share, 1e-7, 200) : 0;
        return (air.PressurePa / (Air.MolarGasConstant * Temperature(solid) * Moles(solid)), Fraction(solid), Temperature(solid));
    }
}

/// <summary>A table of one release mixed with one air in every proportion, which the plumes of all rates share.</summary>
internal sealed class Mixture
{
    private const int Steps = 200;

    // Both are divided by the share, so that they stay accurate when it is tiny.
    private readonly (double Excess, double Fraction)[] _table = new (double, double)[Steps + 1];

    public Mixture(ColdGas gas, Air air)
    {
        for (var i = 0; i <= Steps; i++)
        {
            var share = Math.Max(1e-6, (double)i / Steps);
            var (density, fraction, _) = gas.MixedWith(air, share);
            _table[i] = ((density / air.Density - 1) / share, fraction / share);
        }
    }

    /// <summary>The mixture's density over the air's, less one, and the release's mole fraction.</summary>
    public (double DensityExcess, double MoleFraction) At(double share)
    {
        var below = Math.Min(Steps - 1, (int)(share * Steps));
        var (low, high, along) = (_table[below], _table[below + 1], share * Steps - below);
        return (share * double.Lerp(low.Excess, high.Excess, along), share * double.Lerp(low.Fraction, high.Fraction, along));
    }
}
