using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis;

/// <summary>Every key of a study file except its layers.</summary>
internal sealed record StudySettings
{
    [Setting("The study's title")]
    public string? Name { get; init; }

    [Setting("Coordinate system of files that name none, and of points given as X,Y")]
    public string? Crs { get; init; }

    [Setting("Whose rules and habits apply: us, uk, netherlands, hong_kong or other", Source = "where the routes are")]
    public Country? Country { get; init; }

    [Setting("Units of the summary, the report and the viewer: metric or us. Result fields are always metric", Source = "the country")]
    public UnitSystem? Units { get; init; }

    [Setting("A table of corrections and acceptances. By default, any decisions.csv beside the study file")]
    public string? Decisions { get; init; }

    [Setting("An earlier result.json of screen, find or assess, to list what has changed since")]
    public string? Compare { get; init; }

    [Setting("The report's title block")]
    public DocumentSettings Document { get; init; } = new();

    [Setting("The pipe and what it carries")]
    public PipeSettings Pipeline { get; init; } = new();

    [Setting("An imported risk transect")]
    public RiskSettings Risk { get; init; } = new();

    [Setting("The screening method")]
    public ScreeningSettings Screening { get; init; } = new();

    [Setting("Reading files")]
    public InputSettings Input { get; init; } = new();

    [Setting("Writing files")]
    public OutputSettings Output { get; init; } = new();

    [Setting("The design codes")]
    public ClassificationSettings Classification { get; init; } = new();

    [Setting("Your own least distances from the pipe, by kind of place. classify checks them and find keeps to them")]
    public IReadOnlyList<SetbackSettings> Setbacks { get; init; } = [];

    [Setting("Failure rates")]
    public FailureSettings Failure { get; init; } = new();

    [Setting("Stretches of a route that are built or protected differently")]
    public IReadOnlyList<SectionSettings> Sections { get; init; } = [];

    [Setting("The built-in consequence models")]
    public ConsequenceSettings Consequence { get; init; } = new();

    [Setting("A CO2 cloud followed over the ground")]
    public CloudSettings Cloud { get; init; } = new();

    [Setting("The emergency planning zone")]
    public ZoneSettings Zone { get; init; } = new();

    [Setting("A look-up table of separation distances")]
    public SweepSettings Sweep { get; init; } = new();

    [Setting("Planning zones and advice")]
    public PlanningSettings Planning { get; init; } = new();

    [Setting("FN curves and mitigation")]
    public QraSettings Qra { get; init; } = new();

    [Setting("Route search")]
    public RoutingSettings Routing { get; init; } = new();

    [Setting("What kinds of land do to a route, in place of the built-in table")]
    public IReadOnlyList<LandRuleSettings> LandRules { get; init; } = [];

    [Setting("Unit rates for an indicative cost")]
    public PriceSettings Prices { get; init; } = new();
}
