using NetTopologySuite.Geometries;

namespace RouteScreen.Analysis;

/// <summary>What a row of the decisions file does.</summary>
public enum DecisionKind
{
    /// <summary>Accepts a finding, which stays flagged.</summary>
    Accept,

    /// <summary>Gives the people at a site, a dwelling or a settlement.</summary>
    HeadCount,

    /// <summary>Gives a road's vehicles a day.</summary>
    Flow,

    /// <summary>Says that nobody is in a building, as in a barn.</summary>
    NotOccupied,

    /// <summary>Says that a building or site is drawn twice.</summary>
    Duplicate,
}

/// <summary>What a correction is made to.</summary>
internal enum FeatureKind
{
    Site,
    Road,
    Dwelling,
    Area,
}

/// <summary>One row of the decisions file, placed in the measuring frame.</summary>
internal sealed record Decision
{
    /// <summary>Its place in the file, for messages: "row 4".</summary>
    public string Row { get; init; } = "";

    public required DecisionKind Kind { get; init; }

    /// <summary>A <see cref="FeatureKind"/> for a correction, and the kind of finding for an acceptance, in snake_case.</summary>
    public required string About { get; init; }

    public string? Name { get; init; }

    /// <summary>A point on the feature, or on the pipe that is accepted.</summary>
    public required Coordinate At { get; init; }

    /// <summary>A head count or a flow; or the figure of the finding that is accepted, such as its EV.</summary>
    public double? Value { get; init; }

    public string Who { get; init; } = "";

    public string When { get; init; } = "";

    public string Why { get; init; } = "";

    /// <summary>The pipe that an acceptance covers.</summary>
    public Shape? Pipe { get; init; }

    /// <summary>Everyone's EV from that pipe when it was accepted.</summary>
    public double? PipeEv { get; init; }

    /// <summary>The other figures that were accepted.</summary>
    public IReadOnlyDictionary<string, double> RestsOn { get; init; } = AcceptedFigures.None;

    public DecisionOutcome Outcome(DecisionState state, string note) => new()
    {
        Row = Row,
        Decision = Kind,
        About = About,
        Name = Name,
        Value = Kind == DecisionKind.Accept ? null : Value,
        Who = Who,
        When = When,
        Why = Why,
        State = state,
        Note = note,
    };
}

public enum DecisionState
{
    Applied,

    /// <summary>An acceptance whose route or risk has changed. Its finding is open again.</summary>
    Lapsed,

    /// <summary>Its feature or finding is no longer there.</summary>
    Unused,
}

/// <summary>What became of one row of the decisions file.</summary>
public sealed record DecisionOutcome
{
    public required string Row { get; init; }

    public required DecisionKind Decision { get; init; }

    public required string About { get; init; }

    public string? Name { get; init; }

    public double? Value { get; init; }

    public required string Who { get; init; }

    public required string When { get; init; }

    public required string Why { get; init; }

    public required DecisionState State { get; init; }

    /// <summary>What it changed, or why it did not apply.</summary>
    public required string Note { get; init; }
}
