using System.Globalization;

namespace RouteScreen.IO;

/// <summary>Other units for keys that end in one: diameter_in for diameter_mm, or a value such as "36 in".</summary>
internal static class Units
{
    private static readonly (string Own, string Other, double Factor)[] Factors =
    [
        ("mm", "in", 25.4),
        ("m", "ft", 0.3048),
        ("m", "in", 0.0254),
        ("m", "mi", 1609.344),
        ("m", "km", 1000),
        ("km", "mi", 1.609344),
        ("barg", "psig", UsUnits.PsiBar),
        ("barg", "psi", UsUnits.PsiBar),
        ("barg", "bar", 1),
    ];

    /// <summary>The key's names in other units.</summary>
    public static IEnumerable<(string Name, string Unit)> Twins(string key) =>
        UnitOf(key) is { } own ? Factors.Where(row => row.Own == own).Select(row => (key[..^own.Length] + row.Other, row.Other)) : [];

    /// <summary>A key's name and value in one of its other units.</summary>
    public static (string Name, double Value) In(string unit, string key, double value)
    {
        // Reading rounded it to nine places, which must not show as 2183.0000000043.
        const int Places = 6;
        var factor = Array.Find(Factors, row => row.Own == UnitOf(key) && row.Other == unit).Factor;
        return (Twins(key).First(twin => twin.Unit == unit).Name, Math.Round(value / factor, Places));
    }

    /// <summary>A number in the key's own unit; null if the text is not one.</summary>
    public static double? Parse(string text, string key)
    {
        var digits = text.Length - text.Reverse().TakeWhile(char.IsLetter).Count();
        var (unit, own) = (text[digits..].ToLowerInvariant(), UnitOf(key));
        var factor = unit.Length == 0 || unit == own ? 1 : Array.Find(Factors, row => row.Own == own && row.Other == unit).Factor;
        if (factor == 0 || !double.TryParse(text.AsSpan(0, digits), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        // 24 in is recorded as 609.6 mm, not as 609.5999999999999.
        number = factor == 1 ? number : Math.Round(number * factor, 9);
        return double.IsFinite(number) ? number : null;
    }

    /// <summary>A rate such as cost_per_km does not scale as a length does.</summary>
    private static string? UnitOf(string key) => key.Split('_') is [.., not "per" and not "kg" and not "w" and not "kw", var unit]
        && !key.Contains("_per_", StringComparison.Ordinal) ? unit : null;
}
