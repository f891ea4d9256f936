using RouteScreen.Hazards.Fire;

namespace RouteScreen.Hazards.NaturalGas;

/// <summary>The fires that one gas pipe can feed.</summary>
internal sealed class GasFires
{
    /// <summary>How long a fire is followed after it ignites.</summary>
    private const double DurationS = 900;

    private readonly NaturalGasSettings _settings;
    private readonly HumidAir _air;
    private readonly double _boreM;

    public GasFires(PipeSettings pipe, NaturalGasSettings settings, double airTemperatureC)
    {
        (_settings, _air) = (settings, new HumidAir(airTemperatureC, settings.Humidity));
        _boreM = (PipeSettings.Require(pipe.DiameterMm, "diameter_mm") - (2 * PipeSettings.Require(pipe.WallMm, "wall_mm"))) / 1000;
        Gas = new LineGas(PipeSettings.Require(pipe.PressureBarg, "pressure_barg"), pipe.TemperatureC);

        // All the gas that the expansion wave reaches before the valves shut is taken to escape.
        Outflow = new GasOutflow(Gas, _boreM, (pipe.ValveSpacingKm * 500) + (Gas.SoundMS * settings.ValveClosureS));

        // The fireball burns what is released in its own lifetime. The iteration contracts by a third or better each time.
        FireballS = Enumerable.Range(0, 20).Aggregate(10.0, (seconds, _) => Fireball.DurationS(Outflow.At(seconds).ReleasedKg));
        Fireball = new Fireball(Outflow.At(FireballS).ReleasedKg, settings.FireballKwM2, _air);
        Immediate = new([.. Spells(0, FireballS, _ => Fireball), .. Spells(FireballS, DurationS, Crater)]);
        Delayed = new([.. Spells(settings.DelayS, settings.DelayS + DurationS, Crater)]);
    }

    public LineGas Gas { get; }

    public GasOutflow Outflow { get; }

    public Fireball Fireball { get; }

    public double FireballS { get; }

    /// <summary>A fireball, then a crater fire.</summary>
    public FireHistory Immediate { get; }

    /// <summary>A crater fire alone.</summary>
    public FireHistory Delayed { get; }

    public double LeakKgS(double holeMm) => Gas.LeakKgS(Math.Min(holeMm / 1000, _boreM));

    public FireHistory Jet(double holeMm)
    {
        var flame = Flame(LeakKgS(holeMm));
        return new([.. Spells(0, DurationS, _ => flame)]);
    }

    /// <summary>Spells that lengthen as the fire settles and people get further away.</summary>
    private static IEnumerable<FireSpell> Spells(double fromS, double toS, Func<double, IFlame> flameAt)
    {
        for (var (start, step) = (fromS, 0.25); start < toS; start += step, step *= 1.06)
        {
            var end = Math.Min(start + step, toS);
            yield return new(start, end, flameAt((start + end) / 2));
        }
    }

    private UprightFlame Crater(double timeS) => Flame(Outflow.At(timeS).RateKgS);

    private UprightFlame Flame(double rateKgS)
    {
        var heatW = rateKgS * LineGas.HeatOfCombustionJKg;
        return new(_settings.RadiatedShare * heatW / 1000, _settings.FlameHeightShare * UprightFlame.FreeLengthM(heatW), _air);
    }
}
