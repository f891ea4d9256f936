using System.Text.Json;
using System.Text.Json.Serialization;

namespace RouteScreen.Analysis;

/// <summary>What every result records beside its figures. Properties are the fields of result.json, in snake_case.</summary>
public abstract record JobResult
{
    /// <summary>The version of result.json that this release writes.</summary>
    internal const int CurrentFormat = 1;

    [JsonPropertyOrder(-4)]
    public int Format { get; init; } = CurrentFormat;

    /// <summary>The command that gives this result: screen, classify and so on.</summary>
    [JsonPropertyOrder(-3)]
    public string Command { get; init; } = "";

    /// <summary>The release of RouteScreen that made it.</summary>
    [JsonPropertyOrder(-2)]
    public string Version { get; init; } = "";

    /// <summary>The study's name.</summary>
    [JsonPropertyOrder(-1)]
    public string Name { get; init; } = "";

    /// <summary>What the failure rates assume: new-build, historical or us-experience. Null unless the built-in model was used.</summary>
    public string? Basis { get; init; }

    /// <summary>On that basis, for the study's pipe in open country on stable ground.</summary>
    public double? BasisRupturePerKmYear { get; init; }

    /// <summary>What the designer must ensure for the basis to hold.</summary>
    public IReadOnlyList<string> BasisConditions { get; init; } = [];

    /// <summary>The answer on each other basis that the pipe could take.</summary>
    public IReadOnlyList<OtherBasis> OtherBases { get; init; } = [];

    /// <summary>What became of each row of the decisions file that this job reads.</summary>
    public IReadOnlyList<DecisionOutcome> Decisions { get; init; } = [];

    /// <summary>The system of every distance, and of every x and y.</summary>
    [JsonPropertyOrder(1)]
    public MeasuredIn? Crs { get; init; }

    /// <summary>The settings used, defaults included, shaped like the study file.</summary>
    [JsonPropertyOrder(2)]
    public JsonElement Settings { get; init; }

    [JsonPropertyOrder(3)]
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>Values that this result rests on and that have not been checked against their source.</summary>
    [JsonPropertyOrder(4)]
    public IReadOnlyList<string> Unconfirmed { get; init; } = [];

    /// <summary>The text of each notice.</summary>
    [JsonPropertyOrder(5)]
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What a reader should know, with those that could change a verdict first.</summary>
    [JsonPropertyOrder(6)]
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>What its maps and plots need. Null in a result saved before that was kept.</summary>
    [JsonInclude]
    [JsonPropertyOrder(7)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal ResultMap? Map { get; init; }

    /// <summary>The keys and layers that were given and had no effect on it.</summary>
    internal IReadOnlyList<IdleKey> Idle { get; init; } = [];

    /// <summary>The full path of the file that it was read from, if it was.</summary>
    internal string? LoadedFrom { get; init; }
}

public sealed record MeasuredIn
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The most that a measured distance departs from the ground's, as a share.</summary>
    public required double WorstScaleError { get; init; }
}
