using System.Globalization;

namespace RouteScreen.Analysis;

/// <summary>
/// A feature's columns after mapping and constants, keyed in any letter case. Values are text or numbers; blanks are absent.
/// <paramref name="Origin"/> names the file and feature.
/// </summary>
internal sealed record Attributes(string Origin, IReadOnlyDictionary<string, object> Values)
{
    public static Attributes None { get; } = new("", new Dictionary<string, object>());

    public string? Text(string name) =>
        Values.TryGetValue(name, out var value) ? Convert.ToString(value, CultureInfo.InvariantCulture) : null;

    /// <summary>Reads a yes-or-no column.</summary>
    public bool? Flag(string name) => Text(name)?.Trim().ToLowerInvariant() switch
    {
        null => null,
        "true" or "yes" or "y" or "t" or "1" => true,
        "false" or "no" or "n" or "f" or "0" => false,
        var text => throw new InputException($"{Origin}: {name} is \"{text}\". Use yes or no, or leave it blank."),
    };

    public double? Number(string name) => Text(name) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) => number,
        var text => throw new InputException($"{Origin}: {name} is \"{text}\", which is not a number. Correct it or leave it blank."),
    };
}
