using RouteScreen.Analysis;
using RouteScreen.Reporting;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace RouteScreen.Cli;

/// <summary>A result at a glance. All text goes in as <see cref="Text"/>, never as markup.</summary>
internal sealed class Summary
{
    private const int MostRows = 20;
    private const int LogWidth = 132;

    private readonly IAnsiConsole _console;

    public Summary(Terminal terminal)
    {
        _console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Out),
            Ansi = terminal.OutIsScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = terminal.OutIsScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        _console.Profile.Width = terminal.OutIsScreen && _console.Profile.Width >= 40 ? _console.Profile.Width : LogWidth;
    }

    /// <summary>Everything but the answer, which comes last, where the eye lands.</summary>
    public void PrintFigures(JobResult result, Presentation shown)
    {
        Line(result.Name, new Style(decoration: Decoration.Bold));
        shown.Notes.ToList().ForEach(note => Line(note));
        foreach (var table in shown.Tables.Where(table => table.Use == TableUse.Summary && table.Table.Rows.Count > 0))
        {
            Print(table);
        }

        _console.WriteLine();
        if (result.Crs is { } crs)
        {
            Line(Invariant($"Measured in {crs.Name}, true to {crs.WorstScaleError * 100:0.000}%."), new Style(decoration: Decoration.Dim));
        }

        shown.Caveats.ToList().ForEach(caveat => Line(caveat, new Style(decoration: Decoration.Dim)));
    }

    public void PrintAnswer(Presentation shown)
    {
        _console.WriteLine();
        Line(shown.Headline, StyleOf(shown.Tone));
        shown.Provisos.ToList().ForEach(proviso => Line(proviso));
    }

    public void Print(ShownTable shown, int mostRows = MostRows)
    {
        var (columns, rows) = (shown.Table.Columns, shown.Table.Rows);
        var table = new Table().Border(new Ruled());
        foreach (var (index, column) in columns.Index())
        {
            var numbers = rows.Take(mostRows).Any(row => Cells.Number(row[index]) is not null);
            var heading = new Text(column.Heading, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(heading) { Alignment = numbers ? Justify.Right : Justify.Left });
        }

        foreach (var (index, row) in rows.Take(mostRows).Index())
        {
            table.AddRow(columns.Select((column, i) => new Text(
                CellText(column, row[i]),
                column.Name == shown.ToneColumn && index < shown.RowTones.Count ? StyleOf(shown.RowTones[index]) : Style.Plain)));
        }

        _console.WriteLine();
        Line(shown.Table.Title, new Style(decoration: Decoration.Bold));
        _console.Write(table);
        if (rows.Count > mostRows)
        {
            Line($"{Figures.Whole(rows.Count - mostRows)} more: see --out or --json.");
        }

        if (shown.Note is { } note)
        {
            Line(note, new Style(decoration: Decoration.Dim));
        }
    }

    public void Line(string text, Style? style = null)
    {
        _console.Write(new Text(Terminal.Plain(text), style ?? Style.Plain));
        _console.WriteLine();
    }

    private static string CellText(ResultColumn column, object? cell) =>
        cell is CellList list ? string.Join('\n', list.Items.Select(Terminal.Plain)) : Terminal.Plain(column.Text(cell));

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Good => new Style(Color.Green),
        Tone.Caution => new Style(Color.Olive),
        Tone.Bad => new Style(Color.Red, decoration: Decoration.Bold),
        _ => Style.Plain,
    };

    /// <summary>A rule under the headings and nothing else, which leaves the most room for the figures.</summary>
    private sealed class Ruled : TableBorder
    {
        public override string GetPart(TableBorderPart part) => part == TableBorderPart.HeaderBottom ? "─" : "";
    }
}
