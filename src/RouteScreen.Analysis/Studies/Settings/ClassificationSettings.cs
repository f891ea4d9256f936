namespace RouteScreen.Analysis;

internal enum SuburbanExtent
{
    Windows,
    Circles,
}

internal enum HcaMethod
{
    Both,
    Method1,
    Method2,
}

internal enum ImpactDiameter
{
    Nominal,
    Outside,
}

internal enum FittingKind
{
    Bridge,
    Assembly,
    Station,
    Casing,
    Valve,
    Rock,
    Platform,
}

/// <summary>The study's <c>classification</c> table.</summary>
internal sealed record ClassificationSettings
{
    internal const string Comparison = "Goodfellow and Haswell 2006";

    [Setting("The codes that give the verdict: any of igem_td1, pd8010, asme_b318, cfr192 and cfr195. Without it, by country and fluid")]
    public IReadOnlyList<string> Codes { get; init; } = [];

    [Setting("With us, the columns of classify's files are in US units too. It stands for units, if that is not given",
        Source = SettingAttribute.Ours)]
    public UnitSystem Units { get; init; }

    [Setting("An earlier result.json of classify, against which changes of class are listed")]
    public string? Compare { get; init; }

    [Setting("Where mapped dwellings house less than this share of an outline's people, the missing buildings are estimated",
        Source = SettingAttribute.Ours, Max = 1)]
    public double MappedShare { get; init; } = 0.5;

    [Setting("A dwelling that states more people than this, and no units, is counted as several", Source = SettingAttribute.Ours, Min = 1)]
    public double LargestHousehold { get; init; } = 8;

    [Setting("What IGEM/TD/1 and PD 8010-1 share")]
    public UkSettings Uk { get; init; } = new();

    [Setting("IGEM/TD/1")]
    public Td1Settings IgemTd1 { get; init; } = new();

    [Setting("PD 8010-1. For natural gas, a factor or cover that is not given is IGEM/TD/1's")]
    public Pd8010Settings Pd8010 { get; init; } = new();

    [Setting("ASME B31.8 and 49 CFR 192")]
    public UsSettings Us { get; init; } = new();

    [Setting("49 CFR 195, for dense CO2 and liquids")]
    public Cfr195Settings Cfr195 { get; init; } = new();

    [Setting("Valves, bridges, stations, casings, rock and the like, which change what the US codes ask")]
    public IReadOnlyList<FittingSettings> Fittings { get; init; } = [];
}

internal sealed record UkSettings
{
    [Setting(
        "The density between rural and suburban", Source = "IGEM/TD/1 and PD 8010-1, as quoted by Cooper et al. 2016", Positive = true)]
    public double PeoplePerHa { get; init; } = 2.5;

    [Setting("Length of the rolling strip", Source = ClassificationSettings.Comparison, Min = 100)]
    public double StripLengthM { get; init; } = 1600;

    [Setting("Share of the nominal wall that manufacture may lose",
        Source = "implied by " + ClassificationSettings.Comparison + ", Table 5", Max = 0.5)]
    public double WallTolerance { get; init; } = 0.05;

    [Setting(
        "A lower pressure is raised to this in the distance formulas", Source = "recalled from PD 8010-1", Unconfirmed = true, Max = 1000)]
    public double PressureFloorBarg { get; init; } = 35;

    [Setting("A suburban stretch is every strip that is too dense (windows), or ends just past the last dense circle (circles)",
        Source = SettingAttribute.Ours)]
    public SuburbanExtent Extent { get; init; }

    [Setting("A strip this dense is pointed out as a possible town centre", Source = SettingAttribute.Ours, Positive = true)]
    public double TownCandidatePerHa { get; init; } = 30;
}

internal sealed record Td1Settings
{
    private const string Paper = ClassificationSettings.Comparison;

    [Setting("Factor of the stand-in for the building proximity distance",
        Source = "calibrated to two published distances, 49 m and 81 m", Positive = true, Max = 10)]
    public double StandInFactor { get; init; } = 0.51;

    [Setting("Width of the strip, in building proximity distances", Source = Paper, Positive = true, Max = 50)]
    public double StripWidthBpd { get; init; } = 8;

    [Setting("Design factor in a Type R area", Source = Paper, Min = 0.05, Max = 1)]
    public double RuralFactor { get; init; } = 0.72;

    [Setting("Design factor in a Type S area", Source = Paper, Min = 0.05, Max = 1)]
    public double SuburbanFactor { get; init; } = 0.3;

    [Setting("Nominal wall from which a Type S area allows the higher factor", Source = Paper, Positive = true)]
    public double ThickWallMm { get; init; } = 19.05;

    [Setting("Design factor of thick pipe in a Type S area", Source = Paper, Min = 0.05, Max = 1)]
    public double ThickWallFactor { get; init; } = 0.5;

    [Setting("Least cover", Source = Paper)]
    public double CoverM { get; init; } = 1.1;

    [Setting(
        "Proximity distance in a Type S area, for pipe that meets its design factor and is thicker than close_wall_mm", Source = Paper)]
    public double CloseProximityM { get; init; } = 3;

    [Setting("Minimum wall above which close_proximity_m applies", Source = Paper)]
    public double CloseWallMm { get; init; } = 11.91;
}

internal sealed record Pd8010Settings
{
    private const string Recalled = "recalled from PD 8010-1";

    [Setting("Substance factor Q, in place of the substance's own", Positive = true, Max = 10)]
    public double? SubstanceFactor { get; init; }

    [Setting("Width of the corridor on each side, in minimum distances. Without it, 3 for category C and otherwise 4",
        Positive = true, Max = 25)]
    public double? CorridorDistances { get; init; }

    [Setting("Take the corridor from the transect's 0.3-per-million distance instead, if that is beyond the minimum distance")]
    public bool RiskCorridor { get; init; }

    [Setting("Design factor in Class 1", Source = Recalled, Unconfirmed = true, Min = 0.05, Max = 1)]
    public double RuralFactor { get; init; } = 0.72;

    [Setting("Design factor in Class 2", Source = Recalled, Unconfirmed = true, Min = 0.05, Max = 1)]
    public double SuburbanFactor { get; init; } = 0.3;

    [Setting("Least cover in Class 1", Source = Recalled, Unconfirmed = true)]
    public double RuralCoverM { get; init; } = 0.9;

    [Setting("Least cover in Class 2", Source = Recalled, Unconfirmed = true)]
    public double SuburbanCoverM { get; init; } = 1.2;
}

internal sealed record UsSettings
{
    [Setting("End Classes 2 to 4 at 220 yards from the buildings that cause them, as 49 CFR 192.5(c) allows")]
    public bool TrimClusters { get; init; }

    [Setting("Tall buildings prevail in a mile when they are more than this share of its mapped buildings",
        Source = SettingAttribute.Ours, Max = 0.99)]
    public double TallShare { get; init; } = 0.5;

    [Setting("The fewest tall buildings in a mile that can prevail", Source = SettingAttribute.Ours, Min = 1)]
    public double LeastTall { get; init; } = 2;

    [Setting("A crossing extends this far each side of the centreline of a road or railway",
        Source = SettingAttribute.Ours, Positive = true, Max = 200)]
    public double CrossingM { get; init; } = 15;

    [Setting("Which high-consequence areas fill hca: both, method1 or method2", Source = SettingAttribute.Ours)]
    public HcaMethod HcaMethod { get; init; }

    [Setting("Factor of the potential impact radius", Source = "49 CFR 192.903, for natural gas", Positive = true, Max = 10)]
    public double ImpactFactor { get; init; } = 0.69;

    [Setting("The diameter in that radius: nominal, or outside, which is greater below 14 inches", Source = "49 CFR 192.903")]
    public ImpactDiameter ImpactDiameter { get; init; }

    [Setting("A building of no stated use or head count is taken for a gathering if it has this much floor for each of 20 people",
        Source = SettingAttribute.Ours, Positive = true)]
    public double FloorPerPersonM2 { get; init; } = 10;

    [Setting("ASME B31.8 design factors for Classes 1 to 4. Start with 0.8 for Division 1",
        Source = ClassificationSettings.Comparison, Min = 0.05, Max = 1)]
    public IReadOnlyList<double> AsmeFactors { get; init; } = [0.72, 0.6, 0.5, 0.4];

    [Setting("ASME B31.8 least cover for Classes 1 to 4", Source = ClassificationSettings.Comparison + "; Class 4 is taken as Class 3")]
    public IReadOnlyList<double> AsmeCoversM { get; init; } = [0.6096, 0.762, 0.762, 0.762];

    [Setting("49 CFR 192 design factors for Classes 1 to 4", Source = "49 CFR 192.111", Min = 0.05, Max = 1)]
    public IReadOnlyList<double> CfrFactors { get; init; } = [0.72, 0.6, 0.5, 0.4];

    [Setting("49 CFR 192 least cover in normal soil for Classes 1 to 4", Source = "49 CFR 192.327(a)")]
    public IReadOnlyList<double> CfrCoversM { get; init; } = [0.762, UsUnits.YardM, UsUnits.YardM, UsUnits.YardM];

    [Setting("49 CFR 192 least cover in consolidated rock for Classes 1 to 4", Source = "49 CFR 192.327(a)")]
    public IReadOnlyList<double> CfrRockCoversM { get; init; } = [0.4572, 0.6096, 0.6096, 0.6096];

    [Setting("49 CFR 192 least cover under navigable water, in soil. In rock it is that of Class 2", Source = "49 CFR 192.327(e)")]
    public double CfrNavigableCoverM { get; init; } = 1.2192;
}

internal sealed record FittingSettings
{
    [Setting("The route's name. Needed when the study has several routes")]
    public string? Route { get; init; }

    [Setting("What it is: valve, bridge, assembly, station, platform, rock, or casing, which lifts the cap at a crossing")]
    public FittingKind? Kind { get; init; }

    [Setting("Chainage where it starts")]
    public double? FromM { get; init; }

    [Setting("Chainage where it ends. A valve needs none")]
    public double? ToM { get; init; }
}
