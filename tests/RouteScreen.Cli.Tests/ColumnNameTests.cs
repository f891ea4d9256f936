using System.Text.RegularExpressions;
using RouteScreen.Analysis;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>A figure has one name in files and one heading for people, in every job. data/reporting/columns.tsv lists them.</summary>
public class ColumnNameTests
{
    /// <summary>Columns that were released under the name of another figure, and so must keep it. No more may be added.</summary>
    private static readonly string[] ReleasedHomonyms =
        ["rolling_ev.ev", "route_ev.ev", "stretches.ev", "sensitivity.ev", "reasons.advice", "reasons.societal"];

    private static readonly Lazy<List<List<ResultTable>>> TablesByRun = new(() => [.. EveryJob.Results.Select(TablesOf)]);

    /// <summary>Each column of numbers, with the figure that it holds and its heading without the unit.</summary>
    private static IEnumerable<(string Where, string Figure, string Heading)> Figures =>
        from table in TablesByRun.Value.SelectMany(tables => tables)
        from each in table.Columns.Index()
        where each.Item.Format is not null || table.Rows.Any(row => Cells.Number(row[each.Index]) is not null)
        let column = each.Item.Filed ?? each.Item
        let figure = Glossary.Of(table, column)?.Names[0] ?? Glossary.Stem(column.Name)
        select ($"{table.Name}.{column.Name}", figure, Plain(column.Heading));

    [Fact]
    public void Every_job_is_looked_at() =>
        Assert.Empty(Jobs.All.Select(job => job.Command).Except(EveryJob.Results.Select(result => result.Command)));

    [Fact]
    public void No_name_has_two_headings() => AssertNone(
        Figures.Concat(Listed()).GroupBy(column => column.Figure).Where(same => same.DistinctBy(column => column.Heading).Count() > 1));

    [Fact]
    public void No_heading_names_two_figures() => AssertNone(
        Figures.Concat(Listed()).GroupBy(column => column.Heading).Where(same => same.DistinctBy(column => column.Figure).Count() > 1));

    [Fact]
    public void Only_released_columns_have_the_name_of_another_figure()
    {
        var names = Glossary.Columns.SelectMany(term => term.Names).ToList();

        Assert.Distinct(names);
        Assert.Equal(ReleasedHomonyms.Order(), names.Where(name => name.Contains('.')).Order());
    }

    /// <summary>Headings could agree and still be over different sums, so tables with a row to a route are compared cell by cell.</summary>
    [Fact]
    public void A_routes_figure_is_the_same_in_every_table_of_a_result()
    {
        string[] byRoute = ["assessment", "comparison", "routes", "routes_summary", "found", "ground"];
        var cells =
            from run in TablesByRun.Value.Index()
            from table in run.Item
            where byRoute.Contains(table.Name)
            let route = Math.Max(table.IndexOf("route"), table.IndexOf("name"))
            from row in table.Rows
            from each in table.Columns.Index()
            let value = Cells.Number(row[each.Index])
            where value is not null
            let metres = each.Item.Name.EndsWith("_km", StringComparison.Ordinal) ? 1000 : 1
            let figure = Glossary.Stem(each.Item.Name)
            group (Table: table.Name, Value: value * metres) by (run.Index, Route: row[route], Figure: figure);
        var shared = cells.Where(same => same.DistinctBy(cell => cell.Table).Count() > 1).ToList();

        Assert.Contains(shared, same => same.Key.Figure == "worst_km_combined_ev");
        Assert.All(shared, same => Assert.All(same, cell => Close.To(same.First().Value.Value, cell.Value.Value, 1e-12)));
    }

    [Fact]
    public void The_key_explains_every_verdict_and_every_column_of_the_files()
    {
        var filed = EveryJob.Results.SelectMany(result => new FiledResult(result, Jobs.Present(result)).Tables).ToList();
        var unexplained =
            from table in filed from column in table.Columns where Glossary.Of(table, column) is null select $"{table.Name}.{column.Name}";
        var verdicts = TablesByRun.Value.SelectMany(tables => tables).SelectMany(Glossary.VerdictsIn);

        var missing = unexplained.Concat(verdicts.Where(verdict => Glossary.EntryFor(verdict) is null)).Distinct().ToList();

        Assert.True(missing.Count == 0, $"Add to data/reporting/columns.tsv or verdict-words.tsv:\n{string.Join('\n', missing)}");
    }

    private static List<ResultTable> TablesOf(JobResult result)
    {
        var shown = Jobs.Present(result);
        var filed = new FiledResult(result, shown);
        return
        [
            .. shown.Tables.Select(table => table.Table),
            .. shown.Findings.Select(finding => finding.Detail).OfType<ResultTable>(),
            .. filed.Tables,
            .. filed.Layers.Select(layer => layer.Table),
        ];
    }

    private static IEnumerable<(string Where, string Figure, string Heading)> Listed() =>
        Glossary.Columns.Where(term => term.Heading.Length > 0).Select(term => ("columns.tsv", term.Names[0], term.Heading));

    /// <summary>Without its unit, or the sign that makes a sum of a row. A milepost is a chainage.</summary>
    private static string Plain(string heading) =>
        Regex.Replace(heading, @" \([^)]*\)|^[×=] ", "").Replace("Milepost", "Chainage", StringComparison.Ordinal);

    private static void AssertNone(IEnumerable<IEnumerable<(string Where, string Figure, string Heading)>> clashes)
    {
        var lines = clashes.Select(same => string.Join(", ", same.DistinctBy(column => (column.Figure, column.Heading))
            .Select(column => $"{column.Where} \"{column.Heading}\""))).ToList();
        Assert.True(lines.Count == 0, string.Join('\n', lines));
    }
}
