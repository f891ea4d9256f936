using RouteScreen.Geometry.People;
using RouteScreen.Risk;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>screening</c> table.</summary>
internal sealed record ScreeningSettings
{
    public const string Paper = "Cooper et al. 2016";

    private const string Ours = SettingAttribute.Ours;

    [Setting("EV allowed from one area, site or road, or from isolated dwellings", Source = Paper, Positive = true, Max = 1)]
    public double Allowance { get; init; } = 2.5e-5;

    [Setting("EV of one kilometre at which a full QRA is needed", Source = Paper, Positive = true, Max = 1)]
    public double Threshold { get; init; } = 1e-4;

    [Setting("Length of pipe that the allowance and threshold apply to", Source = Paper, Min = 100, Max = 10_000)]
    public double WindowM { get; init; } = 1000;

    [Setting("Double the representative densities, for people on both sides of the pipe", Source = Paper)]
    public bool BothSides { get; init; }

    [Setting("People in a dwelling that states no head count", Source = "IGEM/TD/1, second-hand", Positive = true, Max = 1000)]
    public double Occupancy { get; init; } = 3;

    [Setting("Outlines less than this far apart are one area", Source = Ours, Max = 5000)]
    public double JoinM { get; init; } = 200;

    [Setting("Dwellings within this distance of each other form a cluster; 0 for no clustering", Source = Ours, Max = 1000)]
    public double ClusterLinkM { get; init; } = 100;

    [Setting("The separation matrix: typed areas merge when closer than this times (sum of their types − 1)", Source = Paper, Max = 2000)]
    public double MergeStepM { get; init; } = 250;

    [Setting("Census zones at least this dense act as settlements", Source = Ours + ", from the suburban density of PD 8010-1")]
    public double CensusAreaPerHa { get; init; } = 2.5;

    [Setting("With no coverage polygon, the data is taken as complete this far beyond its convex hull", Source = Ours, Max = 50_000)]
    public double CoverageMarginM { get; init; } = 2000;

    [Setting("Gaps in a route shorter than this are bridged", Source = Ours, Max = 5000)]
    public double MaxGapM { get; init; } = 100;

    [Setting("Width of the strips in further screening", Source = Ours, Min = 5, Max = 1000)]
    public double StripM { get; init; } = 50;

    [Setting("A route skirts an area when the curve factor is above this", Source = Ours, Min = 1)]
    public double CurveFactorLimit { get; init; } = 1.1;

    [Setting("A building this near the pipe needs a full QRA", Source = Ours, Max = 5000)]
    public double MinBuildingM { get; init; } = 25;

    [Setting(
        "A building at this individual risk or more needs a full QRA",
        Source = "PD 8010-1, as quoted by " + Paper, Positive = true, Max = 1)]
    public double BuildingRisk { get; init; } = 1e-5;

    [Setting("Sites and motorways are sought at least until risk falls to this share of its peak", Source = Ours, Positive = true, Max = 1)]
    public double NoticeShare { get; init; } = 0.1;

    [Setting(
        "A site beyond the notice distance whose transect column is missing is unscreened if this multiple of a resident's risk "
            + "would fail it",
        Source = Ours, Min = 1)]
    public double DoubtFactor { get; init; } = 10;

    [Setting("An area or site this far below the nearby pipe is an exceptional case", Source = Ours, Positive = true)]
    public double DownhillM { get; init; } = 10;

    [Setting("A group of isolated dwellings with at least this many people is checked for lying downhill", Source = Ours)]
    public double DownhillPeople { get; init; } = 10;

    [Setting(
        "A failed finding flags the pipe where it adds this share of its limit to a kilometre, or this share of the most it adds",
        Source = Ours, Positive = true, Max = 1)]
    public double MaterialShare { get; init; } = 0.5;

    [Setting(
        "A notice names each outline with no head count or mapped dwellings that would fail a kilometre at this density",
        Source = "the Type 3 density of Cooper et al. 2016", Positive = true)]
    public double DenseOutlinePerHa { get; init; } = 80;

    [Setting(
        "Another pipe adds in full for people to whom the route gives this share of the risk that it would give from that pipe's place",
        Source = Ours, Positive = true, Max = 1)]
    public double SharedRiskShare { get; init; } = 0.1;

    [Setting("Proposed mitigation and diversions must pass by this share of the limit", Source = Ours, Max = 0.5)]
    public double Margin { get; init; } = 0.05;

    [Setting(
        "How routes rank: risk (passing, then no conflict, then total EV) or qra_length (flagged length, then residents' EV)",
        Source = Ours)]
    public RankBy RankBy { get; init; }

    [Setting("Larger clusters and smaller villages: more than either bound")]
    public DevelopmentType Type1 { get; init; } = new() { Hectares = 10, People = 100, PeoplePerHa = 8 };

    [Setting("Larger villages and smaller towns: at least either bound")]
    public DevelopmentType Type2 { get; init; } = new() { Hectares = 100, People = 1000, PeoplePerHa = 32 };

    [Setting("Larger towns and cities: at least either bound")]
    public DevelopmentType Type3 { get; init; } = new() { Hectares = 500, People = 20_000, PeoplePerHa = 80 };

    [Setting("Following CO2 downhill, in a study with elevation")]
    public DownhillSettings Downhill { get; init; } = new();

    [Setting("Tall and large buildings that state no count")]
    public BuildingSizes Buildings { get; init; } = new();

    [Setting("Schools, hospitals, caravan parks and the like")]
    public SiteSettings Sites { get; init; } = new();

    [Setting("Traffic")]
    public RoadSettings Roads { get; init; } = new();

    public PopulationRules PopulationRules => new()
    {
        Occupancy = Occupancy,
        Buildings = Buildings,
        JoinM = JoinM,
        ClusterLinkM = ClusterLinkM,
        CensusAreaPerHa = CensusAreaPerHa,
        CoverageMarginM = CoverageMarginM,
        MergeStepM = MergeStepM,
        Types = [Type1, Type2, Type3],
    };

    /// <summary>The distance beyond which a type of area, from 1 to 3, stays within the allowance at its representative density.</summary>
    public double SeparationM(RiskCurve resident, int type) =>
        resident.SeparationM(PerHa(type), Allowance, WindowM);

    /// <summary>The EV from one window among a type's representative density, beyond a distance.</summary>
    public double TypicalEv(RiskCurve resident, int type, double beyondM) => resident.UniformEv(PerHa(type), beyondM, WindowM);

    private double PerHa(int type) => (BothSides ? 2 : 1) * PopulationRules.Types[type - 1].PeoplePerHa;
}

internal enum RankBy
{
    Risk,
    QraLength,
}
