using System.Data;
using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

/// <summary>One sheet for each table. Text is stored as text, so nothing in it is a formula.</summary>
internal static class WorkbookWriter
{
    private const int ExcelRows = 1_048_575;
    private const int ExcelCellLength = 32_767;
    private const int ExcelNameLength = 31;

    /// <summary>A table with more rows than a sheet holds continues on the next.</summary>
    public static void Write(string path, IReadOnlyList<ResultTable> tables, int rowsPerSheet = ExcelRows)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var sheets = new Dictionary<string, object>();
        foreach (var table in tables)
        {
            foreach (var rows in table.Rows.Chunk(rowsPerSheet).DefaultIfEmpty([]))
            {
                sheets[Field.Unique(table.Name, ExcelNameLength, taken)] = Sheet(table, rows);
            }
        }

        var widths = tables.SelectMany(Widths).GroupBy(column => column.Name)
            .Select(same => new DynamicExcelColumn(same.Key) { Width = same.Max(column => column.Width) });
        using var stream = File.Create(path);
        stream.SaveAs(sheets, configuration: new OpenXmlConfiguration { DynamicColumns = [.. widths] });
    }

    private static IEnumerable<(string Name, int Width)> Widths(ResultTable table) => table.Columns.Select((column, index) =>
        (column.Name, Math.Clamp(
            table.Rows.Take(200).Select(row => (row[index] as string)?.Length ?? 0).Append(column.Name.Length).Max() + 3, 12, 60)));

    private static DataTable Sheet(ResultTable table, object?[][] rows)
    {
        var sheet = new DataTable();
        sheet.Columns.AddRange([.. table.Columns.Select(column => new DataColumn(column.Name, typeof(object)))]);
        foreach (var row in rows)
        {
            sheet.Rows.Add(Array.ConvertAll(row, cell => Field.Plain(cell) switch
            {
                string text => Field.ForXml(text.Length > ExcelCellLength ? text[..(ExcelCellLength - 3)] + "..." : text),
                var plain => plain,
            }));
        }

        return sheet;
    }
}
