using System.Globalization;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Receptors;

/// <summary>Reads when a site is open from its <c>open_hours</c>, <c>open_days</c> and <c>open_months</c>.</summary>
internal static class OpeningHours
{
    private static readonly string[] Days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    /// <summary>Null if it gives none of them.</summary>
    public static Schedule? Of(Site site)
    {
        var hours = site.Attributes.Text("open_hours");
        var days = site.Attributes.Text("open_days");
        var months = site.Attributes.Text("open_months");
        if ((hours ?? days ?? months) is null)
        {
            return null;
        }

        InputException Unreadable(string name, string? text, string example) =>
            new($"{site.Attributes.Origin}: {name} is \"{text}\", which is not understood. "
                + $"Write it like \"{example}\", or leave it blank.");

        if (Array.ConvertAll((hours ?? "0-24").Split('-', '–'), Hour) is not [{ } opens, { } closes] || opens == closes)
        {
            throw Unreadable("open_hours", hours, "8:30-16");
        }

        return new Schedule(
            opens % 24,
            closes > opens ? closes - opens : closes + 24 - opens,
            Bits(days, Days) ?? throw Unreadable("open_days", days, "mon-fri"),
            Bits(months, Months) ?? throw Unreadable("open_months", months, "apr-oct"));
    }

    private static double? Hour(string text) => Array.ConvertAll(text.Split(':'), Whole) switch
    {
        [>= 0 and <= 24 and var hour] => hour,
        [>= 0 and <= 24 and var hour, >= 0 and < 60 and var minute] when hour < 24 || minute == 0 => hour + minute / 60.0,
        _ => null,
    };

    private static int Whole(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    /// <summary>
    /// Ranges such as "mon-fri,sun" or "9-7", which may run round the end. A lone number is a count, which is never less than the
    /// one day or month that it might have meant.
    /// </summary>
    private static int? Bits(string? text, string[] names)
    {
        int Place(string word) => Whole(word) is > 0 and var number && number <= names.Length ? number - 1
            : Array.FindIndex(names, name => word.Trim().StartsWith(name, StringComparison.OrdinalIgnoreCase));

        if (Whole(text ?? "") is >= 0 and var count)
        {
            return count >= 1 && count <= names.Length ? (1 << count) - 1 : null;
        }

        var bits = 0;
        foreach (var range in (text ?? $"{names[0]}-{names[^1]}").Split(',', ';'))
        {
            var ends = Array.ConvertAll(range.Split('-', '–'), Place);
            if (ends.Length > 2 || ends.Contains(-1))
            {
                return null;
            }

            for (var step = 0; step <= (ends[^1] - ends[0] + names.Length) % names.Length; step++)
            {
                bits |= 1 << ((ends[0] + step) % names.Length);
            }
        }

        return bits;
    }
}
