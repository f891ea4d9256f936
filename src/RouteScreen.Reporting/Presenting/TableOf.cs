using System.Globalization;
using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>Builds a table or layer column by column. Its rows are made when first read.</summary>
internal sealed class TableOf<T>(string name, string title, IEnumerable<T> items)
{
    private readonly IReadOnlyList<T> _items = Later.List(() => items);
    private readonly List<(ResultColumn Column, Func<T, object?> Cell)> _columns = [];

    public TableOf<T> Column(string column, string heading, Func<T, object?> cell, string? format = null)
    {
        _columns.Add((new ResultColumn(column, heading, format), cell));
        return this;
    }

    public ResultTable Table()
    {
        var columns = _columns.ToArray();
        var rows = Later.List(() => _items.Select(item => Array.ConvertAll(columns, column => column.Cell(item))));
        return new ResultTable(name, title, [.. columns.Select(column => column.Column)], rows);
    }

    public ShownTable Shown(TableUse use, Func<T, Tone>? tone = null) =>
        new(Table(), use) { RowTones = tone is null ? [] : Later.List(() => _items.Select(tone)) };

    /// <summary>The shapes are made in parallel.</summary>
    public ResultLayer Layer(Func<T, Shape> shape) => new(Table(), Later.List(() => OrderedParallel.Map(_items, shape)));
}

/// <summary>A cell of several items, which a narrow column may give a line each.</summary>
internal sealed record CellList(IReadOnlyList<string> Items)
{
    // An item is never broken across lines.
    public override string ToString() => string.Join(", ", Items.Select(item => item.Replace(' ', '\u00A0')));
}

internal static class Cells
{
    /// <summary>The format of a frequency or an EV.</summary>
    public const string Risk = ResultColumn.RiskFormat;

    /// <summary>Starts a table: <c>routes.Tabulate("routes", "Routes").Column(...).Shown(TableUse.Summary)</c>.</summary>
    public static TableOf<T> Tabulate<T>(this IEnumerable<T> items, string name, string title) => new(name, title, items);

    /// <summary>A setting's value with every digit, and small ones as 2.5e-5.</summary>
    public static string Exact(double value) =>
        value != 0 && Math.Abs(value) < 1e-3 ? Invariant($"{value:0.##############e0}") : value.ToString(CultureInfo.InvariantCulture);

    public static double? Number(object? cell) =>
        cell is double or float or int or long or decimal ? Convert.ToDouble(cell, CultureInfo.InvariantCulture) : null;

    /// <summary>The column's position, or -1.</summary>
    public static int IndexOf(this ResultTable table, string? column) =>
        table.Columns.Select(each => each.Name).ToList().IndexOf(column ?? "");
}
