using System.Globalization;
using System.Text.RegularExpressions;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>
/// Positions as people write them: degrees with minutes and seconds or a compass letter, metres with a unit, and grid references.
/// </summary>
internal static partial class WrittenPosition
{
    private const double SquareM = 100_000;

    /// <summary>The letters of the British grid, in rows of five from the north-west.</summary>
    private const string GridLetters = "ABCDEFGHJKLMNOPQRSTUVWXYZ";

    /// <summary>Reads the likes of 53°51'00.3"N, N 53 51.005, -0:47:07 and 0.785 W. Null if it is not an angle on this axis.</summary>
    public static double? Angle(string text, bool isLatitude)
    {
        if (AnglePattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var letter = match.Groups["letter"].Value.ToUpperInvariant();
        var isSigned = match.Groups["minus"].Success;
        var parts = match.Groups["part"].Captures.Select(part => Number(part.Value)).ToList();
        var degrees = parts.Select((part, place) => part / Math.Pow(60, place)).Sum();
        var fitsAxis = letter.Length == 0 || (letter is "N" or "S") == isLatitude;
        var isWellFormed = parts.Skip(1).All(part => part <= 60) && parts.SkipLast(1).All(double.IsInteger)
            && match.Groups["letter"].Captures.Count <= 1 && !(isSigned && letter is "N" or "E");
        if (!fitsAxis || !isWellFormed || degrees > (isLatitude ? 90 : 360))
        {
            return null;
        }

        return isSigned || letter is "S" or "W" ? -degrees : degrees;
    }

    /// <summary>Reads the likes of 480000 mE, N 440000 and 480,000 m. Null if it is not a distance on this axis.</summary>
    public static double? Metres(string text, bool isNorthing, DecimalMark mark)
    {
        var match = MetresPattern().Match(text);
        var letter = match.Groups["letter"].Value.ToUpperInvariant();
        return match.Success && (letter.Length == 0 || letter == "N" == isNorthing)
            && CellText.TryNumber(match.Groups["number"].Value, mark, out var number) ? number : null;
    }

    /// <summary>Reads a British grid reference, such as SE 800 400, as the south-west corner of the square that it names.</summary>
    public static (double X, double Y, double SizeM)? GridReference(string text)
    {
        var match = ReferencePattern().Match(text.ToUpperInvariant());
        var east = match.Groups["east"].Value;
        var north = match.Groups["north"].Value;
        var digits = east + north;
        if (!match.Success || digits.Length is < 2 or > 10 || digits.Length % 2 != 0 || (north.Length > 0 && north.Length != east.Length))
        {
            return null;
        }

        // The first letter names a 500 km square, with S at the origin, and the second a 100 km square in it.
        var (bigRow, bigColumn) = Math.DivRem(GridLetters.IndexOf(match.Groups["square"].Value[0]), 5);
        var (row, column) = Math.DivRem(GridLetters.IndexOf(match.Groups["square"].Value[1]), 5);
        var half = digits.Length / 2;
        var sizeM = SquareM / Math.Pow(10, half);
        var x = (5 * (bigColumn - 2) + column) * SquareM + Number(digits[..half]) * sizeM;
        var y = (5 * (3 - bigRow) + 4 - row) * SquareM + Number(digits[half..]) * sizeM;
        return (x, y, sizeM);
    }

    /// <summary>Reads latitude then longitude from one cell, parted by a comma, a semicolon or the latitude's letter.</summary>
    public static (double Longitude, double Latitude)? LatitudeLongitude(string text)
    {
        var parts = text.Trim('(', ')').Split(text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries);
        if (parts is [var whole] && whole.AsSpan().IndexOfAny('N', 'S') is > 0 and < 30)
        {
            var end = whole.AsSpan().IndexOfAny('N', 'S') + 1;
            parts = [whole[..end], whole[end..].Trim()];
        }

        return parts is [var first, var second] && Angle(first, isLatitude: true) is { } latitude
            && Angle(second, isLatitude: false) is { } longitude ? (longitude, latitude) : null;
    }

    private static double Number(string digits) => double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        ^(?<letter>[NSEWnsew])?\s*((?<minus>[-−])|\+)?\s*(?<part>[0-9]{1,3}([.,][0-9]+)?)
        ((\s*(°|º|˚|deg|d|:|-)\s*|\s+)(?<part>[0-9]{1,2}([.,][0-9]+)?)
         ((\s*['′’´m:-]\s*|\s+)(?<part>[0-9]{1,2}([.,][0-9]+)?)(\s*(["″”]|['′’´]{2})|(?<=m\s*[0-9.,]+)s)?|\s*['′’´m])?
        |\s*(°|º|˚|deg|d))?
        \s*(?<letter>[NSEWnsew])?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex AnglePattern();

    [GeneratedRegex(@"^((?<letter>[EN])[ :]?)?(?<number>-?[0-9][0-9., ]{0,20}[0-9]) ?m? ?(?<letter>[EN])?$", RegexOptions.ExplicitCapture)]
    private static partial Regex MetresPattern();

    [GeneratedRegex(@"^(?<square>[HJNOST][A-HJ-Z]) *(?<east>[0-9]+)([ ,]+(?<north>[0-9]+))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex ReferencePattern();
}
