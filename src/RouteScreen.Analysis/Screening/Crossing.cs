using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>A place where a route crosses something.</summary>
public sealed record Crossing
{
    internal const string MainRoad = "main_road";
    internal const string OtherRoad = "road";

    public required CrossingKind Kind { get; init; }

    /// <summary>More exactly: main_road, road, or a kind of land such as canal or wood.</summary>
    public string? Type { get; init; }

    public required string Name { get; init; }

    /// <summary>The middle of the crossing.</summary>
    public required double ChainageM { get; init; }

    /// <summary>The length of route inside it; 0 for a single line.</summary>
    public required double LengthM { get; init; }

    /// <summary>The acute angle to it, or to its edge where the route enters.</summary>
    public required double AngleDeg { get; init; }

    /// <summary>No route may enter it, so this is a conflict.</summary>
    public bool Barred { get; init; }

    /// <summary>Null for a road, and in a result that was read from a file.</summary>
    internal LandKind? Land { get; init; }

    internal Interval Where => new(ChainageM - LengthM / 2, ChainageM + LengthM / 2);
}
