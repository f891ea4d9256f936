using RouteScreen.Analysis;
using RouteScreen.Analysis.Qra;

namespace RouteScreen.Reporting;

internal static class QraTables
{
    private const string Ratio = "#,0.000";

    public static IEnumerable<ShownTable> Of(AssessedStretch[] stretches)
    {
        if (stretches.Length == 0)
        {
            yield break;
        }

        var brief = Placed(stretches, "stretches_summary", "Stretches", figures => new[] { figures })
            .Column("verdict", "Verdict", row => row.Stretch.Verdict)
            .Column("worst_length_ev", "Worst length EV", row => row.Stretch.Ev, Cells.Risk);
        if (stretches[0].Figures.CriterionRatio is not null)
        {
            brief.Column("criterion_ratio", "FN ratio", row => row.Stretch.Ratio, Ratio)
                .Column("criterion_n", "At N", row => row.Item.CriterionN, "N0");
        }

        yield return brief.Shown(TableUse.Summary, row => row.Stretch.Tone) with { Exported = false };
        yield return Stretches(stretches).Shown(TableUse.FileOnly, row => row.Stretch.Tone);
        if (stretches.Any(stretch => stretch.Figures.Mitigation.Count > 0))
        {
            var best = Options(
                stretches, Placed(stretches, "mitigation_summary", "The best mitigation", figures => figures.Mitigation.Take(1)));
            yield return best.Shown(TableUse.Summary) with { Exported = false };
            yield return Options(stretches, Each(stretches, "mitigation", "Every mitigation that was tried", figures => figures.Mitigation))
                .Column("rank", "Rank", row => row.Item.Rank)
                .Column("averted_per_year", "Averted a year", row => row.Item.AvertedPerYear, Cells.Risk)
                .Column("treated", "Where", row => string.Join("; ", row.Item.Treated.Select(row.Stretch.Range)))
                .Shown(TableUse.Detail);
        }

        ShownTable[] details =
        [
            Each(stretches, "contributors", "Who bears each worst length's EV", figures => figures.Contributors)
                .Column("name", "Who", row => row.Item.Name)
                .Column("ev", "EV", row => row.Item.Ev, Cells.Risk)
                .Shown(TableUse.Detail),
            Cases(Each(stretches, "sensitivity", "With one input changed", figures => figures.Sensitivity), row => row.Item)
                .Shown(TableUse.FileOnly),
            Each(stretches, "fn", "FN curves", figures => figures.Pairs.Zip(figures.Fn))
                .Column("n", "N", row => row.Item.First.N, "#,0.#")
                .Column("f_of_n", "f, of about N", row => row.Item.First.F, Cells.Risk)
                .Column("f_of_n_or_more", "F, of N or more", row => row.Item.Second.F, Cells.Risk)
                .Shown(TableUse.FileOnly),
        ];
        foreach (var table in details.Where(table => table.Table.Rows.Count > 0))
        {
            yield return table;
        }
    }

    public static TableOf<(AssessedStretch Stretch, StretchQra Item)> Stretches(IEnumerable<AssessedStretch> stretches) =>
        Each(stretches, "stretches", "Stretches", figures => new[] { figures })
            .Column("worst_from_m", "Worst from (m)", row => row.Item.WorstKm.FromM, "N0")
            .Column("worst_to_m", "Worst to (m)", row => row.Item.WorstKm.ToM, "N0")
            .Column("ev", "Worst length EV", row => row.Item.Ev, Cells.Risk)
            .Column("screening_ev", "Screening's EV", row => row.Item.ScreeningEv, Cells.Risk)
            .Column("criterion_ratio", "FN ratio", row => row.Item.CriterionRatio, Ratio)
            .Column("criterion_n", "At N", row => row.Item.CriterionN, "N0")
            .Column("verdict", "Verdict", row => QraPresenter.Words(row.Item.Verdict))
            .Column("reason", "Reason", row => row.Item.Reason)
            .Column("flagged_for", "Flagged for", row => string.Join(' ', row.Item.FlaggedFor));

    public static ResultTable Sensitivity(StretchQra figures) =>
        Cases(figures.Sensitivity.Tabulate("sensitivity", "With one input changed"), trial => trial).Table();

    /// <summary>A row for each of some items of each stretch, starting with the stretch's place.</summary>
    public static TableOf<(AssessedStretch Stretch, T Item)> Each<T>(
        IEnumerable<AssessedStretch> stretches, string name, string title, Func<StretchQra, IEnumerable<T>> items) =>
        Rows(stretches, name, title, items)
            .Column("from_m", "From (m)", row => row.Stretch.Figures.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Stretch.Figures.ToM, "N0");

    /// <summary>As <see cref="Each"/>, but in kilometres, for a summary.</summary>
    private static TableOf<(AssessedStretch Stretch, T Item)> Placed<T>(
        IEnumerable<AssessedStretch> stretches, string name, string title, Func<StretchQra, IEnumerable<T>> items) =>
        Rows(stretches, name, title, items)
            .Column("from_km", "From (km)", row => row.Stretch.Figures.FromM / 1000, "N2")
            .Column("to_km", "To (km)", row => row.Stretch.Figures.ToM / 1000, "N2");

    private static TableOf<(AssessedStretch Stretch, T Item)> Rows<T>(
        IEnumerable<AssessedStretch> stretches, string name, string title, Func<StretchQra, IEnumerable<T>> items) =>
        stretches.SelectMany(stretch => items(stretch.Figures).Select(item => (Stretch: stretch, Item: item))).Tabulate(name, title)
            .Column("route", "Route", row => row.Stretch.Route);

    private static TableOf<T> Cases<T>(TableOf<T> table, Func<T, SensitivityCase> trial) => table
        .Column("input", "Input", row => trial(row).Input)
        .Column("change", "Change", row => trial(row).Change)
        .Column("ev", "Worst length EV", row => trial(row).Ev, Cells.Risk)
        .Column("criterion_ratio", "FN ratio", row => trial(row).CriterionRatio, Ratio)
        .Column("changes_verdict", "Changes the verdict", row => trial(row).ChangesVerdict);

    private static TableOf<(AssessedStretch Stretch, MitigationOption Item)> Options(
        AssessedStretch[] stretches, TableOf<(AssessedStretch Stretch, MitigationOption Item)> table)
    {
        table
            .Column("measures", "Measures", row => row.Item.Measures.Replace("+", ", ", StringComparison.Ordinal).Replace('_', ' '))
            .Column("length_m", "Length (m)", row => row.Item.LengthM, "N0")
            .Column("criterion_ratio", "FN ratio", row => row.Item.CriterionRatio, Ratio)
            .Column("meets_criterion", "Enough", row => row.Item.MeetsCriterion);
        return stretches.All(stretch => stretch.Figures.Mitigation.All(option => option.Cost is null)) ? table : table
            .Column("cost", "Cost of measures", row => row.Item.Cost, "N0")
            .Column("cost_per_casualty_averted", "Per casualty averted", row => row.Item.CostPerCasualtyAverted, "N0")
            .Column("reasonably_practicable", "In proportion", row => row.Item.ReasonablyPracticable);
    }
}
