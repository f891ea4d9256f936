namespace RouteScreen.Analysis.Classification;

/// <summary>A building inside a design code's proximity distance.</summary>
public sealed record Infringement
{
    public string? Name { get; init; }

    /// <summary>"dwelling", or a site's own kind.</summary>
    public required string Kind { get; init; }

    public required double ChainageM { get; init; }

    /// <summary>To its nearest edge, if it has an outline.</summary>
    public required double DistanceM { get; init; }

    /// <summary>The greatest distance that it infringes.</summary>
    public required double LimitM { get; init; }

    public required IReadOnlyList<DesignCode> Codes { get; init; }

    /// <summary>Its nearest point to the route.</summary>
    public required double X { get; init; }

    public required double Y { get; init; }
}
