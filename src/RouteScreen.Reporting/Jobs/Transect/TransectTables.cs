using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Transects;

namespace RouteScreen.Reporting;

internal static class TransectTables
{
    private const int SummaryRows = 8;

    private static readonly double[] RoundStepsM = [5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    private static readonly (string Name, Func<TransectRow, double?> Risk)[] RiskColumns =
        [("resident", row => row.Resident), ("outdoor", row => row.Outdoor), ("vehicle", row => row.Vehicle),
            ("vulnerable", row => row.Vulnerable)];

    public static IEnumerable<ShownTable> Of(TransectResult result)
    {
        if (result.FailureRates is { } rates)
        {
            (string Cause, RatesBySize Rates)[] causes =
                [.. rates.Causes.Select(cause => (Words(cause.Cause), cause)), ("All causes", rates)];
            var per = result.Units().Rate.Symbol;
            yield return BySize(causes.Tabulate("failure_rates", $"Failures {per}").Column("cause", "Cause", row => row.Cause),
                row => row.Rates).Shown(TableUse.Summary);
            yield return BySize(
                rates.Causes.SelectMany(cause => cause.Derivation.Select(step => (cause.Cause, Step: step)))
                    .Tabulate("failure_derivation", $"How each rate was reached, {per}")
                    .Column("cause", "Cause", row => Words(row.Cause))
                    .Column("step", "Step", row => row.Step.Step)
                    .Column("factor", "Factor", row => row.Step.Factor, "G3")
                    .Column("source", "Source", row => row.Step.Source),
                row => row.Step).Shown(TableUse.Detail);
        }

        // A result with no map has the figures by their keys alone.
        if (result.Release.Count > 0)
        {
            var meanings = result.Figures.ToLookup(figure => figure.Name, figure => figure.Meaning);
            yield return result.Release.Tabulate("release", "The release")
                .Column("figure", "Figure", figure => meanings[figure.Key].FirstOrDefault(Words(figure.Key)))
                .Column("value", "Value", figure => figure.Value, "#,0.##")
                .Shown(TableUse.Detail);
        }

        if (result.HazardDistancesM.Count > 0)
        {
            var meanings = result.Hazards.ToLookup(hazard => hazard.Name, hazard => hazard.Meaning);
            yield return result.HazardDistancesM.Tabulate("hazard_distances", "Hazard distances")
                .Column("hazard", "Hazard", hazard => meanings[hazard.Key].FirstOrDefault(Words(hazard.Key)))
                .Column("distance_m", "Distance (m)", hazard => hazard.Value, "N0")
                .Shown(TableUse.Summary);
        }

        yield return Risks(Abridged(result.Transect), "transect_summary").Shown(TableUse.Summary) with { Exported = false };
        yield return Risks(result.Transect, "transect").Shown(TableUse.FileOnly);
        if (result.Sweep.Count > 0)
        {
            yield return Sweep(result.Sweep);
        }
    }

    /// <summary>The risk columns that a transect has.</summary>
    public static IEnumerable<(string Name, Func<TransectRow, double?> Risk)> Columns(TransectRow first) =>
        RiskColumns.Where(column => column.Risk(first) is not null);

    public static string Words(string key) => char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ');

    private static TableOf<T> BySize<T>(TableOf<T> table, Func<T, RatesBySize> rates) => table
        .Column("pinhole_per_km_year", "Pinhole", row => rates(row).PinholePerKmYear, Cells.Risk)
        .Column("hole_per_km_year", "Hole", row => rates(row).HolePerKmYear, Cells.Risk)
        .Column("rupture_per_km_year", "Rupture", row => rates(row).RupturePerKmYear, Cells.Risk);

    private static IEnumerable<TransectRow> Abridged(IReadOnlyList<TransectRow> rows)
    {
        var stepM = RoundStepsM.FirstOrDefault(step => step * (SummaryRows + 2) >= rows[^1].DistanceM, rows[^1].DistanceM / SummaryRows);
        return rows.DistinctBy(row => Math.Floor(row.DistanceM / stepM));
    }

    /// <summary>Under the names that an import reads.</summary>
    private static TableOf<TransectRow> Risks(IEnumerable<TransectRow> rows, string name) => Columns(rows.First()).Aggregate(
        rows.Tabulate(name, "Individual risk per year").Column("distance_m", "Distance (m)", row => row.DistanceM, "N0"),
        (table, column) => table.Column(column.Name, Words(column.Name), row => column.Risk(row), Cells.Risk));

    private static ShownTable Sweep(IReadOnlyList<SweepRow> rows) => rows.Tabulate("sweep", "Separation distances by pipe")
        .Column("diameter_mm", "Diameter (mm)", row => row.DiameterMm)
        .Column("wall_mm", "Wall (mm)", row => row.WallMm)
        .Column("pressure_barg", "Pressure (barg)", row => row.PressureBarg)
        .Column("design_factor", "Design factor", row => row.DesignFactor, "0.00")
        .Column("type1_m", "Type 1 (m)", row => row.SeparationM?.Type1, "N0")
        .Column("type2_m", "Type 2 (m)", row => row.SeparationM?.Type2, "N0")
        .Column("type3_m", "Type 3 (m)", row => row.SeparationM?.Type3, "N0")
        .Column("note", "Note", row => row.Refused
            ?? (row.SeparationSetByCap.Count > 0 ? $"Cap sets Type {string.Join(", ", row.SeparationSetByCap)}" : null))
        .Shown(TableUse.Summary);
}
