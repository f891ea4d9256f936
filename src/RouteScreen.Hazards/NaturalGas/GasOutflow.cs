using RouteScreen.Hazards.Fire;

namespace RouteScreen.Hazards.NaturalGas;

/// <summary>Methane at line conditions, with the usual transmission-line estimate of its compressibility.</summary>
internal readonly record struct LineGas(double PressureBarg, double TemperatureC)
{
    public const double HeatOfCombustionJKg = 50e6;

    private const double GasConstantJKgK = 518.3;
    private const double HeatCapacityRatio = 1.31;
    private const double DischargeCoefficient = 0.62;

    public double PressurePa => (PressureBarg * 1e5) + 101_325;

    public double DensityKgM3 => PressurePa / (Math.Max(0.8, 1 - (PressureBarg / 500)) * GasConstantJKgK * HumidAir.Kelvin(TemperatureC));

    /// <summary>The isothermal speed of sound.</summary>
    public double SoundMS => Math.Sqrt(PressurePa / DensityKgM3);

    /// <summary>Steady choked flow through a sharp hole.</summary>
    public double LeakKgS(double holeM) => DischargeCoefficient * Math.PI / 4 * holeM * holeM * Math.Sqrt(
        HeatCapacityRatio * PressurePa * DensityKgM3
        * Math.Pow(2 / (HeatCapacityRatio + 1), (HeatCapacityRatio + 1) / (HeatCapacityRatio - 1)));
}

/// <summary>
/// Flow from both ends of a ruptured gas line. Behind each choked end lies a zone of steady isothermal flow, which lengthens as the pipe
/// empties; the mass missing from the zone gives the time. Once the zone reaches the closed end, the flow decays exponentially.
/// </summary>
internal sealed class GasOutflow
{
    private const double RoughnessM = 45e-6;

    /// <summary>
    /// The flow falls off along a real zone, so it meets less friction than a steady one. Calibrated on unsteady solutions.
    /// </summary>
    private const double FrictionShare = 0.6;

    private readonly List<(double TimeS, double RateKgS, double ReleasedKg)> _history = [];
    private readonly double _inventoryKg;

    /// <param name="gas">The gas before the rupture.</param>
    /// <param name="boreM">Inside diameter.</param>
    /// <param name="branchM">The length that feeds each end. It is taken as at least the first zone's, a few hundred diameters.</param>
    public GasOutflow(LineGas gas, double boreM, double branchM)
    {
        var (density, bothEndsM2) = (gas.DensityKgM3, Math.PI / 2 * boreM * boreM);
        var scaleM = 2 * boreM / (FrictionShare * DarcyFriction(boreM));

        // The ratio of line density to exit density starts at e, from the expansion wave, and grows.
        double ZoneM(double ratio) => scaleM * ((((ratio * ratio) - 1) / 2) - Math.Log(ratio));
        _inventoryKg = bothEndsM2 * density * Math.Max(branchM, ZoneM(Math.E));
        _history.Add((0, bothEndsM2 * density * gas.SoundMS / Math.E, 0));
        for (var ratio = Math.E; _history.Count < 2 || ZoneM(ratio) <= branchM; ratio *= 1.005)
        {
            var heldM = scaleM * (((Math.Pow(ratio, 3) - 1) / 3) - (ratio - 1)) / ratio;
            var rate = bothEndsM2 * density * gas.SoundMS / ratio;
            var released = bothEndsM2 * density * (ZoneM(ratio) - heldM);
            var last = _history[^1];
            _history.Add((last.TimeS + ((released - last.ReleasedKg) * 2 / (rate + last.RateKgS)), rate, released));
        }
    }

    public static double DarcyFriction(double boreM) => Math.Pow(2 * Math.Log10(3.7 * Math.Max(boreM, 1e-3) / RoughnessM), -2);

    public (double RateKgS, double ReleasedKg) At(double timeS)
    {
        var next = _history.FindIndex(point => point.TimeS > timeS);
        if (next < 0)
        {
            var last = _history[^1];
            var leftKg = _inventoryKg - last.ReleasedKg;
            var decay = Math.Exp(-(timeS - last.TimeS) * last.RateKgS / leftKg);
            return (last.RateKgS * decay, _inventoryKg - (leftKg * decay));
        }

        var (a, b) = (_history[next - 1], _history[next]);
        var share = (timeS - a.TimeS) / (b.TimeS - a.TimeS);
        return (double.Lerp(a.RateKgS, b.RateKgS, share), double.Lerp(a.ReleasedKg, b.ReleasedKg, share));
    }
}
