using System.Globalization;
using RouteScreen.Analysis;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Reporting;

/// <summary>A unit that people read: the end of a column's name, its symbol, and its size in the result's own unit.</summary>
internal sealed record DisplayUnit(string Suffix, string Symbol, double Size, string Format)
{
    public string Number(double value) => (value / Size).ToString(Format, CultureInfo.InvariantCulture);

    public string Text(double value) => $"{Number(value)} {Symbol}";
}

internal sealed record DisplayUnits(
    DisplayUnit Distance, DisplayUnit Length, DisplayUnit Wall, DisplayUnit Cover, DisplayUnit Pressure,
        DisplayUnit Density, DisplayUnit Mass)
{
    public static DisplayUnits For(UnitSystem system) => system == UnitSystem.Us
        ? new(
            new("ft", "ft", UsUnits.FootM, "N0"),
            new("mi", "mi", UsUnits.MileM, "N2"),
            new("in", "in", UsUnits.InchMm, "0.000"),
            new("in", "in", UsUnits.InchMm / 1000, "0.#"),
            new("psig", "psig", UsUnits.PsiBar, "N0"),
            new("per_acre", "per acre", 1 / UsUnits.AcreHa, "0.00"),
            new("short_tons", "short tons", UsUnits.ShortTonT, "N0"))
        : new(
            new("m", "m", 1, "N0"),
            new("km", "km", 1000, "N2"),
            new("mm", "mm", 1, "0.00"),
            new("m", "m", 1, "0.00"),
            new("barg", "barg", 1, "0.#"),
            new("per_ha", "per ha", 1, "0.00"),
            new("t", "t", 1, "N0"));

    public string Span(double fromM, double toM) => $"{Length.Number(fromM)} to {Length.Text(toM)}";
}

internal static class UnitColumns
{
    public static TableOf<T> Column<T>(this TableOf<T> table, string stem, string heading, DisplayUnit unit, Func<T, double?> value) =>
        table.Column($"{stem}_{unit.Suffix}", $"{heading} ({unit.Symbol})", item => value(item) / unit.Size, unit.Format);
}
