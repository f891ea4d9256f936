using RouteScreen.Analysis;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting.Html;

namespace RouteScreen.Reporting;

/// <summary>What the workbook holds: a summary, a key, every table, and the long lists that say how the result was made.</summary>
internal sealed class WorkbookSheets(JobResult result, Presentation shown, FiledResult filed)
{
    private const int MostSummaryRows = 40;
    private const int WidestMeaning = 100;

    public WorkbookContents Contents()
    {
        List<ResultTable> tables = [.. filed.Tables.Concat(Records()).DistinctBy(table => table.Name)];
        return new WorkbookContents([Summary(), Key(tables)], tables);
    }

    private static SheetPart Abridged(ShownTable summary)
    {
        var rows = summary.Table.Rows;
        var more = rows.Count > MostSummaryRows ? $"{Figures.Whole(rows.Count - MostSummaryRows)} more are on the other sheets." : null;
        return new SheetPart(summary.Table.Title)
        {
            Table = summary.Table with { Rows = [.. rows.Take(MostSummaryRows)] },
            Paragraphs = [.. new[] { more, summary.Note }.OfType<string>()],
        };
    }

    private IEnumerable<ShownTable> SummaryTables() =>
        shown.Tables.Where(table => table is { Use: TableUse.Summary, Table.Rows.Count: > 0 });

    private ReadingSheet Summary() => new(
        "Summary",
        result.Name,
        [
            new(null) { Facts = [.. TitleBlock.Of(result), .. Facts()] },
            new("Answer") { Paragraphs = [shown.Headline, .. shown.Provisos] },
            new("Notices that could change a verdict") { Paragraphs = result.Decisive() },
            .. SummaryTables().Select(Abridged),
            new("Notes") { Paragraphs = [.. shown.Notes.Append(shown.Lacks).Append(Unconfirmed()).OfType<string>()] },
            new("Limits of the method") { Paragraphs = shown.Caveats },
            new("Credit for the data") { Paragraphs = Credits.All(result) },
        ]);

    private string? Unconfirmed() => result.Unconfirmed.Count == 0
        ? null
        : $"This result rests on {Figures.Count(result.Unconfirmed.Count, "value")} not checked against a source: "
            + "see the sheet unconfirmed.";

    private IEnumerable<(string Label, string Text)> Facts()
    {
        yield return ("Analysis", $"{Jobs.Named(result.Command).Title}, by RouteScreen {result.Version}");
        if (result.Crs is not { } measured)
        {
            yield break;
        }

        yield return ("Measured in", measured.Name);
        var start = result.Drawn().Routes.Select(route => route.Line.PointAt(0)).FirstOrDefault();
        var shift = filed.System.DatumShiftAt(start.X, start.Y) is { Length: > 0 } words ? $", by {words}" : "";
        yield return ("X and Y in", $"{filed.System.Chosen}{shift}. Longitude and latitude are on WGS 84.");
    }

    private IEnumerable<ResultTable> Records()
    {
        var codes = result.Notices.ToLookup(notice => notice.Text, notice => notice.Code);
        var notices = result.Decisive().Select(text => (Level: NoticeLevel.Decisive, Text: text))
            .Concat(result.Notes().Select(text => (Level: NoticeLevel.Note, Text: text)));
        yield return notices.Tabulate("notices", "Notices, with those that could change a verdict first")
            .Column("level", "Level", notice => notice.Level)
            .Column("code", "Code", notice => codes[notice.Text].Cast<object>().FirstOrDefault())
            .Column("text", "Notice", notice => notice.Text)
            .Table();
        yield return result.Unconfirmed.Tabulate("unconfirmed", "Values not checked against their source")
            .Column("text", "Value", text => text)
            .Table();
        yield return Basis.Settings(result).Table;
        yield return Basis.Inputs(result).Table;
    }

    private ReadingSheet Key(List<ResultTable> tables)
    {
        var verdicts = tables.Concat(SummaryTables().Select(summary => summary.Table)).SelectMany(Glossary.VerdictsIn).Distinct()
            .SelectMany(Explained).Distinct().GroupBy(each => each.Meaning, each => each.Spelling);
        var columns = from table in tables from column in table.Columns select (Table: table, Column: column.Filed ?? column);
        SheetPart[] parts =
        [
            new("Sheets")
            {
                Facts = [.. tables.Select(table => (table.Name, $"{table.Title} ({Figures.Count(table.Rows.Count, "row")})"))],
            },
            new("Verdict words")
            {
                Facts = [.. verdicts.Select(same => (string.Join(", ", same.Order(StringComparer.Ordinal)), same.Key))],
            },
            new("Columns")
            {
                Table = columns.Tabulate("columns", "Columns")
                    .Column("sheet", "Sheet", each => each.Table.Name)
                    .Column("column", "Column", each => each.Column.Name)
                    .Column("heading", "Heading in the report", each => each.Column.Heading)
                    .Column("meaning", "Meaning", each => Glossary.Of(each.Table, each.Column)?.Meaning)
                    .Table(),
            },
        ];
        return new ReadingSheet("Key", "Key to the sheets, verdict words and columns", parts) { WidestColumn = WidestMeaning };
    }

    /// <summary>The part of a verdict that the glossary explains, as the cell spells it.</summary>
    private static IEnumerable<(string Spelling, string Meaning)> Explained(string verdict) =>
        Glossary.EntryFor(verdict) is { } entry ? [(verdict[..entry.Word.Length], entry.Meaning)] : [];
}
