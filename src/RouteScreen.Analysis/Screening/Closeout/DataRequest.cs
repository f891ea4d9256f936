namespace RouteScreen.Analysis.Screening;

public enum DataKind
{
    HeadCount,
    Flow,
    TransectColumn,

    /// <summary>Population data for land that has none.</summary>
    Population,
}

/// <summary>Something to find out, which could close a finding or open one.</summary>
public sealed record DataRequest
{
    public required DataKind Kind { get; init; }

    /// <summary>What it is called in the findings.</summary>
    public required string Name { get; init; }

    /// <summary>The feature's own name in its layer, by which a correction finds it. Null if it has none.</summary>
    public string? Feature { get; init; }

    public required double ChainageM { get; init; }

    /// <summary>A point on the feature.</summary>
    public required double X { get; init; }

    public required double Y { get; init; }

    /// <summary>The ceiling or default that stands in for it.</summary>
    public double? Assumed { get; init; }

    /// <summary>About the figure below which it would pass by itself. Null if no figure of its own would settle it.</summary>
    public double? PassesBelow { get; init; }

    /// <summary>The pipe that is flagged for nothing but missing data, with this among it.</summary>
    public required double DecidesM { get; init; }

    /// <summary>All the pipe that it flags.</summary>
    public required double FlagsM { get; init; }
}
