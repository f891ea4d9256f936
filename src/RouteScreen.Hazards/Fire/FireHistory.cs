namespace RouteScreen.Hazards.Fire;

/// <summary>A short spell in which a fire does not change. Times run from the failure.</summary>
internal readonly record struct FireSpell(double FromS, double ToS, IFlame Flame);

/// <summary>Someone running straight away from a fire, and the dose in (kW/m²)^(4/3) s that harms them.</summary>
internal readonly record struct Runner(double SpeedMS, double DoseTdu);

/// <summary>A fire from ignition onwards, and what it does to buildings and to people who run from it.</summary>
internal sealed class FireHistory
{
    /// <summary>Piloted ignition of wood: (flux − 14.7 kW/m²) × time^(2/3) reaches 118.6.</summary>
    private const double WoodFluxKwM2 = 14.7;
    private const double WoodIgnition = 118.6;

    /// <summary>About strong sunshine: whoever gets this far is safe.</summary>
    private const double HarmlessKwM2 = 1;

    private readonly IReadOnlyList<FireSpell> _spells;
    private readonly Lazy<double> _burningM;

    public FireHistory(IReadOnlyList<FireSpell> spells)
    {
        _spells = spells;
        _burningM = new(() => Reach.Of(distance => BuildingIgnitesS(distance) is not null));
    }

    public double BuildingBurningM => _burningM.Value;

    /// <summary>The least distance from which someone in the open escapes without shelter.</summary>
    public double EscapeM(Runner runner) => Reach.Of(distance => RunBeforeHarmM(distance, runner) is not null);

    /// <summary>When a building catches fire, or null if it never does. The criterion is integrated, since the flux changes.</summary>
    public double? BuildingIgnitesS(double distanceM)
    {
        var left = Math.Pow(WoodIgnition, 1.5);
        foreach (var (from, to, flame) in _spells)
        {
            var rate = Math.Pow(Math.Max(flame.FluxKwM2(distanceM) - WoodFluxKwM2, 0), 1.5);
            if (rate * (to - from) >= left)
            {
                return from + (left / rate);
            }

            left -= rate * (to - from);
        }

        return null;
    }

    /// <summary>
    /// How far someone runs before the dose is reached, or null if it never is. They set off at ignition, or later if told.
    /// </summary>
    public double? RunBeforeHarmM(double distanceM, Runner runner, double startS = 0)
    {
        var (left, run) = (runner.DoseTdu, 0.0);
        foreach (var (from, to, flame) in _spells)
        {
            var seconds = to - Math.Max(from, startS);
            if (seconds <= 0)
            {
                continue;
            }

            var flux = flame.FluxKwM2(distanceM + run + (runner.SpeedMS * seconds / 2));
            var rate = flux > HarmlessKwM2 ? flux * Math.Cbrt(flux) : 0;
            if (rate * seconds >= left)
            {
                return run + (runner.SpeedMS * left / rate);
            }

            left -= rate * seconds;
            run += runner.SpeedMS * seconds;
        }

        return null;
    }

    /// <summary>
    /// The chance of harm to someone who may find shelter. A building protects until it ignites. Shelters are scattered at random,
    /// and count if they lie away from the fire, beyond the burning distance and within the run that the dose allows.
    /// </summary>
    public double HarmProbability(double distanceM, bool indoors, Runner runner, double sheltersPerM2)
    {
        if ((indoors ? BuildingIgnitesS(distanceM) : 0) is not { } start || RunBeforeHarmM(distanceM, runner, start) is not { } run)
        {
            return 0;
        }

        var burning = Math.Max(BuildingBurningM - distanceM, 0);
        return run <= burning ? 1
            : Math.Exp(-sheltersPerM2
                * ((run * run * Math.Acos(burning / run)) - (burning * Math.Sqrt((run * run) - (burning * burning)))));
    }
}
