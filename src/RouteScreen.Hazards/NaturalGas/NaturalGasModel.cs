using System.Collections.Concurrent;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Fire;

namespace RouteScreen.Hazards.NaturalGas;

/// <summary>Ignited releases of natural gas: a fireball and crater fire from a rupture, and an upright jet fire from a leak.</summary>
internal sealed class NaturalGasModel : IConsequenceModel
{
    public const string FireballRadius = "fireball_radius";

    private const double SixteenInchesMm = 406.4;
    private const int FootprintSteps = 128;

    public IReadOnlyList<Fluid> Fluids { get; } = [Fluid.NaturalGas];

    public string SettingsTable => "natural_gas";

    public Consequence Assess(PipeSettings pipe, ConsequenceSettings settings)
    {
        PipeCheck.Check(pipe);
        var gas = settings.NaturalGas;
        var fires = new GasFires(pipe, gas, settings.AirTemperatureC);
        var ignition = gas.RuptureIgnition ?? (pipe.DiameterMm > SixteenInchesMm ? 0.30 : 0.09);
        var hole = fires.Jet(gas.HoleMm);
        return new Consequence
        {
            Scenarios =
            [
                .. Rupture("rupture, immediate ignition", gas.ImmediateShare, fires.Immediate),
                .. Rupture("rupture, delayed ignition", 1 - gas.ImmediateShare, fires.Delayed),
                Burning("hole, jet fire", ReleaseSize.Hole, gas.HoleIgnition, hole, gas),
                Burning("pinhole, jet fire", ReleaseSize.Pinhole, gas.PinholeIgnition, fires.Jet(gas.PinholeMm), gas),
            ],
            HazardDistances = new(() =>
            [
                new(FireballRadius, "Fireball radius", fires.Fireball.RadiusM),
                .. Distances("immediate", "immediate ignition", fires.Immediate, gas),
                .. Distances("delayed", "delayed ignition", fires.Delayed, gas),
                .. Distances("hole", "jet fire from a hole", hole, gas),
            ]),
            Casualty = Invariant($"a thermal dose of {gas.CasualtyTdu:0} tdu while escaping ({gas.VulnerableTdu:0} for vulnerable people)"),
            Caveats =
            [
                "The gas fire model is for screening: pure methane, flat ground, an upright flame in still air, and no blast or debris. "
                + "Its flame is calibrated on one published 914 mm case, whose escape distances it under-predicts by up to a fifth. "
                + "Setting consequence.natural_gas.escape_m_s to 1.5 closes that gap.",
            ],
            Notices = [.. OutOfRange(pipe)],
            Unconfirmed = ["The piloted ignition criterion for wood, the fireball's radius and the free flame's length (recalled)"],
            Figures =
            [
                new("rupture_initial_kg_s", "Rupture: first release rate, both ends (kg/s)", fires.Outflow.At(0).RateKgS),
                new("rupture_30_s_kg_s", "Rupture: release rate after 30 s (kg/s)", fires.Outflow.At(30).RateKgS),
                new("rupture_300_s_kg_s", "Rupture: release rate after 300 s (kg/s)", fires.Outflow.At(300).RateKgS),
                new("rupture_ignition", "Rupture: chance of ignition", ignition),
                new("fireball_kg", "Fireball mass (kg)", fires.Outflow.At(fires.FireballS).ReleasedKg),
                new("fireball_s", "Fireball duration (s)", fires.FireballS),
                new("hole_kg_s", "Hole: release rate (kg/s)", fires.LeakKgS(gas.HoleMm)),
            ],
        };

        // Planning practice assumes more ignitions than the record shows. The extra ones count towards the dangerous dose alone.
        IEnumerable<Scenario> Rupture(string name, double share, FireHistory fire)
        {
            var burning = Burning(name, ReleaseSize.Rupture, ignition * share, fire, gas);
            yield return burning;
            if (gas.ZoneIgnition > ignition)
            {
                yield return new($"{name} (planning zones only)", ReleaseSize.Rupture, weather: null, (gas.ZoneIgnition - ignition) * share,
                    (level, whereabouts) => level == HarmLevel.DangerousDose ? burning.Footprint(level, whereabouts) : Footprint.None);
            }
        }
    }

    private static IEnumerable<Notice> OutOfRange(PipeSettings pipe)
    {
        if (pipe.PressureBarg is < 7 or > 150 || pipe.DiameterMm is < 100 or > 1422)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "The gas fire model is meant for lines of 100 to 1,422 mm at 7 to 150 barg. "
                + Invariant($"This one is {pipe.DiameterMm:0.#} mm at {pipe.PressureBarg:0.#} barg."));
        }
    }

    private static HazardDistance[] Distances(string key, string words, FireHistory fire, NaturalGasSettings gas) =>
    [
        new($"building_burning_{key}", $"Buildings ignite, {words}", fire.BuildingBurningM),
        new($"escape_{key}", $"Escape without shelter, {words}", fire.EscapeM(new(gas.EscapeMS, gas.CasualtyTdu))),
        new(
            $"escape_vulnerable_{key}",
            $"Escape of vulnerable people, {words}",
            fire.EscapeM(new(gas.VulnerableEscapeMS, gas.VulnerableTdu))),
        new($"dangerous_dose_{key}", $"Dangerous dose outdoors, {words}", fire.EscapeM(new(gas.EscapeMS, gas.DangerousTdu))),
    ];

    private static Scenario Burning(string name, ReleaseSize size, double probability, FireHistory fire, NaturalGasSettings gas)
    {
        var known = new ConcurrentDictionary<(bool Dangerous, bool Indoors, bool Vulnerable), Footprint>();

        // A casualty here is a death, and a vehicle is no shelter from a fire.
        return new(name, size, weather: null, probability, (level, whereabouts) => known.GetOrAdd(
            (level == HarmLevel.DangerousDose,
                whereabouts is Whereabouts.Indoors or Whereabouts.VulnerableIndoors,
                whereabouts is Whereabouts.VulnerableOutdoors or Whereabouts.VulnerableIndoors),
            who => Harm(fire, gas, who.Dangerous, who.Indoors, who.Vulnerable)));
    }

    private static Footprint Harm(FireHistory fire, NaturalGasSettings gas, bool dangerous, bool indoors, bool vulnerable)
    {
        var runner = vulnerable ? new Runner(gas.VulnerableEscapeMS, gas.VulnerableTdu) : new Runner(gas.EscapeMS, gas.CasualtyTdu);
        if (dangerous)
        {
            // Zones are drawn for land that is not yet built on, so no shelter is credited, and a burning house is a dangerous dose.
            return Footprint.Disc(
                indoors ? fire.BuildingBurningM : fire.EscapeM(runner with { DoseTdu = Math.Min(runner.DoseTdu, gas.DangerousTdu) }));
        }

        var reach = indoors ? fire.BuildingBurningM : fire.EscapeM(runner);
        var harm = Enumerable.Range(0, FootprintSteps + 1)
            .Select(step => fire.HarmProbability(reach * step / FootprintSteps, indoors, runner, gas.SheltersPerHa / 1e4))
            .ToArray();
        return Footprint.Round(reach, distance =>
        {
            var place = distance / reach * FootprintSteps;
            var step = Math.Min((int)place, FootprintSteps - 1);
            return double.Lerp(harm[step], harm[step + 1], place - step);
        });
    }
}
