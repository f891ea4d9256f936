using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Fire;

namespace RouteScreen.Hazards.Gasoline;

/// <summary>
/// Spray and pool fires by the method of UKOPA RAWG/07/003. Everyone in a fire or its flux zone is harmed, wherever they are.
/// </summary>
internal sealed class GasolineModel : IConsequenceModel
{
    private const double DischargeCoefficient = 0.62;
    private const double SprayWidthShare = 0.8;

    private static readonly double[] SprayMetresPerBar = [2, 1.5, 1, 0.5];

    public IReadOnlyList<Fluid> Fluids { get; } = [Fluid.Gasoline];

    public bool NeedsWall => false;

    public string SettingsTable => "gasoline";

    /// <summary>The pool that burns the whole pumped flow as fast as it arrives. It sets the inner planning zone.</summary>
    public static double FullFlowPoolRadiusM(PipeSettings pipe, GasolineSettings gasoline) =>
        BurningRadiusM(PumpedKgS(pipe, gasoline), gasoline);

    public Consequence Assess(PipeSettings pipe, ConsequenceSettings settings)
    {
        PipeCheck.Check(pipe);
        var gasoline = settings.Gasoline;
        var air = new HumidAir(settings.AirTemperatureC, gasoline.Humidity);
        var pressure = PipeSettings.Require(pipe.PressureBarg, "pressure_barg");
        var sprayFire = gasoline.SprayShare * gasoline.SprayIgnition;
        var sprays = Array.ConvertAll(SprayMetresPerBar, perBar => Spray(perBar * pressure));
        var scenarios = new List<Scenario>();
        foreach (var size in Enum.GetValues<ReleaseSize>())
        {
            var (name, rate) = (SettingKey.SnakeCase(size.ToString()), ReleaseKgS(size, pipe, gasoline));
            scenarios.AddRange(sprays.Select(spray =>
                new Scenario(
                    Invariant($"{name}, {spray.ReachM:0} m spray fire"), size, weather: null, sprayFire / sprays.Length, (_, _) => spray)));
            scenarios.AddRange(Pools($"{name}, immediate", size, gasoline.ImmediateIgnition, BurningRadiusM(rate, gasoline)));
            scenarios.AddRange(Pools($"{name}, delayed", size, gasoline.DelayedIgnition, SpreadRadiusM(rate, gasoline)));
        }

        var rupture = ReleaseKgS(ReleaseSize.Rupture, pipe, gasoline);
        return new Consequence
        {
            Scenarios = scenarios,
            HazardDistances = new(() =>
            [
                new("pool_radius", "Radius of the pool that burns the pumped flow", FullFlowPoolRadiusM(pipe, gasoline)),
                new("delayed_pool_radius", "Radius of a rupture's pool at delayed ignition", SpreadRadiusM(rupture, gasoline)),
                new("pool_fire_immediate", "Harm downwind of a rupture's immediate pool fire", Pool(
                    BurningRadiusM(rupture, gasoline), gasoline, air).ReachM),
                new("pool_fire_delayed", "Harm downwind of a rupture's delayed pool fire", Pool(
                    SpreadRadiusM(rupture, gasoline), gasoline, air).ReachM),
                new("spray_fire", "Length of the longest spray fire", sprays[0].ReachM),
            ]),
            Casualty = Invariant($"being in a spray or pool fire, or in a flux of {gasoline.HarmKwM2:0.#} kW/m²"),
            Caveats =
            [
                "The gasoline model is UKOPA's generic method for flat ground, with a calibrated pool depth. "
                + "It leaves out fuel that runs downhill or into drains, drain-down after the pumps stop, vapour clouds and pollution.",
            ],
            Notices = pipe.FlowM3H is < 90 or > 1400
                ?
                [
                    Notice.Decisive(
                        NoticeCode.OutsideModelRange,
                        Invariant($"A flow of {pipe.FlowM3H:0.###} m³/h is far from the 180 to 680 m³/h ")
                        + "on which the gasoline model is calibrated."),
                ]
                : [],
            Unconfirmed = ["The correlation for the tilt of a pool fire's flame (recalled)"],
            Figures =
            [
                .. Enum.GetValues<ReleaseSize>().Select(size =>
                    new ModelFigure(
                        $"{SettingKey.SnakeCase(size.ToString())}_kg_s", $"{size}: release rate (kg/s)", ReleaseKgS(size, pipe, gasoline))),
            ],
        };

        // A release whose spray does not burn may still make a pool.
        Scenario[] Pools(string name, ReleaseSize size, double ignition, double radiusM) =>
        [
            PoolFire($"{name} pool fire", size, (1 - sprayFire) * ignition * (1 - gasoline.SoakInShare), radiusM),
            PoolFire(
                $"{name} pool fire after soak-in",
                size,
                (1 - sprayFire) * ignition * gasoline.SoakInShare,
                radiusM * gasoline.SoakInDiameter),
        ];

        Scenario PoolFire(string name, ReleaseSize size, double probability, double radiusM)
        {
            var footprint = new Lazy<Footprint>(() => Pool(radiusM, gasoline, air));
            return new(name, size, weather: null, probability, (_, _) => footprint.Value);
        }
    }

    private static double PumpedKgS(PipeSettings pipe, GasolineSettings gasoline) =>
        PipeSettings.Require(pipe.FlowM3H, "flow_m3_h") is > 0 and var flow
            ? flow / 3600 * gasoline.DensityKgM3
            : throw new InputException(
                "pipeline.flow_m3_h must be above zero for gasoline, since the pumped flow sets the size of every pool.");

    private static double ReleaseKgS(ReleaseSize size, PipeSettings pipe, GasolineSettings gasoline)
    {
        var holeM = (size == ReleaseSize.Hole ? gasoline.HoleMm : gasoline.PinholeMm) / 1000;
        var orifice = DischargeCoefficient * Math.PI / 4 * holeM * holeM * Math.Sqrt(2e5 * pipe.PressureBarg!.Value * gasoline.DensityKgM3);
        return size == ReleaseSize.Rupture
            ? gasoline.RuptureFlowFactor * PumpedKgS(pipe, gasoline)
            : Math.Min(orifice, PumpedKgS(pipe, gasoline));
    }

    private static double BurningRadiusM(double rateKgS, GasolineSettings gasoline) =>
        Math.Sqrt(rateKgS / (Math.PI * gasoline.BurningKgM2S));

    private static double SpreadRadiusM(double rateKgS, GasolineSettings gasoline) =>
        Math.Sqrt(rateKgS * gasoline.ShutOffS / gasoline.DensityKgM3 / (Math.PI * gasoline.PoolDepthMm / 1000));

    /// <summary>An ellipse that starts at the release and lies downwind.</summary>
    private static Footprint Spray(double lengthM) => Footprint.Directional(lengthM, (downwind, across) =>
        double.Hypot(downwind - (lengthM / 2), across / SprayWidthShare) <= lengthM / 2 ? 1 : 0);

    /// <summary>
    /// Quadrants round the wind, so that the flame leans towards someone a quarter of the time, away a quarter, and across half.
    /// </summary>
    private static Footprint Pool(double radiusM, GasolineSettings gasoline, HumidAir air)
    {
        var flame = PoolFlame.Over(radiusM, gasoline.BurningKgM2S, gasoline.WindMS);
        double Harmed(int x, int y) =>
            Reach.Of(
                distance => gasoline.FlameKwM2 * flame.ViewFactor(x * distance, y * distance, air.Transmissivity) >= gasoline.HarmKwM2,
                radiusM);
        var (towards, beside, away) = (Harmed(1, 0), Harmed(0, 1), Harmed(-1, 0));
        return Footprint.Directional(Math.Max(towards, Math.Max(beside, away)), (downwind, across) =>
            double.Hypot(downwind, across) <= (downwind > across ? towards : -downwind > across ? away : beside) ? 1 : 0);
    }
}
