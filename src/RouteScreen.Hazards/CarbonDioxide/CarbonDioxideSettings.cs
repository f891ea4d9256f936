namespace RouteScreen.Hazards.CarbonDioxide;

internal enum ToxicCriterion
{
    Slot,
    Slod,
    Probit,
}

/// <summary>The study's <c>consequence.co2</c> table.</summary>
internal sealed record CarbonDioxideSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("Who counts as a casualty: anyone over SLOT, anyone over SLOD, or deaths by the probit", Source = "Cooper et al., Hazards 26")]
    public ToxicCriterion Criterion { get; init; } = ToxicCriterion.Slot;

    [Setting(
        "Specified level of toxicity, in ppm⁸·min, taken to kill 1%",
        Source = "HSE, second-hand", Unconfirmed = true, Positive = true)]
    public double Slot { get; init; } = 1.5e40;

    [Setting("Significant likelihood of death, in ppm⁸·min, taken to kill half", Source = "HSE, second-hand", Unconfirmed = true,
        Positive = true)]
    public double Slod { get; init; } = 1.5e41;

    [Setting("Diameter of a pinhole", Source = Ours, Positive = true, Max = 3000)]
    public double PinholeMm { get; init; } = 10;

    [Setting("Diameter of a hole", Source = Ours, Positive = true, Max = 3000)]
    public double HoleMm { get; init; } = 50;

    [Setting("Discharge coefficient of a hole", Source = Ours, Min = 0.1, Max = 1)]
    public double DischargeCoefficient { get; init; } = 0.62;

    [Setting("Time from the failure until the block valves have shut and the pumps have stopped", Source = Ours, Max = 86400)]
    public double ValveClosureS { get; init; } = 900;

    [Setting("Pipe on each side of a failure that feeds it while the valves are open", Source = Ours, Max = 1000)]
    public double FeedingKm { get; init; } = 50;

    [Setting(
        "How much of the release people are exposed to, from its start",
        Source = "Purple Book", Unconfirmed = true, Min = 1, Max = 240)]
    public double ExposureMin { get; init; } = 30;

    [Setting("Steady spells of equal mass that stand for the falling release rate", Source = Ours, Min = 1, Max = 40)]
    public int Slices { get; init; } = 5;

    [Setting("Half-width of the source at the crater", Source = Ours, Min = 0.5, Max = 200)]
    public double CraterHalfWidthM { get; init; } = 5;

    [Setting("CO2's share of the mass that leaves the crater. Below 1, air has been drawn in", Source = Ours, Min = 0.05, Max = 1)]
    public double SourceMassFraction { get; init; } = 1;

    [Setting("The jet that rises from the crater")]
    public CraterJetSettings Jet { get; init; } = new();

    [Setting("Roughness length of the ground", Source = Ours, Min = 1e-5, Max = 1)]
    public double RoughnessM { get; init; } = 0.1;

    [Setting("Limit concentrations to those of the whole release let go at once. Without it, still air gives unphysical distances",
        Source = Ours)]
    public bool InventoryCap { get; init; } = true;

    [Setting("Multiplies the load outdoors, for fluctuations in concentration. 1 ignores them", Source = "Gant and Kelsey",
        Unconfirmed = true, Min = 1, Max = 1000)]
    public double FluctuationFactor { get; init; } = 50;

    [Setting("Air changes an hour in a house", Source = "HSE practice", Unconfirmed = true, Min = 0.01, Max = 100)]
    public double HouseAirChanges { get; init; } = 2;

    [Setting("Air changes an hour in a car", Source = "36 to 48 measured with the fan on (PubMed 9470106)", Min = 0.01, Max = 500)]
    public double CarAirChanges { get; init; } = 40;

    [Setting("Vulnerable people are harmed by a load this many times smaller", Source = Ours, Min = 1, Max = 1e4)]
    public double VulnerableFactor { get; init; } = 10;

    [Setting("Share of people outdoors who escape across the wind. The rest stay", Source = Ours, Max = 1)]
    public double EscapingShare { get; init; }

    [Setting("Time in the cloud before they set off", Source = Ours, Max = 3600)]
    public double EscapeDelayS { get; init; } = 60;

    [Setting("Their speed", Source = Ours, Min = 0.1, Max = 10)]
    public double EscapeSpeedMS { get; init; } = 2.5;

    [Setting("A vulnerable person's speed", Source = Ours, Min = 0.1, Max = 10)]
    public double VulnerableSpeedMS { get; init; } = 1;
}
