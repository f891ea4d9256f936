namespace RouteScreen.Analysis.Classification;

/// <summary>What 49 CFR 195 asks of a route that carries dense CO2 or a hazardous liquid. It has no location classes.</summary>
public sealed record LiquidDesign
{
    /// <summary>Consecutive stretches that cover the route. A new one starts wherever the requirement or the pipe changes.</summary>
    public IReadOnlyList<LiquidStretch> Stretches { get; init; } = [];

    /// <summary>How far a release is taken to reach on flat ground. Null if nothing gives that.</summary>
    public double? CouldAffectM { get; init; }

    /// <summary>Where that distance comes from, or why there is none.</summary>
    public string CouldAffectBasis { get; init; } = "";

    /// <summary>How far its emergency planning zone reaches over the ground. Null if none was drawn.</summary>
    public double? TerrainZoneM { get; init; }

    /// <summary>The segments that are in, or could affect, a high consequence area. Each one's reasons name those areas.</summary>
    public IReadOnlyList<NotedStretch> CouldAffect { get; init; } = [];

    /// <summary>The other pipe for which that is not known. Its valves are spaced as if it could.</summary>
    public IReadOnlyList<NotedStretch> CouldAffectUnknown { get; init; } = [];

    /// <summary>The fewest valves that meet the spacing rules, with one at each end.</summary>
    public IReadOnlyList<ProposedValve> ProposedValves { get; init; } = [];

    /// <summary>Where the study's own valves, or its stated spacing, break those rules.</summary>
    public IReadOnlyList<NotedStretch> ValveShortfalls { get; init; } = [];

    /// <summary>Null if nothing falls short but the study does not place its valves.</summary>
    public bool? ValvesMeet { get; init; }
}

public sealed record LiquidStretch
{
    public double FromM { get; init; }

    public double ToM { get; init; }

    public double DesignFactor { get; init; }

    /// <summary>The least nominal wall for pressure alone.</summary>
    public double MinWallMm { get; init; }

    public double MinCoverM { get; init; }

    /// <summary>What sets the cover, such as a built-up area or a building within 50 ft. Null in open country.</summary>
    public string? CoverFor { get; init; }

    public string Grade { get; init; } = "";

    /// <summary>The stated pipe's wall here.</summary>
    public double? WallMm { get; init; }

    public double? CoverM { get; init; }

    /// <summary>
    /// False if the stated pipe falls short; null if its wall is not stated, or it might fall short. An unstated cover is not judged.
    /// </summary>
    public bool? Meets { get; init; }

    /// <summary>What falls short: "wall" or "cover".</summary>
    public IReadOnlyList<string> Shortfalls { get; init; } = [];

    /// <summary>Why it might: there may be buildings within 50 ft that the data does not show.</summary>
    public string? Doubt { get; init; }
}

public sealed record ProposedValve
{
    public double ChainageM { get; init; }

    public double X { get; init; }

    public double Y { get; init; }

    /// <summary>The rule that puts it here.</summary>
    public string Reason { get; init; } = "";
}
