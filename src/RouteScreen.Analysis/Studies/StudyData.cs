using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis;

/// <summary>What a study's files hold. Every shape is valid, two-dimensional and in the metres of <see cref="Frame"/>.</summary>
internal sealed record StudyData
{
    public StudySettings Settings { get; init; } = new();

    /// <summary>The dotted keys that the user set. The rest are defaults.</summary>
    public IReadOnlySet<string> GivenKeys { get; init; } = new HashSet<string>();

    public MeasuringFrame Frame { get; init; } = MeasuringFrame.Plane;

    /// <summary>Where it lies, the main country first. The settings say whose rules apply.</summary>
    public IReadOnlyList<Country> Countries { get; init; } = [];

    public IReadOnlyList<RouteFeature> Routes { get; init; } = [];

    /// <summary>Pipelines that are there already, whose risk adds to a route's.</summary>
    public IReadOnlyList<RouteFeature> Existing { get; init; } = [];

    public IReadOnlyList<Zone> Areas { get; init; } = [];

    public IReadOnlyList<Zone> Census { get; init; } = [];

    public Dwellings Dwellings { get; init; } = Dwellings.None;

    public IReadOnlyList<Site> Sites { get; init; } = [];

    public IReadOnlyList<Road> Roads { get; init; } = [];

    /// <summary>Where the user says the population data is complete.</summary>
    public Shape? Coverage { get; init; }

    /// <summary>The layers that one job alone reads.</summary>
    public IReadOnlyDictionary<LayerRole, IReadOnlyList<MapFeature>> OtherLayers { get; init; } =
        new Dictionary<LayerRole, IReadOnlyList<MapFeature>>();

    public TransectTable? Transect { get; init; }

    public IElevation? Elevation { get; init; }

    /// <summary>An earlier classification to compare with.</summary>
    public JobResult? Earlier { get; init; }

    /// <summary>An earlier screening, search or assessment, for the study's <c>compare</c>.</summary>
    public JobResult? Compared { get; init; }

    public IReadOnlyList<Decision> Acceptances { get; init; } = [];

    /// <summary>What became of the decisions file's corrections, which the layers here already include.</summary>
    public IReadOnlyList<DecisionOutcome> Corrections { get; init; } = [];

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public IReadOnlyList<MapFeature> Layer(LayerRole role) => OtherLayers.GetValueOrDefault(role, []);
}

/// <summary>A layer's table in the study file, which is its name in snake_case.</summary>
internal enum LayerRole
{
    Routes,
    Areas,
    Census,
    Dwellings,
    Sites,
    Roads,
    Coverage,
    Elevation,

    /// <summary>Polygons judged to be town centres: Type T, Class 3.</summary>
    TownCentres,

    /// <summary>Polygons of unstable slope.</summary>
    Landslides,

    /// <summary>Lines of rail, river or fault.</summary>
    Crossings,

    /// <summary>Polygons of proposed development.</summary>
    Developments,

    /// <summary>Polygons that a route may not enter.</summary>
    NoGo,

    /// <summary>Polygons and lines that make a route dearer or cheaper.</summary>
    Costs,

    /// <summary>Lines of pipe that are there already.</summary>
    Existing,

    /// <summary>Named polygons, such as counties, within which a setback holds.</summary>
    Jurisdictions,

    /// <summary>Polygons and lines that are high consequence areas under 49 CFR 195.450.</summary>
    Hca,

    /// <summary>Polygons and lines of water, railway, protected land and the like, each with a kind.</summary>
    Land,
}

/// <summary>A line or lines as drawn, with the study's pipe data overridden by the feature's own.</summary>
internal sealed record RouteFeature(string Name, Shape Lines, PipeSettings Pipe)
{
    /// <summary>The pipeline keys that the feature, or its layer, gave for itself.</summary>
    public IReadOnlySet<string> OwnKeys { get; init; } = new HashSet<string>();
}

/// <summary>A point or outline where people gather. <paramref name="Kind"/> is the user's own word for it.</summary>
internal sealed record Site(string? Name, string? Kind, Shape Shape, double? People)
{
    /// <summary>The share of the time that its people are present.</summary>
    public double? Presence { get; init; }

    /// <summary>It is a building in another site's grounds, whose head count or ceiling includes its people.</summary>
    public bool IsInAnother { get; init; }

    public Attributes Attributes { get; init; } = Attributes.None;
}

/// <summary>A line or lines of road. <paramref name="Class"/> is the user's own word, and the flow is daily and two-way.</summary>
internal sealed record Road(string? Name, string? Class, Shape Lines, double? DailyFlow)
{
    public double? LanesEachWay { get; init; }

    public double? SpeedKmH { get; init; }

    public Attributes Attributes { get; init; } = Attributes.None;
}

internal sealed record MapFeature(string? Name, Shape Shape, Attributes Attributes);
