namespace RouteScreen.Analysis.Screening;

public enum Verdict
{
    Cleared,
    ClearedByClosest,
    ClearedByStrips,
    FullQra,

    /// <summary>Data is missing. The route needs a QRA until it is supplied.</summary>
    Unscreened,
}

/// <summary>Something beside a route that was screened. Its stretch is the pipe that it concerns, and is flagged if it fails.</summary>
public abstract record Finding : Stretch
{
    public required string Name { get; init; }

    public required Verdict Verdict { get; init; }

    /// <summary>The arithmetic and the verdict, in words.</summary>
    public required string Reason { get; init; }

    /// <summary>Where the route is nearest to it.</summary>
    public required double ChainageM { get; init; }

    public required double DistanceM { get; init; }

    /// <summary>Its nearest point, in the result's coordinate system.</summary>
    public required double X { get; init; }

    public required double Y { get; init; }

    /// <summary>What to do about it. Null unless it is flagged.</summary>
    public FlagAction? Action { get; init; }

    /// <summary>
    /// The factor on every failure rate at which its verdict would change: over 1 if it passes. Null if a rule decides it, and no rate.
    /// </summary>
    public double? RateFactorToChange { get; init; }

    /// <summary>The pipe that it flags, which need not be all of its stretch.</summary>
    internal IReadOnlyList<Flag> Flags { get; init; } = [];

    /// <summary>The figure that is judged, over its limit.</summary>
    internal double ShareOfLimit { get; init; }

    internal bool NeedsQra => Verdict is Verdict.FullQra or Verdict.Unscreened;
}

/// <summary>A development area at or within its separation distance.</summary>
public sealed record AreaInteraction : Finding
{
    /// <summary>The area's id.</summary>
    public required string Area { get; init; }

    public required int Type { get; init; }

    public required double People { get; init; }

    public required double SeparationM { get; init; }

    public required double EvClosest { get; init; }

    public required double EvStrips { get; init; }

    /// <summary>True risk over a straight pipe's. Above the setting, both EVs are multiplied by it before they are judged.</summary>
    public required double CurveFactor { get; init; }

    /// <summary>What spurs, twins and existing lines add among its people. It is added to both EVs before they are judged.</summary>
    public double OtherPipesEv { get; init; }

    /// <summary>The bands that hold people and are within reach, nearest first.</summary>
    public required IReadOnlyList<Strip> Strips { get; init; }
}

/// <summary>A band of distance from the route. Its people stand at the near edge.</summary>
public sealed record Strip
{
    public required double NearM { get; init; }

    public required double FarM { get; init; }

    public required double People { get; init; }

    public required double Ev { get; init; }
}

public sealed record IsolatedScreening
{
    /// <summary>The most people allowed within the Type 1 distance in one kilometre; null where the pipe has no risk.</summary>
    public required double? LimitPeople { get; init; }

    public required double WorstKmPeople { get; init; }

    /// <summary>The stretches above the limit, screened further.</summary>
    public required IReadOnlyList<IsolatedFinding> Stretches { get; init; }
}

/// <summary>Figures are for the stretch's worst kilometre.</summary>
public sealed record IsolatedFinding : Finding
{
    public required double People { get; init; }

    public required double Ev { get; init; }
}

/// <summary>A run of dwellings that are each too near the pipe. Its place and risk are the nearest one's.</summary>
public sealed record CloseDwelling : Finding
{
    /// <summary>How many are mapped; 0 for a settlement known only by its outline.</summary>
    public required int Dwellings { get; init; }

    public required double People { get; init; }

    public required double IndividualRisk { get; init; }
}

public sealed record SiteFinding : Finding
{
    public required string Kind { get; init; }

    /// <summary>The transect column that applies to it.</summary>
    public required string Exposure { get; init; }

    public required double? People { get; init; }

    /// <summary>Its counted people at the nearest point. Null when its head count or transect column is missing.</summary>
    public required double? Ev { get; init; }

    /// <summary>
    /// The EV that is judged: <see cref="Ev"/> with any ceiling, or the true EV from the whole pipe and any others if that is more.
    /// </summary>
    public double? JudgedEv { get; init; }

    /// <summary>With no head count: the number of people at which it was tried.</summary>
    public double? CeilingPeople { get; init; }

    /// <summary>With no head count: the number at which it would fail.</summary>
    public double? FailsAtPeople { get; init; }

    /// <summary>With no transect column: the multiple of a resident's risk at which it would fail.</summary>
    public double? FailsAtFactor { get; init; }
}

public enum RoadRelation
{
    Crossing,
    Parallel,
    Near,
}

public sealed record RoadFinding : Finding
{
    public required string Class { get; init; }

    public required RoadRelation Relation { get; init; }

    /// <summary>Vehicles a day, both ways.</summary>
    public required double DailyFlow { get; init; }

    /// <summary>True when the flow is an adjoining road's, or its class's default.</summary>
    public required bool FlowAssumed { get; init; }

    /// <summary>The angle of a crossing.</summary>
    public double? AngleDeg { get; init; }

    /// <summary>The offset at which this road, running parallel, would use up the allowance.</summary>
    public required double SeparationM { get; init; }

    /// <summary>By the paper's formula for a crossing or a parallel run. Null when the transect has no vehicle column.</summary>
    public required double? Ev { get; init; }

    /// <summary>The true EV of its traffic from the worst kilometre here. It is judged as well as <see cref="Ev"/>.</summary>
    public double? WorstKmEv { get; init; }

    /// <summary>The road's own name in its layer. Null if it has none.</summary>
    internal string? Feature { get; init; }

    /// <summary>A motorway, trunk or primary road.</summary>
    internal bool IsMain { get; init; }

    /// <summary>With no vehicle column: the multiple of a resident's risk at which it would fail.</summary>
    public double? FailsAtFactor { get; init; }
}

public enum ExceptionalKind
{
    /// <summary>The route curves round an area.</summary>
    Skirted,

    /// <summary>An area, hamlet or site lies below the pipe, where a dense gas would run.</summary>
    Downhill,
}

public sealed record ExceptionalCase : Finding
{
    public required ExceptionalKind Kind { get; init; }

    /// <summary>The rupture that is worst for a place downhill. Null if only heights were compared.</summary>
    public DownhillCloud? Cloud { get; init; }
}

/// <summary>
/// A rupture followed over the ground to a place. Concentrations and times are for the first of its people to be reached.
/// </summary>
public sealed record DownhillCloud
{
    public required double ReleaseChainageM { get; init; }

    /// <summary>0 in a calm.</summary>
    public required double WindMs { get; init; }

    public double? WindFromDeg { get; init; }

    /// <summary>Those for whom the ground makes it materially worse.</summary>
    public required double People { get; init; }

    public required double PeakPercent { get; init; }

    /// <summary>When the air outdoors becomes harmful.</summary>
    public required double ArrivalS { get; init; }

    /// <summary>The most at that distance on flat ground, in a calm or a light wind.</summary>
    public required double FlatPeakPercent { get; init; }

    /// <summary>The soonest there. Null if it never becomes harmful.</summary>
    public double? FlatArrivalS { get; init; }
}
