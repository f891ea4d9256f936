using System.Globalization;

namespace RouteScreen.IO.Layers;

/// <summary>The negative numbers that publishers write for "unknown" or "suppressed". Any other negative count is a mistake.</summary>
internal static class NoDataCodes
{
    /// <summary>GHS-POP's.</summary>
    private const double HumanSettlementLayer = -200;

    /// <summary>
    /// True for -1, -9, -999, the -99997 of CBS, the -666666666 of the US census, and the least value of an integer type.
    /// </summary>
    public static bool IsUsual(double number)
    {
        if (!(number < 0 && double.IsInteger(number)))
        {
            return false;
        }

        var digits = (-number).ToString("F0", CultureInfo.InvariantCulture);
        return number is -1 or -9 or -99 or HumanSettlementLayer or short.MinValue or int.MinValue
            || (digits.Length >= 3 && (digits.StartsWith("99", StringComparison.Ordinal) || !digits.AsSpan().ContainsAnyExcept(digits[0])));
    }
}
