using System.Buffers;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

/// <summary>Commas, decimal points and every digit, in any locale.</summary>
internal static class CsvWriter
{
    // Semicolons and tabs separate cells in some locales.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(TextWriter text, ResultTable table)
    {
        text.WriteLine(string.Join(',', table.Columns.Select(column => Cell(column.Name))));
        foreach (var row in table.Rows)
        {
            text.WriteLine(string.Join(',', row.Select(Cell)));
        }
    }

    private static string Cell(object? cell)
    {
        if (cell is not string text)
        {
            return Field.Text(cell);
        }

        // A spreadsheet would run such text as a formula, quoted or not.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
