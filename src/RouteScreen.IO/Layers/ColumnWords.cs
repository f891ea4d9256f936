using System.Text;

namespace RouteScreen.IO.Layers;

/// <summary>
/// Guesses from a column's name, in the usual languages, what it may hold. A guess prompts a question and is never acted on.
/// </summary>
internal static class ColumnWords
{
    private static readonly ILookup<string, (string Match, string[] Words)> ByMeaning = EmbeddedTable.Load<Term>("column-words.tsv")
        .ToLookup(row => row.Text("meaning"), row => (row.Text("match"), Array.ConvertAll(row.Text("words").Split(' '), Bare)));

    /// <summary>True for Total, pop2020, "Usual residents", befolkning and the like.</summary>
    public static bool MayCountPeople(string column) => Suggests(column, "people") && !Suggests(column, "no count");

    /// <summary>True for NUM_UNITS, Wohnungen, nb_logements and the like.</summary>
    public static bool MayCountHomes(string column) => Suggests(column, "homes") && !Suggests(column, "no count");

    public static bool MayCountTraffic(string column) => Suggests(column, "traffic") && !Suggests(column, "no count");

    /// <summary>True for an identifier, a year, a height or another number that is plainly no count of people or homes.</summary>
    public static bool IsPlainlyNoCount(string column) => Suggests(column, "plain") || Suggests(column, "no count");

    /// <summary>The pipeline key that a column such as DIAMETER or MAOP probably holds, in a unit that it does not state.</summary>
    public static string? LikelyPipeKey(string column)
    {
        var name = Bare(column);
        bool Has(params string[] words) => words.Any(word => name.Contains(word, StringComparison.Ordinal));
        return name switch
        {
            "od" or "bore" or "dn" or "nps" => "diameter_mm",
            "maop" or "mop" or "druck" or "druk" => "pressure_barg",
            _ when Has("diam", "durchmesser") => "diameter_mm",
            _ when Has("wall", "thick", "wanddi", "epaisseur") => "wall_mm",
            _ when Has("pressure", "pression") => "pressure_barg",
            _ when Has("grade") => "grade",
            _ => null,
        };
    }

    private static bool Suggests(string column, string meaning)
    {
        // "Residential" would pass for the Italian for residents.
        var name = Bare(column);
        name = meaning == "people" ? name.Replace("residentia", "", StringComparison.Ordinal) : name;
        var stem = name.TrimEnd("0123456789".ToCharArray());
        return ByMeaning[meaning].Any(rule => rule.Words.Any(word => rule.Match switch
        {
            "part" => name.Contains(word, StringComparison.Ordinal),
            "start" => name.StartsWith(word, StringComparison.Ordinal),
            "end" => stem.EndsWith(word, StringComparison.Ordinal),
            _ => stem == word || name == word,
        }));
    }

    /// <summary>Decomposing a letter leaves its accent as a mark, which is not kept.</summary>
    private static string Bare(string text) =>
        Spelling.Plain(Ascii.IsValid(text) ? text : Spelling.Plain(text).Normalize(NormalizationForm.FormD));
}
