using RouteScreen.Analysis;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace RouteScreen.IO.Writers;

/// <summary>Lays out one sheet for people. Its tables share the columns, and each paragraph runs across them.</summary>
internal sealed class ReadingSheetWriter(Spreadsheet book, SheetCells cells, ReadingSheet sheet)
{
    // In characters.
    private const int NarrowestColumn = 13;
    private const int NarrowestPage = 120;
    private const int Padding = 4;

    private readonly List<int> _widths = Widths(sheet);

    public async Task WriteAsync(string name)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        foreach (var (index, width) in _widths.Index())
        {
            options.Column(index + 1).Width = width;
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddRowAsync([cells.Of(sheet.Title, CellRole.Title)]);
        foreach (var part in sheet.Parts.Where(part => !part.IsEmpty))
        {
            await WritePartAsync(part);
        }
    }

    private static List<int> Widths(ReadingSheet sheet)
    {
        var tables = sheet.Parts.Select(part => part.Table).OfType<ResultTable>();
        var labels = sheet.Parts.SelectMany(part => part.Facts).Select(fact => (Index: 0, Width: fact.Label.Length));
        var widths =
            tables.SelectMany(table => table.Columns.Select((column, i) => (Index: i, Width: SheetCells.WidestCell(table, i, column))))
            .Concat(labels).GroupBy(column => column.Index).OrderBy(same => same.Key)
            .Select(same => Math.Clamp(same.Max(column => column.Width) + Padding, NarrowestColumn, sheet.WidestColumn)).ToList();
        while (widths.Sum() < NarrowestPage)
        {
            widths.Add(NarrowestColumn);
        }

        return widths;
    }

    private static object? Shown(ResultColumn column, object? cell) => Field.Plain(cell) switch
    {
        null => null,
        double number => number / column.ShownSize,
        long whole => whole,
        _ => column.Text(cell),
    };

    private async Task WritePartAsync(SheetPart part)
    {
        await book.AddRowAsync(Array.Empty<StyledCell>());
        if (part.Heading is { } heading)
        {
            await book.AddRowAsync([cells.Of(heading, CellRole.PartHeading)]);
        }

        foreach (var (label, text) in part.Facts)
        {
            await WriteAcrossAsync([cells.Of(label, CellRole.Label)], text);
        }

        if (part.Table is { } table)
        {
            await WriteTableAsync(table);
        }

        foreach (var paragraph in part.Paragraphs)
        {
            await WriteAcrossAsync([], paragraph);
        }
    }

    private async Task WriteTableAsync(ResultTable table)
    {
        CellRole RoleOf(int index) =>
            table.Rows.Any(row => Field.Plain(row[index]) is double or long) ? CellRole.NumberHeading : CellRole.ColumnHeading;

        await book.AddRowAsync(
            table.Columns.Select((column, index) => cells.Of(column.Heading, RoleOf(index))).ToArray(),
            Fitting(table.Columns.Select(column => column.Heading)));
        foreach (var row in table.Rows)
        {
            await book.AddRowAsync(
                table.Columns.Zip(row, (column, cell) => cells.Of(Shown(column, cell), CellRole.Wrapped, column.Format)).ToArray(),
                Fitting(table.Columns.Zip(row, (column, cell) => column.Text(cell))));
        }
    }

    private RowOptions? Fitting(IEnumerable<string> texts) =>
        SheetCells.Fitting(texts.Zip(_widths, (text, width) => (text, width - Padding)));

    /// <summary>The text runs across as many columns as make a page, however wide the tables are.</summary>
    private async Task WriteAcrossAsync(StyledCell[] before, string text)
    {
        var columns = Enumerable.Range(1, _widths.Count).First(count => _widths.Take(count).Sum() >= NarrowestPage);
        var row = book.NextRowNumber;
        var first = SpreadsheetUtility.GetColumnName(before.Length + 1);
        var last = SpreadsheetUtility.GetColumnName(columns);
        book.MergeCells(Invariant($"{first}{row}:{last}{row}"));
        StyledCell[] all = [.. before, cells.Of(text, CellRole.Wrapped)];
        await book.AddRowAsync(all, SheetCells.Fitting([(text, _widths[before.Length..columns].Sum() - Padding)]));
    }
}
