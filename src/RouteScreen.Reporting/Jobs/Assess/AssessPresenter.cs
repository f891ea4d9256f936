using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>One answer, one comparison and one list of actions. The steps' own tables and layers follow, for the files.</summary>
internal sealed class AssessPresenter(AssessmentResult result)
{
    // These of the screening's tables are replaced by the assessment's own, which would otherwise seem to disagree with them.
    private static readonly string[] Replaced =
        [
            "comparison",
            "ranks",
            "causes",
            CloseoutTables.ToAcceptName,
            CloseoutTables.ChangesName,
            CloseoutTables.RequestsName,
            "to_correct",
        ];

    // These are worth a place in the report.
    private static readonly string[] Reported = [GroundTables.SummaryName, "diversions", "crossings"];

    private readonly AssessTables _tables = new(result);

    public Presentation Present()
    {
        var screening = result.Search is { } search
            ? new FindPresenter(result.Whole(search)).Present()
            : ScreeningPresenter.Present(result.Whole(result.Screened));
        var classes = result.Classification is { } classified ? new ClassifyJob().Present(result.Whole(classified)) : null;
        var curves = result.Qra is { } qra ? QraPresenter.Present(result.Whole(qra)) : null;
        var chosenParts = PartsOf(result.Recommended);
        var chosenCurves = result.Qra is { } all
            ? QraPresenter.Present(result.Whole(all with { Routes = [.. all.Routes.Where(route => chosenParts.Contains(route.Name))] }))
            : null;
        var ranked = result.Routes.SelectMany(route => result.Screened.AllRoutes.Where(part => part.WholeName == route.Name));
        return new Presentation(AssessWords.Headline(result), AssessWords.ToneOf(result.Routes[0]))
        {
            Chosen = result.Recommended,
            Notes = [.. Notes()],
            Caveats =
            [
                .. screening.Caveats.Concat(classes?.Caveats ?? []).Concat(curves?.Caveats ?? []).Except([ScreeningPresenter.RunClassify]),
            ],
            Tables =
            [
                _tables.Comparison(),
                _tables.ChosenActions(),
                .. CloseoutTables.Changes(result.Changes),
                _tables.Places(),
                .. CloseoutTables.Requests(result, ranked),
                _tables.AllActions(),
                _tables.ToAccept(),
                .. screening.Tables.Where(table => !Replaced.Contains(table.Table.Name)).Select(table => OfStep(table, "")),
                .. (classes?.Tables ?? []).Where(table => table.Exported && Leads(table.Table)).Select(table => OfStep(table, "code_")),
                .. (curves?.Tables ?? []).Where(table => table.Exported).Select(table => OfStep(table, "fn_")),
            ],
            HeatMap = screening.HeatMap,
            Layers = Later.List(() =>
                screening.Layers.Select(Retitled).Concat(Hidden(classes, "code_")).Concat(Hidden(curves, "fn_"))),
            Plots = Later.List(() => Plots(screening, classes, chosenCurves)),
            Findings = Later.List(() => new ActionFindings(result, screening.Findings, curves?.Findings ?? []).All()),
            Files = [.. screening.Files, .. chosenCurves?.Files ?? []],
        };
    }

    private static ResultTable Named(ResultTable table, string prefix) =>
        table.Name.StartsWith(prefix, StringComparison.Ordinal) ? table : table with { Name = prefix + table.Name };

    private static ShownTable OfStep(ShownTable table, string prefix) => table with
    {
        Table = Named(table.Table, prefix),
        Use = prefix.Length == 0 && Reported.Contains(table.Table.Name) ? TableUse.Detail : TableUse.FileOnly,
    };

    /// <summary>The later steps decide what is to be done on the pipe that the screening flagged.</summary>
    private static MapLayer Retitled(MapLayer layer) => layer.Data.Table.Name == ScreeningLayers.ActionsName
        ? layer with { Data = layer.Data with { Table = layer.Data.Table with { Title = "Flagged by the screening" } } }
        : layer;

    /// <summary>False of a table for a code that does not lead in the study's country. Its figures stay in the result.</summary>
    private bool Leads(ResultTable table) => !Enum.GetValues<DesignCode>()
        .Except((result.Classification?.Routes ?? []).SelectMany(route => route.LeadingCodes))
        .Any(code => table.Name.EndsWith($"_{code.Key()}", StringComparison.Ordinal));

    /// <summary>A later step's layers are there to be switched on, and for the files.</summary>
    private IEnumerable<MapLayer> Hidden(Presentation? step, string prefix) =>
        from layer in step?.Layers ?? []
        where layer.Exported && layer.Data.Table.Name != "routes" && Leads(layer.Data.Table)
        select layer with { Data = layer.Data with { Table = Named(layer.Data.Table, prefix) }, Visible = false, OwnMap = false };

    /// <summary>The later steps' are for the recommended route alone. Those along a route come in the order of the ranks.</summary>
    private IEnumerable<Plot> Plots(Presentation screening, Presentation? classes, Presentation? chosenCurves)
    {
        var chosenParts = PartsOf(result.Recommended);
        var ranks = result.Routes.SelectMany(route => PartsOf(route.Name).Select(part => (part, route.Rank))).ToDictionary();
        var byPlace = (chosenCurves?.Plots ?? []).ToLookup(plot => plot.Route is null);
        var sheets = (classes?.Plots ?? []).Where(plot => plot.Route is { } route && chosenParts.Contains(route));
        IEnumerable<Plot> all = [.. byPlace[true], .. screening.Plots.SelectMany(OfScreening), .. byPlace[false], .. sheets];
        return all.OrderBy(plot => ranks.GetValueOrDefault(plot.Route ?? ""));
    }

    /// <summary>The search's chart of cost against risk gives the screening's order of ranks, which is not the assessment's.</summary>
    private IEnumerable<Plot> OfScreening(Plot plot)
    {
        if (plot.Caption?.StartsWith(TradeOffPlot.Reading, StringComparison.Ordinal) != true)
        {
            return [plot];
        }

        return result.Routes.Count > 1 ? [plot with { Caption = TradeOffPlot.Reading }] : [];
    }

    private HashSet<string> PartsOf(string route) =>
        [.. result.Screened.AllRoutes.Where(part => part.WholeName == route).Select(part => part.Name)];

    private IEnumerable<string> Notes()
    {
        var offered = result.Routes.Where(route => route.OfferedAs.Count > 0)
            .Select(route => $"{route.Name} ({string.Join(", ", route.OfferedAs.Select(FindPresenter.Words))})").ToList();
        if (offered.Count > 0)
        {
            yield return $"The search found {string.Join("; ", offered)}.";
        }

        foreach (var step in result.Steps.Where(step => step.SkippedBecause is not null))
        {
            yield return $"Skipped {AssessWords.StepName(step.Step)}: {step.SkippedBecause}.";
        }
    }
}
