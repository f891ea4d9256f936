using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>What a designer should do about a flagged stretch, from the least to the most.</summary>
public enum FlagAction
{
    /// <summary>It may pass once a head count, a flow, a transect column or population data is given.</summary>
    SupplyData,

    /// <summary>It needs a specialist's quantified risk assessment.</summary>
    FullQra,

    /// <summary>The route enters a settlement or barred land, or passes too near a building.</summary>
    MoveRoute,
}

/// <summary>Why pipe is flagged.</summary>
public enum FlagKind
{
    EntersSettlement,
    TooNearBuilding,
    RollingKilometre,
    Area,
    IsolatedDwellings,
    Site,
    Road,
    Downhill,

    /// <summary>A kilometre fails only if sites with no head count, or no transect column, are at their ceilings.</summary>
    KilometreAtCeiling,
    NoHeadCount,
    NoTrafficData,
    NoTransectColumn,
    OutsideData,

    /// <summary>The route enters a lake, a reserve or other land that its rule bars.</summary>
    BarredLand,
}

/// <summary>A stretch of route that has not passed.</summary>
public sealed record FlaggedStretch : Stretch
{
    /// <summary>The most that any of its causes calls for. Null in a result saved before actions were given.</summary>
    public FlagAction? Action { get; init; }

    /// <summary>In words, worst first: by action, and then by EV.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    /// <summary>One for each of <see cref="Reasons"/>, with the part of the stretch that it flags.</summary>
    public IReadOnlyList<FlagCause> Causes { get; init; } = [];

    /// <summary>Consecutive parts that cover it, each with the most that is called for there. A conflict is often a short one.</summary>
    public IReadOnlyList<ActionStretch> Parts { get; init; } = [];

    /// <summary>Every cause has an acceptance that holds. The stretch is flagged all the same.</summary>
    public bool Accepted => Causes.Count > 0 && Causes.All(cause => cause.IsAccepted);

    internal IEnumerable<ExplainedCause> Explained => Causes.Zip(Reasons, (cause, reason) => new ExplainedCause(cause, reason));
}

public sealed record ActionStretch : Stretch
{
    public required FlagAction Action { get; init; }
}

public sealed record FlagCause : Stretch
{
    public required FlagKind Kind { get; init; }

    public required FlagAction Action { get; init; }

    /// <summary>The area, site or road, or a few words for what else it is about.</summary>
    public required string Name { get; init; }

    /// <summary>The EV that was judged; 0 where none could be.</summary>
    public required double Ev { get; init; }

    /// <summary>Everyone's EV from the pipe that it flags.</summary>
    public double? PipeEv { get; init; }

    /// <summary>From the decisions file, whether it holds or has lapsed.</summary>
    public Acceptance? Acceptance { get; init; }

    /// <summary>The other figures that an acceptance of it rests on, such as the stated wall.</summary>
    public IReadOnlyDictionary<string, double> RestsOn { get; init; } = AcceptedFigures.None;

    internal bool IsAccepted => Acceptance is { Holds: true };

    internal Claim ClaimOn(Centreline line) =>
        new(SettingKey.SnakeCase(Kind.ToString()), Name, line, new Interval(FromM, ToM), Ev, Kind == FlagKind.BarredLand ? null : PipeEv)
        {
            RestsOn = RestsOn,
        };
}

/// <summary>A cause, with its reason in words.</summary>
internal sealed record ExplainedCause(FlagCause Cause, string Reason)
{
    public Interval Where => new(Cause.FromM, Cause.ToM);
}
