using System.Runtime.CompilerServices;

namespace RouteScreen.IO.Readers;

/// <summary>The quick path for the millions of coordinates in a large layer.</summary>
internal static class PlainNumber
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads plain decimals of up to 15 digits, for which one division is exact. False for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> bytes, byte decimalMark, out double number)
    {
        var negative = bytes is [(byte)'-', ..];
        var (whole, digits, markAt) = (0L, 0, -1);
        number = 0;
        for (var index = negative ? 1 : 0; index < bytes.Length; index++)
        {
            var digit = (uint)(bytes[index] - '0');
            if (digit <= 9)
            {
                whole = (whole * 10) + digit;
                digits++;
            }
            else if (bytes[index] == decimalMark && markAt < 0)
            {
                markAt = digits;
            }
            else
            {
                return false;
            }
        }

        if (digits is 0 or > 15)
        {
            return false;
        }

        number = (negative ? -whole : whole) / PowersOfTen[markAt < 0 ? 0 : digits - markAt];
        return true;
    }
}
