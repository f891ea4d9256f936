using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>Dry air over flat ground: its state and its wind profile.</summary>
/// <param name="Stability">Sets how fast a passive plume widens.</param>
/// <param name="FrictionMS">The friction velocity.</param>
/// <param name="ObukhovM">The Obukhov length: positive if stable, infinite if neutral.</param>
/// <param name="RoughnessM">The roughness length.</param>
/// <param name="TemperatureK">Near the ground.</param>
/// <param name="PressurePa">Near the ground.</param>
internal sealed record Air(
    Stability Stability, double FrictionMS, double ObukhovM, double RoughnessM, double TemperatureK, double PressurePa = Air.StandardPa)
{
    public const double StandardPa = 101325;
    public const double ZeroCelsiusK = 273.15;
    public const double Gravity = 9.81;
    public const double Karman = 0.41;
    public const double MolarMass = 0.02896;
    public const double HeatCapacity = 1006;
    public const double MolarGasConstant = 8.314462;

    /// <summary>Short, so that the plume does not meander and concentrations are near their peak.</summary>
    private const double AveragingS = 18.75;

    private static readonly IReadOnlyList<EmbeddedTable.Row> Classes = EmbeddedTable.Load<Air>("stability.tsv");

    public double Density => PressurePa * MolarMass / (MolarGasConstant * TemperatureK);

    /// <summary>The exponent of the power law through the winds at 2 m and 10 m.</summary>
    public double WindExponent => Math.Log(WindAt(10) / WindAt(2)) / Math.Log(5);

    /// <summary>A passive plume's sigma y, over the distance to the power 0.9.</summary>
    public double Spread => Classes[(int)Stability].Number("spread") * Math.Pow(AveragingS / 600, 0.2);

    public static Air Of(Stability stability, double windMS, double roughnessM, double temperatureK)
    {
        var row = Classes[(int)stability];
        var obukhovM = row.OptionalNumber("coefficient") is { } coefficient ? coefficient * Math.Pow(roughnessM, row.Number("exponent"))
            : double.PositiveInfinity;
        var unit = new Air(stability, 1, obukhovM, roughnessM, temperatureK);
        return unit with { FrictionMS = windMS / unit.WindAt(10) };
    }

    public double WindAt(double heightM)
    {
        var correction = -4.7 * heightM / ObukhovM;
        if (ObukhovM < 0)
        {
            var k = Math.Pow(1 - 15 * heightM / ObukhovM, 0.25);
            correction = 2 * Math.Log((1 + k) / 2) + Math.Log((1 + k * k) / 2) - 2 * Math.Atan(k) + Math.PI / 2;
        }

        return FrictionMS / Karman * (Math.Log(1 + heightM / RoughnessM) - correction);
    }
}
