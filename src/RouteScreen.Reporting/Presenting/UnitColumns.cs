using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>
/// Shows a presentation's tables in the study's units. A column's name ends in the unit of its cells. The name and the cells, which
/// are what files hold, stay as they are: only the heading and the way that a cell is written for people change.
/// </summary>
internal static class UnitColumns
{
    private const string MilepostFormat = "N3";

    // A column of metres with one of these names is a place along a route.
    private static readonly string[] Chainages = ["from_m", "to_m", "chainage_m"];

    // The first ending that a name has decides.
    private static readonly (string Ending, Func<DisplayUnits, DisplayUnit> Unit)[] Quantities =
    [
        ("cover_m", units => units.Cover),
        ("_m", units => units.Distance),
        ("_km", units => units.Length),
        ("diameter_mm", units => units.Diameter),
        ("_mm", units => units.Wall),
        ("_barg", units => units.Pressure),
        ("_per_ha", units => units.Density),
        ("_ha", units => units.Area),
        ("_t", units => units.Mass),
        ("_per_km_year", units => units.Rate),
    ];

    /// <summary>A column whose name, heading and cells are all in one unit.</summary>
    public static TableOf<T> Column<T>(this TableOf<T> table, string stem, string heading, DisplayUnit unit, Func<T, double?> value) =>
        table.Column($"{stem}_{unit.Suffix}", $"{heading} ({unit.Symbol})", item => value(item) / unit.Size, unit.Format);

    public static Presentation In(this Presentation shown, DisplayUnits units) => !units.IsUs ? shown : shown with
    {
        Units = units,
        Tables = [.. shown.Tables.Select(table => table with { Table = table.Table.In(units) })],
        Layers = Later.List(() =>
            shown.Layers.Select(layer => layer with { Data = layer.Data with { Table = layer.Data.Table.In(units) } })),
        Findings = Later.List(() => shown.Findings.Select(finding => finding with { Detail = finding.Detail?.In(units) })),
    };

    public static ResultTable In(this ResultTable table, DisplayUnits units) =>
        !units.IsUs ? table : table with { Columns = [.. table.Columns.Select(column => column.In(units))] };

    private static ResultColumn In(this ResultColumn column, DisplayUnits units)
    {
        var metric = DisplayUnits.Metric;
        var quantity = QuantityOf(column.Name);
        if (quantity is null || column.Filed is not null)
        {
            return column;
        }

        var own = quantity(metric);
        var shown = IsChainage(column.Name) ? units.Length with { Format = MilepostFormat } : quantity(units);

        // A heading that does not give the unit cannot say that it has changed. A table of rates has theirs in its title.
        if (own != metric.Rate && !column.Heading.EndsWith($"({own.Symbol})", StringComparison.Ordinal))
        {
            return column;
        }

        var heading = own == metric.Rate
            ? column.Heading.Replace(own.Symbol, shown.Symbol, StringComparison.Ordinal)
            : $"{column.Heading[..column.Heading.LastIndexOf('(')]}({shown.Symbol})";
        return column with
        {
            Heading = heading.Replace(metric.ChainageWord, units.ChainageWord, StringComparison.Ordinal),
            Format = shown.Format,
            ShownSize = shown.Size / own.Size,
            Filed = column,
        };
    }

    private static Func<DisplayUnits, DisplayUnit>? QuantityOf(string name) =>
        Array.Find(Quantities, each => name.EndsWith(each.Ending, StringComparison.Ordinal)).Unit;

    private static bool IsChainage(string name) => Chainages.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
}
