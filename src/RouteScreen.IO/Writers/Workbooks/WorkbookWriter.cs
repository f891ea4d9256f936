using RouteScreen.Analysis;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace RouteScreen.IO.Writers;

/// <summary>The sheets for people, then one for each table. A table's first row is its columns' names, for scripts to read.</summary>
internal static class WorkbookWriter
{
    private const int ExcelRows = 1_048_575;
    private const int ExcelNameLength = 31;

    // In characters. A name needs room for its filter's button.
    private const int NarrowestColumn = 10;
    private const int WidestColumn = 80;
    private const int Padding = 5;

    /// <summary>A table with more rows than a sheet holds continues on the next.</summary>
    public static void Write(string path, WorkbookContents contents, int rowsPerSheet = ExcelRows)
    {
        using var stream = File.Create(path);

        // The library is asynchronous only. On a thread of the pool it cannot wait for the window's.
        Task.Run(() => WriteAsync(stream, contents, rowsPerSheet)).GetAwaiter().GetResult();
    }

    private static async Task WriteAsync(Stream stream, WorkbookContents contents, int rowsPerSheet)
    {
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, DocumentProperties = null };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        var cells = new SheetCells(book);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var sheet in contents.Front)
        {
            await new ReadingSheetWriter(book, cells, sheet).WriteAsync(Field.Unique(sheet.Name, ExcelNameLength, taken));
        }

        foreach (var table in contents.Tables)
        {
            foreach (var rows in table.Rows.Chunk(rowsPerSheet).DefaultIfEmpty([]))
            {
                await WriteTableAsync(book, cells, table with { Name = Field.Unique(table.Name, ExcelNameLength, taken), Rows = rows });
            }
        }

        await book.FinishAsync();
    }

    private static async Task WriteTableAsync(Spreadsheet book, SheetCells cells, ResultTable table)
    {
        var columns = table.Columns.Select(column => column.Filed ?? column).ToList();
        var lastCell = Invariant($"{SpreadsheetUtility.GetColumnName(columns.Count)}{table.Rows.Count + 1}");
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new AutoFilterOptions($"A1:{lastCell}") };
        foreach (var (index, column) in columns.Index())
        {
            var widest = Math.Max(column.Name.Length, SheetCells.WidestCell(table, index, column));
            options.Column(index + 1).Width = Math.Clamp(widest + Padding, NarrowestColumn, WidestColumn);
        }

        await book.StartWorksheetAsync(table.Name, options);
        await book.AddRowAsync(columns.Select(column => cells.Of(column.Name, CellRole.ColumnHeading)).ToArray());
        foreach (var (index, column) in columns.Index())
        {
            book.AddNote($"{SpreadsheetUtility.GetColumnName(index + 1)}1", Field.ForXml(column.Heading));
        }

        var line = new StyledCell[columns.Count];
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < line.Length; i++)
            {
                line[i] =
                    cells.Of(
                        row[i],
                        row[i] is string { Length: > WidestColumn - Padding } ? CellRole.Wrapped : CellRole.Data,
                        columns[i].Format);
            }

            await book.AddRowAsync(line, SheetCells.Fitting(row.OfType<string>().Select(text => (text, WidestColumn - Padding))));
        }
    }
}
