namespace RouteScreen.Analysis.Screening;

/// <summary>An indicative cost, for comparing routes. It is not an estimate.</summary>
public sealed record RouteCost
{
    /// <summary>The length of pipe in flat, open country that would cost as much.</summary>
    public required double EquivalentLengthM { get; init; }

    /// <summary>The sum of the items that have a price. Null unless the study prices the pipe.</summary>
    public double? Price { get; init; }

    public string? Currency { get; init; }

    public required IReadOnlyList<CostItem> Items { get; init; }

    /// <summary>The steepest rise or fall along the pipe. Null without elevation.</summary>
    public double? SteepestDeg { get; init; }

    /// <summary>The steepest slope across the pipe. Null without elevation.</summary>
    public double? SteepestSideDeg { get; init; }
}

public sealed record CostItem
{
    internal const string HeavierWall = "heavier_wall";

    /// <summary>pipe, land, slope, heavier_wall, costs_layer, or a type of crossing.</summary>
    public required string Item { get; init; }

    /// <summary>How many times it is crossed.</summary>
    public int? Count { get; init; }

    /// <summary>The length of route that it applies to.</summary>
    public double? LengthM { get; init; }

    public double? SteelT { get; init; }

    /// <summary>What it adds to the equivalent length.</summary>
    public required double EquivalentM { get; init; }

    /// <summary>Null if the study gives no rate for it.</summary>
    public double? Price { get; init; }
}
