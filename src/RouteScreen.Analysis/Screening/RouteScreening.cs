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

    /// <summary>
    /// It lies wholly outside the population data and nothing was found along it. Its verdict is then full_qra, since it has not
    /// passed, and its EVs mean nothing.
    /// </summary>
    public bool NoData { get; init; }

    /// <summary>1 is best. <see cref="ScreeningResult.RankedBy"/> gives the order, and <see cref="RankReason"/> what decided.</summary>
    public int Rank { get; init; }

    /// <summary>
    /// Words to follow "because": why it is behind the route before it, or if first, ahead of the next. Null with no rival.
    /// </summary>
    public string? RankReason { get; init; }

    public required double QraLengthM { get; init; }

    /// <summary>
    /// The places where it enters a settlement or barred land, or passes too near buildings. Null in a result saved before they were
    /// counted.
    /// </summary>
    public int? Conflicts { get; init; }

    /// <summary>Among residents, from the whole route.</summary>
    public required double TotalEv { get; init; }

    /// <summary>Among everyone who is counted: residents, sites and traffic. Null in a result saved before it was summed.</summary>
    public double? TotalEvCombined { get; init; }

    /// <summary>From residents alone.</summary>
    public required WorstWindow WorstKm { get; init; }

    /// <summary>Among everyone who is counted.</summary>
    public required WorstWindow WorstKmCombined { get; init; }

    /// <summary>The worst kilometre's EV with whatever is unknown at its ceiling. Null if nothing within reach is unknown.</summary>
    public double? WorstKmCeilingEv { get; init; }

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

    /// <summary>Roads, railways, rivers, other water, protected land and pipelines, in order of chainage.</summary>
    public IReadOnlyList<Crossing> Crossings { get; init; } = [];

    /// <summary>Power lines, and any other land that is barred or costly, such as a quarry or a wood.</summary>
    public IReadOnlyList<Crossing> OtherCrossings { get; init; } = [];

    /// <summary>The data that could close what is flagged, the most decisive first.</summary>
    public IReadOnlyList<DataRequest> DataRequests { get; init; } = [];

    /// <summary>Given by a route search, and by a screening of a study with prices.</summary>
    public RouteCost? Cost { get; init; }

    /// <summary>Stretches outside the population data.</summary>
    public required IReadOnlyList<Stretch> Unscreened { get; init; }

    /// <summary>The merged stretches that have not passed, each with what to do about it.</summary>
    public required IReadOnlyList<FlaggedStretch> FullQra { get; init; }

    /// <summary>The stretches that share one transect. One, unless the pipe or its failure rate varies.</summary>
    public required IReadOnlyList<SectionSummary> Sections { get; init; }

    /// <summary>Everything that it crosses, in order of chainage.</summary>
    internal IEnumerable<Crossing> Schedule => Crossings.Concat(OtherCrossings).OrderBy(crossing => crossing.ChainageM);

    /// <summary>The EV of each window along the route. It is saved in the result's map.</summary>
    internal IReadOnlyList<RollingPoint> Rolling { get; init; } = [];

    /// <summary>Ground level along the route, when the study has elevation.</summary>
    internal IReadOnlyList<(double ChainageM, double? ElevationM)> Profile { get; init; } = [];

    /// <summary>The name of the whole route, whether or not this is only a part of it.</summary>
    internal string WholeName => PartOf ?? Name;

    /// <summary>A result that was saved without the combined EV has only the residents'.</summary>
    internal double EveryonesEv => TotalEvCombined ?? TotalEv;
}

/// <summary>A window of the rolling kilometre.</summary>
internal readonly record struct RollingPoint(double FromM, double ToM, double Ev, double CombinedEv);

public record Stretch
{
    public required double FromM { get; init; }

    public required double ToM { get; init; }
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
    /// <summary>The factor on every failure rate that would put it on the threshold.</summary>
    public double? RateFactorToChange { get; init; }

    public required IReadOnlyList<Contribution> Contributors { get; init; }
}

public sealed record Contribution
{
    public required string Name { get; init; }

    /// <summary>The development area's id, if it is one.</summary>
    public string? Area { get; init; }

    public required double Ev { get; init; }
}
