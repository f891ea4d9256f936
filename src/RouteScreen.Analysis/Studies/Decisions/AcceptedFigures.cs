using System.Globalization;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>
/// The further figures that an acceptance rests on, by name: the pipe as stated, what a code requires, and whom a cloud reaches.
/// An EV alone would miss a change in any of them.
/// </summary>
internal static class AcceptedFigures
{
    public const string Stated = "stated_";
    public const string Required = "required_";

    // A worked figure may change by this share: the sums are cut into pieces afresh when another part of the route moves.
    private const double SameShare = 0.05;

    // What is stated or required may change only by the rounding of a spreadsheet.
    private const double RoundingShare = 0.001;

    public static IReadOnlyDictionary<string, double> None { get; } = new Dictionary<string, double>();

    /// <summary>Those that are known, with the worst of the pipes' own.</summary>
    public static Dictionary<string, double> Of(IReadOnlyList<PipeSettings> pipes, params (string Name, double? Value)[] others)
    {
        (string Name, double? Value)[] stated =
        [
            (Stated + "diameter_mm", pipes.Max(pipe => pipe.DiameterMm)),
            (Stated + "pressure_barg", pipes.Max(pipe => pipe.PressureBarg)),
            (Stated + "wall_mm", pipes.Min(pipe => pipe.WallMm)),
            (Stated + "cover_m", pipes.Min(pipe => (double?)pipe.CoverM)),
        ];
        return others.Concat(stated).Where(each => each.Value is { } value && double.IsFinite(value))
            .ToDictionary(each => each.Name, each => each.Value.GetValueOrDefault());
    }

    public static bool HasChanged(double? was, double? now, double share = SameShare) =>
        Math.Abs((now ?? 0) - (was ?? 0)) > share * (was ?? 0);

    /// <summary>The first that differs, in words to follow "since". One that was not recorded was not accepted.</summary>
    public static string? Change(IReadOnlyDictionary<string, double> was, IReadOnlyDictionary<string, double> now)
    {
        foreach (var (name, value) in now)
        {
            var words = name.Replace('_', ' ');
            if (!was.TryGetValue(name, out var before))
            {
                return $"it does not record the {words}";
            }

            var isExact = name.StartsWith(Stated, StringComparison.Ordinal) || name.StartsWith(Required, StringComparison.Ordinal);
            if (HasChanged(before, value, isExact ? RoundingShare : SameShare))
            {
                return Invariant($"the {words} has gone from {before:0.##} to {value:0.##}");
            }
        }

        return null;
    }

    /// <summary>As one cell: "people=60 peak_percent=8.2".</summary>
    public static string? ToText(IReadOnlyDictionary<string, double> figures) =>
        figures.Count == 0 ? null : string.Join(' ', figures.Select(each => Invariant($"{each.Key}={each.Value:G6}")));

    /// <summary>Null if the text is not of that form.</summary>
    public static Dictionary<string, double>? Parse(string text)
    {
        Dictionary<string, double> figures = [];
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (word.Split('=') is not [var name, var number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
            {
                return null;
            }

            figures[name] = value;
        }

        return figures;
    }
}
