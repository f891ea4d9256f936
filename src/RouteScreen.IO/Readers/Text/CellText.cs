using System.Globalization;
using System.Text;

namespace RouteScreen.IO.Readers;

/// <summary>What 1.234 and 1,234 mean in a file. Every other way of writing a number speaks for itself.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
    Unknown,
}

/// <summary>Numbers and flags as people type them, read the same in every locale.</summary>
internal static class CellText
{
    public static string Of(object value) => value switch
    {
        string text => text,
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A number, or text if it has more digits than a double holds, since a long code must keep them all.</summary>
    public static object OfWhole(long whole) => whole is > -(1L << 53) and < 1L << 53 ? (double)whole : Of(whole);

    /// <summary>Text without stray spaces or invisible marks; null if nothing is left.</summary>
    public static string? Clean(string? text) => text?.Trim().Trim('\uFEFF', '\u200B', '\0').Trim() is { Length: > 0 } clean ? clean : null;

    public static bool? Flag(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => null,
    };

    /// <summary>False if the value is not a number, or is ambiguous. A blank, or a word for one, gives NaN.</summary>
    public static bool TryNumber(object? value, DecimalMark mark, out double number)
    {
        number = value as double? ?? double.NaN;
        if (value is null or double)
        {
            return !double.IsInfinity(number);
        }

        var text = Of(value).Trim();
        if (text.ToUpperInvariant() is "" or "-" or "–" or "—" or "?" or "NA" or "N/A"
            or "#N/A" or "NAN" or "NULL" or "<NULL>" or @"\N" or "NONE" or "UNKNOWN")
        {
            return true;
        }

        var own = MarkOf(text);
        mark = own == DecimalMark.Unknown ? mark : own;
        return (mark != DecimalMark.Unknown || !IsAmbiguous(text)) && TryParse(text, mark == DecimalMark.Comma ? ',' : '.', out number);
    }

    /// <summary>True for the likes of 1.234 and 12,345.</summary>
    public static bool IsAmbiguous(string text) =>
        text.AsSpan().Trim().TrimStart("+-−") is [>= '1' and <= '9', .., '.' or ',', _, _, _] digits
        && digits.Length <= 7 && !digits[..^4].ContainsAnyExceptInRange('0', '9') && !digits[^3..].ContainsAnyExceptInRange('0', '9');

    /// <summary>The decimal mark that a number's own spelling shows, if it does.</summary>
    public static DecimalMark MarkOf(string text)
    {
        var last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || IsAmbiguous(text))
        {
            return DecimalMark.Unknown;
        }

        // A mark that is repeated groups thousands.
        var isComma = text[last] == ',' == (text.IndexOf(text[last]) == last);
        return !TryParse(text, isComma ? ',' : '.', out _) ? DecimalMark.Unknown : isComma ? DecimalMark.Comma : DecimalMark.Point;
    }

    private static bool TryParse(string text, char decimalMark, out double number)
    {
        number = double.NaN;
        var plain = new StringBuilder(text.Length);
        for (var index = 0; index < text.Length; index++)
        {
            var letter = text[index];
            if (letter != decimalMark && letter is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’')
            {
                // A separator follows a digit and has exactly three after it, or two before the next in Indian grouping.
                var rest = text.AsSpan(index + 1);
                var run = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;
                var grouped = run == 3 || (run == 2 && letter == ',' && rest[run..] is [',', ..]);
                if (!grouped || index == 0 || !char.IsAsciiDigit(text[index - 1]) || text.AsSpan(0, index).Contains(decimalMark))
                {
                    return false;
                }
            }
            else
            {
                plain.Append(letter == decimalMark ? '.' : letter == '−' ? '-' : letter);
            }
        }

        return double.TryParse(plain.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
    }
}
