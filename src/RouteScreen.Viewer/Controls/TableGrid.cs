using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Templates;
using Avalonia.Layout;
using Avalonia.Media;
using RouteScreen.Analysis;
using RouteScreen.Reporting;

namespace RouteScreen.Viewer.Controls;

/// <summary>A row of a table, by its place there.</summary>
internal sealed record TableRow(int Index, object?[] Cells, Tone Tone);

/// <summary>Any result table as a grid that sorts by value, not by text, and draws only the rows in view.</summary>
internal static class TableGrid
{
    public static List<TableRow> RowsOf(ShownTable shown) =>
        [.. shown.Table.Rows.Select((cells, index) =>
            new TableRow(index, cells, shown.RowTones.Count > 0 ? shown.RowTones[index] : Tone.Neutral))];

    /// <param name="shown">The table.</param>
    /// <param name="fill">The column that takes up the spare width, if any.</param>
    /// <param name="rows">The rows, if they have been made already.</param>
    public static DataGrid Of(ShownTable shown, string? fill = null, List<TableRow>? rows = null)
    {
        rows ??= RowsOf(shown);
        var grid = new DataGrid { ItemsSource = rows, CanUserSortColumns = true }.Named(shown.Table.Title);
        foreach (var (place, column) in shown.Table.Columns.Index())
        {
            var toned = shown.RowTones.Count > 0 && column.Name == shown.ToneColumn;
            var numeric = rows.Take(200).Any(row => Cells.Number(row.Cells[place]) is not null);
            var width = WidthOf(column, rows.Take(200).Select(row => row.Cells[place])) + (toned ? 12 : 0);

            // The scroll bar lies over the last column.
            var clear = new Thickness(0, 0, place == shown.Table.Columns.Count - 1 ? 8 : 0, 0);
            width += clear.Right;
            grid.Columns.Add(new DataGridTemplateColumn
            {
                Header = new TextBlock
                {
                    Text = column.Heading,
                    Margin = clear,
                    TextWrapping = TextWrapping.Wrap,
                    TextAlignment = numeric ? TextAlignment.Right : TextAlignment.Left,
                },
                Width = column.Name == fill ? new DataGridLength(1, DataGridLengthUnitType.Star) : new DataGridLength(width),
                MinWidth = Math.Min(width, column.Name == fill ? 110 : width),
                CanUserSort = true,
                SortMemberPath = nameof(TableRow.Index),
                CustomSortComparer = Comparer<TableRow>.Create((a, b) => toned && a.Tone != b.Tone ? b.Tone.CompareTo(a.Tone)
                    : Compare(column, a.Cells[place], b.Cells[place])),
                CellTemplate = new FuncDataTemplate<TableRow?>((row, _) =>
                    CellOf(column.Text(row?.Cells[place]), toned ? row?.Tone : null, numeric, clear)),
            });
        }

        return grid;
    }

    private static double WidthOf(ResultColumn column, IEnumerable<object?> cells)
    {
        static double Measure(string text, double size, FontWeight weight) => new FormattedText(
            text, System.Globalization.CultureInfo.InvariantCulture, FlowDirection.LeftToRight,
                new Typeface(FontFamily.Default, weight: weight), size, null).Width;
        var widest = cells.Select(column.Text).Distinct().OrderByDescending(text => text.Length).Take(4)
            .Select(text => Measure(text, 12, FontWeight.Normal));
        var words = column.Heading.Split(' ').Select(word => Measure(word, 11, FontWeight.SemiBold))
            .Append(0.6 * Measure(column.Heading, 11, FontWeight.SemiBold));
        return Math.Min(420, Math.Ceiling(widest.Concat(words).Max()) + 16);
    }

    private static int Compare(ResultColumn column, object? a, object? b) => Cells.Number(a) is not null || Cells.Number(b) is not null
        ? Nullable.Compare(Cells.Number(a), Cells.Number(b))
        : StringComparer.OrdinalIgnoreCase.Compare(column.Text(a), column.Text(b));

    private static Control CellOf(string text, Tone? tone, bool numeric, Thickness clear) =>
        tone is { } verdict && text.Length > 0 ? Ui.Tag(text, verdict).Spaced(4, 0, 0, 0)
        : Ui.Line(text.ReplaceLineEndings(" ")).With(cell =>
        {
            (cell.Margin, cell.HorizontalAlignment) =
                (new Thickness(6, 0) + clear, numeric ? HorizontalAlignment.Right : HorizontalAlignment.Left);
            ToolTip.SetTip(cell, text.Length > 12 ? text : null);
        });
}
