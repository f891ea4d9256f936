namespace RouteScreen.Analysis;

/// <summary>The study's <c>classification.cfr195</c> table.</summary>
internal sealed record Cfr195Settings
{
    private const string Ours = SettingAttribute.Ours;
    private const string CoverTable = "49 CFR 195.248(a)";
    private const string Location = "49 CFR 195.210(b)";
    private const string Valves = "49 CFR 195.260";

    [
        Setting(
            "Design factor. Give 0.54 for cold-expanded pipe that was heated afterwards",
            Source = "49 CFR 195.106(a)",
            Min = 0.05,
            Max = 1),
    ]
    public double DesignFactor { get; init; } = 0.72;

    [Setting("Seam joint factor", Source = "49 CFR 195.106(e), for all but furnace-welded pipe", Min = 0.05, Max = 1)]
    public double SeamFactor { get; init; } = 1;

    [Setting("Least cover in industrial, commercial and residential areas")]
    public CoverSettings BuiltUp { get; init; } = new() { SoilM = 0.9144, RockM = 0.762 };

    [Setting("Least cover under wide water")]
    public CoverSettings Water { get; init; } = new() { SoilM = 1.2192, RockM = 0.4572 };

    [Setting("Least cover in the drainage ditches of public roads and railroads")]
    public CoverSettings Ditches { get; init; } = new() { SoilM = 0.9144, RockM = 0.9144 };

    [Setting("Least cover in any other area")]
    public CoverSettings Elsewhere { get; init; } = new() { SoilM = 0.762, RockM = 0.4572 };

    [
        Setting(
            "Water this wide needs more cover, and wider water a valve on each side",
            Source = $"{CoverTable} and 195.260(e)",
            Positive = true),
    ]
    public double WideWaterM { get; init; } = 30.48;

    [Setting("Pipe this near a dwelling, industrial building or place of assembly needs more cover", Source = Location, Max = 1000)]
    public double NearBuildingM { get; init; } = 15.24;

    [Setting("The cover that it needs on top of the usual", Source = Location)]
    public double ExtraCoverM { get; init; } = 0.3048;

    [Setting("Pipe this near a high consequence area could affect it. Without it, the fluid's greatest hazard distance",
        Positive = true, Max = 50_000)]
    public double? CouldAffectM { get; init; }

    [Setting("With elevation, CO2 is also followed over the ground, unless the routes' zones need more ruptures than this", Source = Ours)]
    public int TerrainRuptures { get; init; } = 100;

    [Setting("The most between valves", Source = $"{Valves}(c)", Min = 100)]
    public double ValveSpacingM { get; init; } = 20 * UsUnits.MileM;

    [Setting("The most between valves on pipe that could affect a high consequence area", Source = $"{Valves}(c)", Min = 100)]
    public double HcaValveSpacingM { get; init; } = 15 * UsUnits.MileM;

    [Setting("The same for a highly volatile liquid: ammonia, ethylene, lpg or ngl", Source = $"{Valves}(g) and 195.418(b)(2)", Min = 100)]
    public double HvlValveSpacingM { get; init; } = 7.5 * UsUnits.MileM;

    [Setting("The most from each end of such pipe to the next valve beyond it", Source = $"{Valves}(c)", Min = 100)]
    public double HcaEndToValveM { get; init; } = 7.5 * UsUnits.MileM;

    [
        Setting(
            "The most between the valves on each side of wide water, which adjacent crossings may share",
            Source = $"{Valves}(e)(2)",
            Min = 100),
    ]
    public double WaterValveSpacingM { get; init; } = UsUnits.MileM;

    [Setting("How far from the bank a valve is proposed. Move it out of the 100-year flood plain", Source = Ours, Max = 5000)]
    public double ValveFromBankM { get; init; } = 500 * UsUnits.FootM;
}

internal sealed record CoverSettings
{
    [Setting("In normal excavation", Source = "49 CFR 195.248(a)")]
    public double SoilM { get; init; }

    [Setting("In rock that must be blasted", Source = "49 CFR 195.248(a)")]
    public double RockM { get; init; }

    public double In(bool isRock) => isRock ? RockM : SoilM;
}
