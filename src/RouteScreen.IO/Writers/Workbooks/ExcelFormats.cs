using System.Globalization;
using System.Text.RegularExpressions;

namespace RouteScreen.IO.Writers;

/// <summary>Excel's number format for each of the .NET formats that columns have. A format hides digits but drops none.</summary>
internal static partial class ExcelFormats
{
    private const string Scientific = "0.00E+00";
    private const int UsualDigits = 4;

    // With no format of its own, a number under this is written with an exponent.
    private const double LeastPlain = 1e-3;

    /// <summary>Null for Excel's general format.</summary>
    public static string? For(string? format, double value) => format switch
    {
        null => value == Math.Round(value, UsualDigits) ? null : Significant(value, UsualDigits),
        ['G', .. var digits] => Significant(value, int.Parse(digits, CultureInfo.InvariantCulture)),
        ['N', .. var decimals] => "#,##0" + Decimals(int.Parse(decimals, CultureInfo.InvariantCulture)),
        ['F', .. var decimals] => "0" + Decimals(int.Parse(decimals, CultureInfo.InvariantCulture)),
        _ when format.Contains('e', StringComparison.OrdinalIgnoreCase) => Scientific,

        // Excel would leave a bare point after a whole number if the decimals were optional.
        _ => OptionalDecimal().Replace(format, "0").Replace("#,0", "#,##0", StringComparison.Ordinal),
    };

    private static string Decimals(int count) => count > 0 ? "." + new string('0', count) : "";

    private static string Significant(double value, int digits) => Math.Abs(value) switch
    {
        0 => "0",
        < LeastPlain => Scientific,
        var size => "#,##0" + Decimals(digits - 1 - (int)Math.Floor(Math.Log10(size))),
    };

    [GeneratedRegex(@"(?<=\.[0#]*)#")]
    private static partial Regex OptionalDecimal();
}
