namespace RouteScreen.Reporting;

internal static class UnitColumns
{
    public static TableOf<T> Column<T>(this TableOf<T> table, string stem, string heading, DisplayUnit unit, Func<T, double?> value) =>
        table.Column($"{stem}_{unit.Suffix}", $"{heading} ({unit.Symbol})", item => value(item) / unit.Size, unit.Format);
}
