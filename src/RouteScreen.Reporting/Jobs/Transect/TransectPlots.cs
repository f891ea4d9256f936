using RouteScreen.Analysis.Transects;

namespace RouteScreen.Reporting;

internal static class TransectPlots
{
    private const int MostSweepLines = 8;

    public static IEnumerable<Plot> Of(TransectResult result)
    {
        yield return Transect(result);
        if (result.Sweep.Where(row => row.SeparationM is not null).ToList() is { Count: > 1 } rows)
        {
            yield return Sweep(rows, result.Units());
        }
    }

    private static Plot Transect(TransectResult result) => new(
        "Risk transect",
        PlotAxis.In("Distance from the pipe", result.Units().Distance) with { Min = 0 },
        new PlotAxis("Individual risk per year")
        {
            Log = true,
            Min = Math.Pow(10, Math.Floor(Math.Log10(result.Transect[0].Resident)) - 4),
        })
    {
        Caption = "The upright lines are the separation distances of the three types of development area.",
        Series =
        [
            .. TransectTables.Columns(result.Transect[0]).Select((column, index) => new PlotSeries(
                new Symbol(TransectTables.Words(column.Name), Palette.Series(index)) { Width = index == 0 ? 2.4 : 1.3 },
                [.. result.Transect.Select(row => (row.DistanceM, column.Risk(row).GetValueOrDefault()))])),
        ],
        XLines = [.. from type in Enumerable.Range(1, 3) where result.SeparationM.For(
            type) > 0 select (result.SeparationM.For(type), new Symbol(Invariant($"Type {type}"), Palette.Grey))],
    };

    /// <summary>Against whichever quantity has the most values, with a line for each pair of the other two.</summary>
    private static Plot Sweep(List<SweepRow> rows, DisplayUnits units)
    {
        (string Title, DisplayUnit Unit, string After, Func<SweepRow, double?> Value)[] quantities =
        [
            ("Diameter", units.Diameter, "", row => row.DiameterMm),
            ("Wall", units.Diameter, " wall", row => row.WallMm),
            ("Pressure", units.Pressure, "", row => row.PressureBarg),
        ];
        var across = quantities.MaxBy(quantity => rows.DistinctBy(quantity.Value).Count());
        var lines = rows.GroupBy(row => string.Join(", ", quantities.Where(other => other != across && other.Value(row) is not null)
            .Select(other => other.Unit.Text(other.Value(row).GetValueOrDefault()) + other.After))).ToList();
        return new Plot("Type 2 separation by pipe", PlotAxis.In(across.Title, across.Unit),
            PlotAxis.In("Separation", units.Distance) with { Min = 0 })
        {
            Caption = lines.Count > MostSweepLines
                ? Invariant($"The first {MostSweepLines} of {lines.Count} lines. The table has them all.") : null,
            Series =
            [
                .. lines.Take(MostSweepLines)
                    .SelectMany((line, index) => new[] { SeriesKind.Line, SeriesKind.Points }.Select(kind => new PlotSeries(
                    new Symbol(kind == SeriesKind.Line ? line.Key : "", Palette.Series(index)) { Size = 6 },
                    [.. line.Select(row => (across.Value(row).GetValueOrDefault(), row.SeparationM!.Type2))],
                    kind))),
            ],
        };
    }
}
