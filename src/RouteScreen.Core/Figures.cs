namespace RouteScreen;

/// <summary>Numbers as they read in messages and summaries, the same in every locale.</summary>
internal static class Figures
{
    /// <summary>A frequency or expected number of casualties: 2.50e-5.</summary>
    public static string Risk(double value) => value == 0 ? "0" : Invariant($"{value:0.00e0}");

    public static string Whole(double value) => Invariant($"{value:N0}");

    /// <summary>For what must be in metres, such as the value of a key. Otherwise use the study's <see cref="DisplayUnits"/>.</summary>
    public static string Metres(double metres) => Invariant($"{metres:N0} m");

    public static string Kilometres(double metres) => Invariant($"{metres / 1000:N2} km");

    /// <summary>"40 s" under a minute and a half, and then "7 min".</summary>
    public static string Duration(double seconds) => seconds < 89.5 ? Invariant($"{seconds:0} s") : Invariant($"{seconds / 60:N0} min");

    /// <summary>"1 dwelling", "3 dwellings".</summary>
    public static string Count(double count, string one, string? many = null) =>
        $"{Whole(count)} {(Math.Round(count) == 1 ? one : many ?? one + "s")}";

    /// <summary>"A, B and C".</summary>
    public static string Listed(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>The first few of a list, then how many more.</summary>
    public static string Few(IReadOnlyCollection<string> items, int most = 5) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {Whole(items.Count - most)} more" : "");
}
