using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis;

/// <summary>One of the study's <c>sections</c>. Where two overlap, the later one's values win and their factors multiply.</summary>
internal sealed record SectionSettings
{
    [Setting("The route's name. Needed with a chainage when the study has several routes")]
    public string? Route { get; init; }

    [Setting("Chainage where it starts. Without it, the start of the route")]
    public double? FromM { get; init; }

    [Setting("Chainage where it ends. Without it, the end of the route", Positive = true)]
    public double? ToM { get; init; }

    [Setting("Nominal wall thickness here", Positive = true, Max = 200)]
    public double? WallMm { get; init; }

    [Setting("API 5L grade here")]
    public string? Grade { get; init; }

    [Setting("Depth of cover here", Max = 50)]
    public double? CoverM { get; init; }

    [Setting("Concrete slabs lie over the pipe here")]
    public bool? Slabs { get; init; }

    [Setting("Marker tape lies over the pipe here")]
    public bool? Tape { get; init; }

    [Setting("Days between patrols here", Positive = true, Max = 366)]
    public double? SurveillanceDays { get; init; }

    [Setting("Distance between the block valves that isolate this stretch", Positive = true, Max = 500)]
    public double? ValveSpacingKm { get; init; }

    [Setting("Slope instability here: unlikely, possible or likely. The worst of sections and landslide polygons holds")]
    public SlopeClass? SlopeClass { get; init; }

    [Setting("Your own factors by cause here")]
    public CauseFactors Factors { get; init; } = new();

    public PipeSettings Change(PipeSettings pipe) => pipe with
    {
        WallMm = WallMm ?? pipe.WallMm,
        Grade = Grade ?? pipe.Grade,
        CoverM = CoverM ?? pipe.CoverM,
        Slabs = Slabs ?? pipe.Slabs,
        Tape = Tape ?? pipe.Tape,
        SurveillanceDays = SurveillanceDays ?? pipe.SurveillanceDays,
        ValveSpacingKm = ValveSpacingKm ?? pipe.ValveSpacingKm,
    };

    /// <summary>The section as a study file would state it.</summary>
    public string ToToml() => string.Concat(
        SettingKey.Leaves(this)
            .Where(leaf => leaf.Value is not null && !(leaf.Path.StartsWith("factors.", StringComparison.Ordinal) && leaf.Value is 1.0))
            .Select(leaf => $"{leaf.Path} = {Toml(leaf.Value!)}\n")
            .Prepend("[[sections]]\n"));

    private static string Escaped(char letter) =>
        letter is '"' or '\\' || char.IsControl(letter) ? Invariant($"\\u{(int)letter:X4}") : letter.ToString();

    private static string Toml(object value) => value switch
    {
        string text => $"\"{string.Concat(text.Select(Escaped))}\"",
        bool flag => flag ? "true" : "false",
        Enum choice => Toml(SettingKey.SnakeCase(choice.ToString())),
        _ => Invariant($"{value}"),
    };
}
