namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>What a CO2 line holds, and how it comes out through each size of failure.</summary>
internal sealed class Blowdown
{
    private readonly CarbonDioxideSettings _settings;
    private readonly Isentrope _fluid;
    private readonly Lazy<ReleaseHistory> _rupture;

    public Blowdown(PipeSettings pipe, CarbonDioxideSettings settings)
    {
        _settings = settings;
        State = LineState(pipe);
        _fluid = new Isentrope(State);
        var pumpedKgS = (pipe.FlowM3H ?? 0) / 3600 * State.Density;
        Line = new Isolation(BoreM(pipe), 500 * pipe.ValveSpacingKm, 1000 * settings.FeedingKm, settings.ValveClosureS, pumpedKgS);
        _rupture = new(() => Outflow.Rupture(_fluid, Line));
    }

    public FluidState State { get; }

    public Isolation Line { get; }

    public ColdGas Gas => ColdGas.CarbonDioxide(State.Enthalpy);

    /// <summary>The jet's speed at atmospheric pressure, before it meets the crater.</summary>
    public double JetMS => _fluid.JetSpeedMS();

    public ReleaseHistory History(ReleaseSize size) => size switch
    {
        ReleaseSize.Pinhole => Hole(_settings.PinholeMm),
        ReleaseSize.Hole => Hole(_settings.HoleMm),
        _ => _rupture.Value,
    };

    private static double BoreM(PipeSettings pipe) =>
        (PipeSettings.Require(pipe.DiameterMm, "diameter_mm") - 2 * PipeSettings.Require(pipe.WallMm, "wall_mm")) / 1000;

    private static FluidState LineState(PipeSettings pipe)
    {
        var (barg, temperatureK) = (PipeSettings.Require(pipe.PressureBarg, "pressure_barg"), pipe.TemperatureC + Air.ZeroCelsiusK);
        var pressurePa = barg * 1e5 + Air.StandardPa;
        var densePa = temperatureK < SpanWagner.WarmestSaturationK ? SpanWagner.Saturation(temperatureK).Vapour.PressurePa
            : SpanWagner.CriticalPa;
        var saysDense = pipe.Fluid == Fluid.Co2Dense;
        if (saysDense != pressurePa >= densePa)
        {
            throw new InputException(
                Invariant($"CO2 at {barg} barg and {pipe.TemperatureC} °C is {(saysDense ? "a gas" : "dense")}, not {pipe.Substance}: ")
                + Invariant($"at that temperature it is dense above {(densePa - Air.StandardPa) / 1e5:0.0} barg. ")
                + $"Set pipeline.substance to {(saysDense ? Substance.GaseousCo2 : Substance.DenseCo2)}, "
                + "or correct pipeline.pressure_barg or pipeline.temperature_c.");
        }

        return barg >= 1 ? SpanWagner.AtPressure(temperatureK, pressurePa)
            : throw new InputException("The CO2 model needs pipeline.pressure_barg of 1 or more. Below that, import a transect.");
    }

    private ReleaseHistory Hole(double mm) => Outflow.Hole(_fluid, Line, Math.Min(mm / 1000, Line.BoreM), _settings.DischargeCoefficient);
}
