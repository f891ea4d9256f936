namespace RouteScreen.Analysis;

/// <summary>A user's kind or class as words, in any letter case and however they are separated, to be matched with a table's.</summary>
internal sealed class KindWords
{
    private readonly string[] _words;

    public KindWords(string? text)
    {
        var letters = (text ?? "").Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Joined = string.Concat(words);

        // "Non-interstate" and "not navigable" deny the word that follows.
        _words = [.. words.Where((_, i) => i == 0 || words[i - 1] is not ("non" or "not"))];
    }

    /// <summary>The words run together.</summary>
    public string Joined { get; }

    /// <summary>A table's entry: "school" is one of the words, "day+care" is two of them, "=park" the whole. Plurals match.</summary>
    public bool Matches(string entry)
    {
        if (entry.StartsWith('='))
        {
            return IsFormOf(Joined, entry[1..]);
        }

        var wanted = entry.Split('+');
        return IsFormOf(Joined, string.Concat(wanted)) || wanted.All(word => _words.Any(own => IsFormOf(own, word)));
    }

    public bool MatchesAny(IEnumerable<string> entries) => entries.Any(Matches);

    /// <summary>Whether it has every word of another, as "Baptist church" has of "church".</summary>
    public bool Includes(KindWords other) => other._words.Length > 0 && (Joined == other.Joined || Matches(string.Join('+', other._words)));

    private static bool IsFormOf(string own, string word) =>
        own == word || (own.EndsWith('s') && (own == word + "s" || own == word + "es" || own == word[..^1] + "ies"));
}
