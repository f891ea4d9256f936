namespace RouteScreen.Hazards.NaturalGas;

/// <summary>The study's <c>consequence.natural_gas</c> table.</summary>
internal sealed record NaturalGasSettings
{
    private const string Paper = "ASME B31.8 and IGE/TD/1 comparison paper";
    private const string Egig = Paper + ", Table 1";
    private const string Calibrated = "calibrated on Table 7 of the " + Paper;
    private const string Recalled = "recalled from UK practice";

    [Setting("Chance that a rupture ignites. Without it, 0.09 up to 16 inches and 0.30 above (" + Egig + ")", Max = 1)]
    public double? RuptureIgnition { get; init; }

    [Setting(
        "Least chance that a rupture ignites, for planning zones",
        Source = "twice the 0.25 chance of a fireball in UKOPA/06/0044", Max = 1)]
    public double ZoneIgnition { get; init; } = 0.5;

    [Setting("Chance that a hole ignites", Source = Egig, Max = 1)]
    public double HoleIgnition { get; init; } = 0.02;

    [Setting("Chance that a pinhole ignites", Source = Egig, Max = 1)]
    public double PinholeIgnition { get; init; } = 0.03;

    [Setting("Share of ignited ruptures that ignite at once, with a fireball", Source = Paper, Max = 1)]
    public double ImmediateShare { get; init; } = 0.5;

    [Setting("When the rest ignite", Source = Paper, Max = 600)]
    public double DelayS { get; init; } = 30;

    [Setting("Diameter of a hole", Source = "Pettitt's reading of EGIG", Min = 0.1, Max = 3000)]
    public double HoleMm { get; init; } = 50;

    [Setting("Diameter of a pinhole", Source = "Pettitt's reading of EGIG", Min = 0.1, Max = 3000)]
    public double PinholeMm { get; init; } = 5;

    [Setting("Time until the block valves are shut", Source = SettingAttribute.Ours, Max = 86_400)]
    public double ValveClosureS { get; init; } = 900;

    [Setting("Share of the heat that a crater or jet fire radiates", Source = Calibrated, Min = 0.01, Max = 1)]
    public double RadiatedShare { get; init; } = 0.35;

    [Setting("Height of the flame over the length of a free jet flame", Source = Calibrated, Min = 0.05, Max = 2)]
    public double FlameHeightShare { get; init; } = 0.7;

    [Setting("Surface emissive power of the fireball", Source = Recalled, Unconfirmed = true, Min = 50, Max = 500)]
    public double FireballKwM2 { get; init; } = 270;

    [Setting("Relative humidity, as a share", Source = SettingAttribute.Ours, Min = 0.05, Max = 1)]
    public double Humidity { get; init; } = 0.6;

    [Setting("Thermal dose that makes a casualty", Source = Paper, Min = 50)]
    public double CasualtyTdu { get; init; } = 1800;

    [Setting("Thermal dose that makes a casualty of a vulnerable person", Source = Paper, Min = 50)]
    public double VulnerableTdu { get; init; } = 1060;

    [Setting("HSE's dangerous dose, for planning zones", Source = "UKOPA/06/0044", Min = 50)]
    public double DangerousTdu { get; init; } = 1000;

    [Setting("Speed of escape", Source = Recalled, Unconfirmed = true, Max = 10)]
    public double EscapeMS { get; init; } = 2.5;

    [Setting("A vulnerable person's speed of escape", Source = Recalled, Unconfirmed = true, Max = 10)]
    public double VulnerableEscapeMS { get; init; } = 1;

    [Setting("Buildings that offer shelter", Source = "the Type R limit of 2.5 people a hectare, at 3 a dwelling", Max = 100)]
    public double SheltersPerHa { get; init; } = 0.83;
}
