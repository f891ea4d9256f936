namespace RouteScreen.Analysis.Screening;

public enum RouteVerdict
{
    /// <summary>Nothing to look at.</summary>
    Clear,

    /// <summary>Further screening cleared everything.</summary>
    Cleared,

    /// <summary>Something needs a full QRA, or could not be screened.</summary>
    FullQra,
}

/// <summary>One route's findings and verdict. Chainages are metres from its start.</summary>
public sealed record RouteScreening
{
    public required string Name { get; init; }

    /// <summary>For one part of a route that branches or has a gap: that route's name.</summary>
    public string? PartOf { get; init; }

    public required double LengthM { get; init; }

    public required RouteVerdict Verdict { get; init; }

    /// <summary>1 is best: by length needing QRA, then by total EV.</summary>
    public int Rank { get; init; }

    public required double QraLengthM { get; init; }

    public required double TotalEv { get; init; }

    /// <summary>From residents alone.</summary>
    public required WorstWindow WorstKm { get; init; }

    /// <summary>With each site's and road's EV added at its chainage.</summary>
    public required WorstWindow WorstKmCombined { get; init; }

    public required IsolatedScreening Isolated { get; init; }

    public required IReadOnlyList<AreaInteraction> Interactions { get; init; }

    public required IReadOnlyList<RoadFinding> Roads { get; init; }

    public required IReadOnlyList<SiteFinding> Sites { get; init; }

    /// <summary>Dwellings so near the pipe that each needs a QRA by itself.</summary>
    public required IReadOnlyList<CloseDwelling> CloseDwellings { get; init; }

    /// <summary>Buildings inside a design code's proximity distance. They change no verdict.</summary>
    public IReadOnlyList<Classification.Infringement> Infringements { get; init; } = [];

    /// <summary>Places where the transect's straight pipe on flat ground does not hold.</summary>
    public required IReadOnlyList<ExceptionalCase> ExceptionalCases { get; init; }

    /// <summary>Stretches outside the population data.</summary>
    public required IReadOnlyList<Stretch> Unscreened { get; init; }

    /// <summary>The merged stretches that need a full QRA.</summary>
    public required IReadOnlyList<FlaggedStretch> FullQra { get; init; }

    /// <summary>The stretches that share one transect. One, unless the pipe or its failure rate varies.</summary>
    public required IReadOnlyList<SectionSummary> Sections { get; init; }

    /// <summary>The EV of each window along the route. Saved as a table of its own, not in result.json.</summary>
    internal IReadOnlyList<RollingPoint> Rolling { get; init; } = [];

    /// <summary>Ground level along the route, when the study has elevation.</summary>
    internal IReadOnlyList<(double ChainageM, double? ElevationM)> Profile { get; init; } = [];
}

/// <summary>A window of the rolling kilometre.</summary>
internal readonly record struct RollingPoint(double FromM, double ToM, double Ev, double CombinedEv);

public record Stretch
{
    public required double FromM { get; init; }

    public required double ToM { get; init; }
}

public sealed record FlaggedStretch : Stretch
{
    public required IReadOnlyList<string> Reasons { get; init; }
}

public sealed record SectionSummary : Stretch
{
    public required SeparationDistances SeparationM { get; init; }

    public required double NoticeM { get; init; }
}

public sealed record WorstWindow : Stretch
{
    public required double Ev { get; init; }

    /// <summary>Who bears the EV, greatest first.</summary>
    public required IReadOnlyList<Contribution> Contributors { get; init; }
}

public sealed record Contribution
{
    public required string Name { get; init; }

    /// <summary>The development area's id, if it is one.</summary>
    public string? Area { get; init; }

    public required double Ev { get; init; }
}
