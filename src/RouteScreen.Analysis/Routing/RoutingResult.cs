using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// The routes that were found, shortest first, each screened in full. Ranks are shared with <see cref="Candidates"/>. There is none
/// when a route was to be improved and nothing could improve it.
/// </summary>
public sealed record RoutingResult : ScreeningResult
{
    /// <summary>The designer's own routes.</summary>
    public required IReadOnlyList<RouteScreening> Candidates { get; init; }

    /// <summary>One for each of <see cref="ScreeningResult.Routes"/>.</summary>
    public required IReadOnlyList<RouteLine> Lines { get; init; }

    /// <summary>The straight line from start to end through any waypoints, or the route being improved.</summary>
    public required double BaseLengthM { get; init; }

    /// <summary>When a route is improved: what was done about each of its flagged stretches.</summary>
    public required IReadOnlyList<Diversion> Diversions { get; init; }

    /// <summary>Expected casualties a year for a metre of pipe, over the ground searched.</summary>
    internal Lazy<Raster>? Field { get; init; }

    internal IReadOnlyList<RouteFeature> Features { get; init; } = [];

    internal IReadOnlyList<Place> Stops { get; init; } = [];

    /// <summary>The studies and screenings behind it: of the routes found, and of the designer's own.</summary>
    internal IReadOnlyList<(PreparedStudy Study, ScreeningResult Screening)> Screenings { get; init; } = [];

    internal override IReadOnlyList<RouteScreening> AllRoutes => [.. Routes, .. Candidates];
}

/// <summary>Where a found route runs.</summary>
public sealed record RouteLine
{
    public required string Name { get; init; }

    /// <summary>Each vertex's x and y, in the result's coordinate system.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Vertices { get; init; }

    public required int Bends { get; init; }

    public required double SharpestBendDeg { get; init; }

    public required double ShortestRunM { get; init; }

    /// <summary>How many buildings are nearer than the governing code allows. Null if that code, or the pipe, gives no distance.</summary>
    public int? BuildingsInsideCodeDistance { get; init; }

    /// <summary>Why it is offered. Empty for an improved route, and in a result saved before that was said.</summary>
    public IReadOnlyList<Offer> OfferedAs { get; init; } = [];
}

/// <summary>What sets a route apart from the others that were found.</summary>
public enum Offer
{
    Shortest,

    /// <summary>By its price or, if the study has no prices, its equivalent length.</summary>
    Cheapest,

    /// <summary>By everyone's total EV.</summary>
    Safest,

    /// <summary>It is none of those, but takes different ground.</summary>
    OtherCorridor,
}

/// <summary>The pipe that a diversion replaces, by the original route's chainage; or a flagged stretch that none could help.</summary>
public sealed record Diversion : Stretch
{
    public required bool Cleared { get; init; }

    /// <summary>Negative if the diversion is the shorter. Null if the pipe was left as it was.</summary>
    public required double? AddedLengthM { get; init; }

    /// <summary>Why the original was flagged there.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    /// <summary>One for each of <see cref="Reasons"/>. Empty in a result saved before they were given.</summary>
    public IReadOnlyList<FlagCause> Causes { get; init; } = [];

    /// <summary>Why it could not be cleared: what is still flagged, or why no diversion could be made.</summary>
    public required string? Obstacle { get; init; }

    /// <summary>What a diversion gains, if it does not clear the stretch.</summary>
    public string? Gain { get; init; }

    internal Centreline? Line { get; init; }
}
