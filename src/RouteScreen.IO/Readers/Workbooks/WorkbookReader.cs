namespace RouteScreen.IO.Readers;

/// <summary>Reads one sheet of an Excel workbook as a table. A formula gives the value that was last saved for it.</summary>
internal static class WorkbookReader
{
    public static ListedFeatures Read(SourceRequest request)
    {
        using var archive = new Archive(request.File);
        var book = new Workbook(archive, request);
        var fitting = request.Spec.Layer is null && book.Sheets.Count > 1
            ? book.Sheets.FindAll(name => Header(book.Read(name, TableHeader.SampleRows), request).Expected > 0)
            : [];
        var chosen = request.ChooseLayer(fitting.Count > 0 ? fitting : book.Sheets, "sheet");
        var sheet = book.Read(chosen);
        var header = Header(sheet, request).Row;
        if (header < 0)
        {
            throw request.Error($"the sheet {Spelling.Quote(chosen)} holds no rows.");
        }

        // Only numbers that were typed as text say anything about the decimal mark.
        var typed = sheet.Rows.Skip(header + 1).Take(TableHeader.SampleRows)
            .Select(cells => Array.ConvertAll(cells, cell => cell as string));
        var table = new ListedFeatures(request.File.Given, "row")
        {
            IsTable = true,
            Layer = chosen,
            Layers = book.Sheets,
            Marks = TableHeader.Marks(typed, sheet.Rows[header].Length, request.Spec, ';'),
        };
        var columns = TableHeader.Names(Texts(sheet.Rows[header]));
        FillMerged(sheet, header, columns, request);
        Fill(table, columns, sheet.Rows.Index().Skip(header + 1), request);
        return table;
    }

    /// <summary>A cell merged downwards stands in each of its rows. A row with nothing of its own is only part of a taller row.</summary>
    private static void FillMerged(Sheet sheet, int header, string[] columns, SourceRequest request)
    {
        var repeated = new SortedSet<int>();
        var filled = 0L;
        foreach (var (column, first, last) in sheet.Merged.Where(range => range.FirstRow > header && range.Column < columns.Length))
        {
            var value = sheet.Rows.ElementAtOrDefault(first)?.ElementAtOrDefault(column);
            for (var row = first + 1; row <= last && row < sheet.Rows.Count; row++)
            {
                if (++filled > Limits.SheetCells)
                {
                    throw Limits.Exceeded(request.File.Given, Limits.SheetCells, "merged cells", "Save the table as CSV.");
                }

                var cells = sheet.Rows[row];
                if (cells.Length > 0)
                {
                    Array.Resize(ref cells, Math.Max(cells.Length, column + 1));
                    cells[column] = value;
                    sheet.Rows[row] = cells;
                    repeated.UnionWith(value is double && !LayerRoles.IsPipeline(request.Role) ? [column] : []);
                }
            }
        }

        if (repeated.Count > 0)
        {
            request.Warn(
                NoticeCode.Duplicates,
                $"a number in merged cells of {Spelling.List(repeated.Select(column => columns[column]))} is given to each of their rows. "
                + "If it is their total, divide it between them.");
        }
    }

    private static void Fill(ListedFeatures table, string[] columns, IEnumerable<(int Index, object?[] Cells)> rows, SourceRequest request)
    {
        Array.ForEach(columns, column => table.AddColumn(column));
        foreach (var (index, cells) in rows)
        {
            var own = cells[..Math.Min(cells.Length, columns.Length)];
            if (Array.Exists(own, cell => cell is not null) && !own.Select(cell => cell ?? "").SequenceEqual(columns)
                && !TableHeader.SkipsTotal(own[0], index + 1, request))
            {
                foreach (var (column, cell) in own.Index())
                {
                    table.Set(column, cell);
                }

                table.Add(null, index + 1);
            }
        }
    }

    private static (int Row, int Expected) Header(Sheet sheet, SourceRequest request) =>
        TableHeader.Find([.. sheet.Rows.Take(TableHeader.SampleRows).Select(Texts)], request.IsExpected);

    private static string?[] Texts(object?[] cells) => Array.ConvertAll(cells, cell => cell is null ? null : CellText.Of(cell));
}
