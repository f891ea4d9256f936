namespace RouteScreen.IO;

/// <summary>Matches names as people type them.</summary>
internal static class Spelling
{
    /// <summary>Letters and digits alone, in lower case, so that "Wall (mm)" meets wall_mm.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool Same(string one, string other) => Plain(one) == Plain(other);

    public static string? Nearest(string name, IEnumerable<string> known) => known.MinBy(candidate => Distance(name, candidate));

    /// <summary>Edits between two names. One that begins or ends the other, as wall does wall_mm, counts as close.</summary>
    public static double Distance(string one, string other)
    {
        var (a, b) = (Plain(one.Length > 100 ? one[..100] : one), Plain(other));
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1)));
            }
        }

        var (shorter, longer) = a.Length < b.Length ? (a, b) : (b, a);
        var contained = shorter.Length >= 3
            && (longer.StartsWith(shorter, StringComparison.Ordinal) || longer.EndsWith(shorter, StringComparison.Ordinal));
        return contained ? Math.Min(row[^1], 2 + (row[^1] / 100.0)) : row[^1];
    }

    /// <summary>A user's text, short and on one line, for a message.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 60 ? "..." : "")}\"";

    public static string List(IEnumerable<string> names) =>
        Figures.Few([.. names.Select(Quote)], 25) is { Length: > 0 } list ? list : "none";
}
