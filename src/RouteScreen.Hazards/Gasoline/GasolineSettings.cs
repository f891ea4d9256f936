namespace RouteScreen.Hazards.Gasoline;

/// <summary>The study's <c>consequence.gasoline</c> table.</summary>
internal sealed record GasolineSettings
{
    private const string Ukopa = "UKOPA RAWG/07/003";

    [Setting("Density of the liquid", Source = "implied by the pool radius formula of " + Ukopa, Min = 400, Max = 1200)]
    public double DensityKgM3 { get; init; } = 740;

    [Setting("Diameter of a pinhole", Source = Ukopa, Min = 0.1, Max = 3000)]
    public double PinholeMm { get; init; } = 10;

    [Setting("Diameter of a hole", Source = Ukopa, Min = 0.1, Max = 3000)]
    public double HoleMm { get; init; } = 50;

    [Setting("Flow from a rupture over the pumped flow", Source = Ukopa, Positive = true, Max = 10)]
    public double RuptureFlowFactor { get; init; } = 1.03;

    [Setting("Share of releases that spray", Source = Ukopa, Max = 1)]
    public double SprayShare { get; init; } = 0.16;

    [Setting("Chance that a spray ignites", Source = Ukopa, Max = 1)]
    public double SprayIgnition { get; init; } = 0.1;

    [Setting("Chance that a pool ignites at once", Source = Ukopa, Max = 0.5)]
    public double ImmediateIgnition { get; init; } = 0.025;

    [Setting("Chance that a pool ignites after the pumps stop", Source = Ukopa, Max = 0.5)]
    public double DelayedIgnition { get; init; } = 0.025;

    [Setting("Time to stop the pumps", Source = Ukopa, Positive = true, Max = 86_400)]
    public double ShutOffS { get; init; } = 300;

    [Setting(
        "Depth of the pool at delayed ignition",
        Source = "calibrated on the five lines of " + Ukopa + ", which omits it", Min = 1, Max = 1000)]
    public double PoolDepthMm { get; init; } = 15;

    [Setting("Chance that the soil soaks some of the pool up", Source = Ukopa, Max = 1)]
    public double SoakInShare { get; init; } = 0.5;

    [Setting("Diameter of a pool after soak-in over its full diameter", Source = Ukopa, Min = 0.01, Max = 1)]
    public double SoakInDiameter { get; init; } = 0.7;

    [Setting("Burning rate", Source = Ukopa, Min = 0.001, Max = 1)]
    public double BurningKgM2S { get; init; } = 0.067;

    [Setting("Surface emissive power of the flame", Source = Ukopa, Positive = true, Max = 500)]
    public double FlameKwM2 { get; init; } = 100;

    [Setting("Flux from which nobody escapes, indoors or out", Source = Ukopa, Min = 1)]
    public double HarmKwM2 { get; init; } = 14.7;

    [Setting("Wind speed that tilts the flame", Source = Ukopa, Max = 30)]
    public double WindMS { get; init; } = 5;

    [Setting("Relative humidity, as a share", Source = SettingAttribute.Ours, Min = 0.05, Max = 1)]
    public double Humidity { get; init; } = 0.6;
}
