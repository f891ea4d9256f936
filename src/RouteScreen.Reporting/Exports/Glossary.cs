using System.Text.RegularExpressions;
using RouteScreen.Analysis;
using RouteScreen.IO.Writers;

namespace RouteScreen.Reporting;

/// <summary>What a column holds.</summary>
/// <param name="Names">Its name, with a unit only if that tells it from another; then any other names that it has.</param>
/// <param name="Heading">The one heading of a figure, without its unit. Empty for a column of words.</param>
/// <param name="Meaning">For the workbook's key.</param>
internal sealed record ColumnTerm(IReadOnlyList<string> Names, string Heading, string Meaning);

/// <summary>The meanings of columns and of verdict words, from data/reporting.</summary>
internal static partial class Glossary
{
    /// <summary>The columns whose cells are verdict words.</summary>
    private static readonly string[] VerdictColumns =
        ["verdict", "action", "status", "advice", "societal", "standing", "action_kind", "state"];

    public static IReadOnlyList<ColumnTerm> Columns { get; } =
    [
        .. EmbeddedTable.Load<ColumnTerm>("columns.tsv")
            .Select(row => new ColumnTerm(row.Text("names").Split(' '), row.Text("heading"), row.Text("meaning"))),
    ];

    private static IReadOnlyList<(string Word, string Meaning)> Verdicts { get; } =
        [.. EmbeddedTable.Load<ColumnTerm>("verdict-words.tsv").Select(row => (row.Text("word"), row.Text("meaning")))];

    /// <summary>A column's name without its unit.</summary>
    public static string Stem(string name) => UnitEnding().Replace(name, "");

    public static ColumnTerm? Of(ResultTable table, ResultColumn column)
    {
        string[] names = [$"{StepPrefix().Replace(table.Name, "")}.{column.Name}", column.Name, Stem(column.Name)];
        return names.SelectMany(name => Columns.Where(term => term.Names.Contains(name))).FirstOrDefault();
    }

    /// <summary>Each verdict in a table, as its cell has it.</summary>
    public static IEnumerable<string> VerdictsIn(ResultTable table) =>
        from column in table.Columns.Index()
        where VerdictColumns.Contains(Of(table, column.Item)?.Names[0])
        from row in table.Rows
        where row[column.Index] is not null
        select Field.Text(row[column.Index]);

    /// <summary>The entry that a verdict starts with, as "Fails: wall" does with "Fails". Case and underscores do not count.</summary>
    public static (string Word, string Meaning)? EntryFor(string verdict) => Verdicts
        .Where(entry => verdict.Replace('_', ' ').StartsWith(entry.Word, StringComparison.OrdinalIgnoreCase))
        .OrderByDescending(entry => entry.Word.Length)
        .Cast<(string, string)?>()
        .FirstOrDefault();

    /// <summary>What assess puts before the names of its steps' tables.</summary>
    [GeneratedRegex("^(code|fn)_")]
    private static partial Regex StepPrefix();

    [GeneratedRegex("_(per_km_year|per_mile_year|per_ha|per_acre|short_tons|acres|barg|psig|deg|min|ha|km|mi|mm|in|ft|m|s|t)$")]
    private static partial Regex UnitEnding();
}
