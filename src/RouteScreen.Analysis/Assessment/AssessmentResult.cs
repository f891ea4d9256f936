using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Assessment;

/// <summary>Every stage of a route study, and one answer.</summary>
public sealed record AssessmentResult : JobResult, IScreenedResult
{
    /// <summary>The name of the best route. Read it with <see cref="Outright"/>.</summary>
    public required string Recommended { get; init; }

    /// <summary>Nothing open stands in that route's way.</summary>
    public required bool Outright { get; init; }

    /// <summary>The order of the ranks, in words.</summary>
    public required string RankedBy { get; init; }

    /// <summary>Best first. The parts of a route that branches or has a gap are one entry.</summary>
    public required IReadOnlyList<RouteAssessment> Routes { get; init; }

    /// <summary>Each stage, and whether it ran.</summary>
    public required IReadOnlyList<AssessmentStep> Steps { get; init; }

    /// <summary>What differs from the result that the study's <c>compare</c> names. Null if it names none.</summary>
    public IReadOnlyList<Change>? Changes { get; init; }

    /// <summary>
    /// What <c>find</c> would give, if routes were sought. Like the next three, it leaves its notices and settings to this.
    /// </summary>
    public RoutingResult? Search { get; init; }

    /// <summary>What <c>screen</c> would give, if they were not.</summary>
    public ScreeningResult? Screening { get; init; }

    public ClassificationResult? Classification { get; init; }

    /// <summary>Mitigation is sought only on the recommended route.</summary>
    public QraResult? Qra { get; init; }

    IReadOnlyList<RouteScreening> IScreenedResult.ScreenedRoutes => Screened.AllRoutes;

    string? IScreenedResult.First => Recommended;

    internal ScreeningResult Screened => Search ?? Screening ?? throw new InvalidOperationException("It has no screening.");
}

public enum Stage
{
    Find,
    Screen,
    Classify,
    Terrain,
    Fn,
}

public sealed record AssessmentStep
{
    public required Stage Step { get; init; }

    /// <summary>What it lacked. Null if it ran.</summary>
    public string? SkippedBecause { get; init; }
}

/// <summary>One route's place in the comparison.</summary>
public sealed record RouteAssessment
{
    public required string Name { get; init; }

    /// <summary>1 is best.</summary>
    public int Rank { get; init; }

    /// <summary>Words to follow "because": why it is behind the route before it, or if first, ahead of the next.</summary>
    public string? RankReason { get; init; }

    /// <summary>It came from the search, not from the study's routes.</summary>
    public required bool Found { get; init; }

    public IReadOnlyList<Offer> OfferedAs { get; init; } = [];

    public required double LengthM { get; init; }

    /// <summary>The screening's.</summary>
    public required RouteVerdict Verdict { get; init; }

    /// <summary>It lies wholly outside the population data, so its figures of 0 say nothing. It ranks last.</summary>
    public bool NoData { get; init; }

    /// <summary>The places where it enters a settlement or barred land, or passes too near a building, accepted or not.</summary>
    public required int Conflicts { get; init; }

    public required double QraLengthM { get; init; }

    public required double TotalEvCombined { get; init; }

    public required double WorstKmCombinedEv { get; init; }

    /// <summary>The places where it falls short of a leading code or a setback. Null if it was not classified.</summary>
    public int? CodeShortfalls { get; init; }

    /// <summary>The highest ratio of any FN curve to the criterion. Null if none was drawn.</summary>
    public double? FnRatio { get; init; }

    public required IReadOnlyList<Crossing> Crossings { get; init; }

    public required double EquivalentLengthM { get; init; }

    /// <summary>Null unless the study has prices.</summary>
    public double? Price { get; init; }

    /// <summary>Worst first, and then those that are accepted.</summary>
    public required IReadOnlyList<RouteAction> Actions { get; init; }

    internal IEnumerable<RouteAction> Obstacles => Actions.Where(action => action.IsObstacle);
}

/// <summary>What a designer must do, from the most pressing to the least.</summary>
public enum ActionKind
{
    /// <summary>The route enters a settlement, barred land or a setback, or passes too near a building for screening.</summary>
    MoveRoute,

    /// <summary>An FN curve exceeds the criterion, and no measure is known to bring it under.</summary>
    ReduceRisk,

    /// <summary>An FN curve exceeds the criterion, and measures would bring it under.</summary>
    Mitigate,

    /// <summary>Screening flags it, and no FN curve could settle it.</summary>
    FullQra,

    /// <summary>Buildings are inside a code's distance.</summary>
    KeepDistance,

    /// <summary>The stated wall, cover or valves fall short of a code.</summary>
    ChangeDesign,
    SupplyData,

    /// <summary>Screening flags it, and its FN curve meets the criterion. A specialist should confirm that.</summary>
    Confirm,
}

/// <summary>One thing to do on one length of pipe.</summary>
public sealed record RouteAction : Stretch
{
    public required ActionKind Kind { get; init; }

    /// <summary>The route, or the part of it, that the chainages run along.</summary>
    public required string Part { get; init; }

    /// <summary>What it is about, in a few words.</summary>
    public required string Name { get; init; }

    public required string ToDo { get; init; }

    public required string Why { get; init; }

    public double? FnRatio { get; init; }

    /// <summary>The findings that it answers, each with any acceptance.</summary>
    public required IReadOnlyList<ActionFinding> Findings { get; init; }

    /// <summary>Every one of its findings is accepted. That does not clear it.</summary>
    public bool Accepted => Findings.Count > 0 && Findings.All(finding => finding.Acceptance is { Holds: true });

    internal bool IsObstacle => !Accepted && Kind != ActionKind.Confirm;

    /// <summary>Orders the actions of one kind: the greater comes first.</summary>
    internal double Severity { get; init; }
}

/// <summary>A finding of the screening or of a code, as an acceptance knows it.</summary>
public sealed record ActionFinding : Stretch
{
    public required string About { get; init; }

    public required string Name { get; init; }

    /// <summary>Its EV; or, for a distance or a setback, the buildings concerned.</summary>
    public required double Figure { get; init; }

    public double? PipeEv { get; init; }

    public IReadOnlyDictionary<string, double> RestsOn { get; init; } = AcceptedFigures.None;

    public Acceptance? Acceptance { get; init; }

    internal static ActionFinding Of(Claim claim, Acceptance? acceptance) => new()
    {
        FromM = claim.Where.FromM,
        ToM = claim.Where.ToM,
        About = claim.About,
        Name = claim.Name,
        Figure = claim.Figure,
        PipeEv = claim.PipeEv,
        RestsOn = claim.RestsOn,
        Acceptance = acceptance,
    };

    internal Claim ClaimOn(Geometry.Routes.Centreline line) =>
        new(About, Name, line, new(FromM, ToM), Figure, PipeEv) { RestsOn = RestsOn };
}
