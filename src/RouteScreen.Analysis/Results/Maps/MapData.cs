using System.Text.Json.Serialization;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>
/// What a result's maps, plots and map files need beside its figures. A job fills the parts that it has.
/// Saved results hold these properties by name, so none may be renamed or dropped.
/// </summary>
internal sealed record MapData
{
    public static MapData None { get; } = new();

    public CoordinateSystem System { get; init; } = CoordinateSystem.Plane;

    /// <summary>The dotted keys that the study set.</summary>
    public IReadOnlyList<string> GivenKeys { get; init; } = [];

    /// <summary>The unbroken lines that chainages run along.</summary>
    public IReadOnlyList<MappedRoute> Routes { get; init; } = [];

    /// <summary>The routes as they were drawn, before any were joined.</summary>
    public IReadOnlyList<ExactShape> DrawnRoutes { get; init; } = [];

    public IReadOnlyList<AreaShape> Areas { get; init; } = [];

    /// <summary>Null if there is no risk to plot.</summary>
    public SampledTransect? Transect { get; init; }

    public IReadOnlyList<ZoneBand> Zones { get; init; } = [];

    public IReadOnlyList<RiskContour> Contours { get; init; } = [];

    public FieldGrid? Field { get; init; }

    public CloudData? Cloud { get; init; }

    public IReadOnlyList<MapItem> NoGo { get; init; } = [];

    public IReadOnlyList<MapItem> Costs { get; init; } = [];

    public IReadOnlyList<MapItem> TownCentres { get; init; } = [];

    public IReadOnlyList<MapItem> Hca { get; init; } = [];

    // The rest is gathered only when the result is saved.
    public Backdrop Backdrop { get; init; } = new();

    /// <summary>The layers that were cut short to keep the result small.</summary>
    public IReadOnlyList<Crop> Crops { get; init; } = [];

    /// <summary>Why the routes have no zones or contours, if they could not be given any.</summary>
    public string? NoZonesBecause { get; init; }

    public HandOverData? HandOver { get; init; }

    public SavedFigures Figures { get; init; } = new();

    private Dictionary<string, MappedRoute> ByName => field ??= Routes.DistinctBy(route => route.Name).ToDictionary(route => route.Name);

    /// <exception cref="KeyNotFoundException">There is no such route.</exception>
    public Centreline LineOf(string route) => ByName[route].Line;
}

/// <param name="Name">Unique in a result.</param>
/// <param name="FeatureName">The name as drawn, which the parts of one route share.</param>
/// <param name="Line">Saved exactly.</param>
internal sealed record MappedRoute(string Name, string FeatureName, Centreline Line)
{
    /// <summary>Each pipe that some of it is made of. Empty if that was not recorded, as for a route that takes the study's.</summary>
    public IReadOnlyList<MappedPipe> Pipes { get; init; } = [];
}

/// <summary>A pipe as a report describes it.</summary>
internal sealed record MappedPipe(
    string? Substance, double? DiameterMm, double? WallMm, double? PressureBarg, string? Grade, double? CoverM)
{
    public static MappedPipe Of(Hazards.PipeSettings pipe) =>
        new(pipe.Substance, pipe.DiameterMm, pipe.WallMm, pipe.PressureBarg, pipe.Grade, pipe.CoverM);
}

/// <summary>A shape that is saved with every digit. Others are saved to the centimetre.</summary>
internal sealed record ExactShape(string? Name, [property: JsonConverter(typeof(ExactShapeConverter))] Shape Shape);

/// <summary>The transect at even steps from the pipe, for plotting.</summary>
/// <param name="ReachM">The distance of the last of each column's risks.</param>
/// <param name="Risks">Individual risk per year, for each column that the transect has.</param>
/// <param name="FarM">The distance of the last of <paramref name="UnitEv"/>.</param>
/// <param name="UnitEv">The EV of one window of pipe, with one person to the hectare beyond each distance.</param>
internal sealed record SampledTransect(double ReachM, IReadOnlyList<SampledColumn> Risks, double FarM, double[] UnitEv);

internal sealed record SampledColumn(Hazards.Exposure Exposure, double[] Risks);

/// <summary>One planning zone of a route, without the zones inside it. <paramref name="Zone"/> counts outwards from 0.</summary>
internal sealed record ZoneBand(string Route, int Zone, double WidestM, [property: JsonConverter(typeof(ExactShapeConverter))] Shape Band);

/// <summary>The land where a route's risk of a dangerous dose is at least a level.</summary>
internal sealed record RiskContour(string Route, string Level, double Risk, Shape Region);

/// <summary>The EV of a metre of pipe, in square cells, row by row from the south-west corner.</summary>
internal sealed record FieldGrid(double WestM, double SouthM, double CellM, int Columns, int Rows, float[] Values);
