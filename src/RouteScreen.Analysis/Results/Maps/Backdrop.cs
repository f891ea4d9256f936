using System.Text.Json.Serialization;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis;

/// <summary>The study's own land and people, as they are drawn under a result.</summary>
internal sealed record Backdrop
{
    public IReadOnlyList<MapItem> Census { get; init; } = [];

    public IReadOnlyList<MapItem> Settlements { get; init; } = [];

    /// <summary>The edge of the population data.</summary>
    public IReadOnlyList<MapItem> Coverage { get; init; } = [];

    public IReadOnlyList<MapItem> Roads { get; init; } = [];

    public IReadOnlyList<MapItem> Sites { get; init; } = [];

    /// <summary>Pipelines that are there already.</summary>
    public IReadOnlyList<MapItem> Existing { get; init; } = [];

    /// <summary>Water, railways and other land, each with its kind.</summary>
    public IReadOnlyList<MapItem> Land { get; init; } = [];

    public Dwellings Dwellings { get; init; } = Dwellings.None;

    /// <summary>The study's own ground levels. Cropping puts <see cref="Relief"/> in their place.</summary>
    [JsonIgnore]
    public IElevation? Elevation { get; init; }

    public SavedGround? Relief { get; init; }
}

/// <summary>A feature of one of the study's layers, with what a map says of it.</summary>
internal sealed record MapItem(Shape Shape)
{
    public string? Name { get; init; }

    /// <summary>The user's own word for a site's kind or a road's class; or a kind of land.</summary>
    public string? Kind { get; init; }

    /// <summary>Its people, or a road's vehicles a day.</summary>
    public double? Count { get; init; }

    /// <summary>A motorway or major dual carriageway.</summary>
    public bool IsMajor { get; init; }

    /// <summary>For land: how a crossing of it is listed.</summary>
    public CrossingKind? ListedAs { get; init; }

    public LandRule? Rule { get; init; }
}

internal enum CroppedLayer
{
    Areas,
    Census,
    Settlements,
    Coverage,
    Roads,
    Sites,
    Existing,
    Dwellings,
    NoGo,
    Costs,
    TownCentres,
    Land,
    Hca,
}

/// <summary>A layer that is whole only within about this distance of the routes. At zero, it has gaps beside them too.</summary>
internal sealed record Crop(CroppedLayer Layer, double WholeWithinM);
