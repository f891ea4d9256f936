using RouteScreen.Analysis.Assessment;

namespace RouteScreen.Reporting;

/// <summary>The one comparison, and the lists of actions.</summary>
internal sealed class AssessTables(AssessmentResult result)
{
    public const string ActionsName = "route_actions";

    private const string Ratio = "#,0.00";

    public ShownTable Comparison()
    {
        var isPriced = result.Routes[0].Price is not null;
        var table = result.Routes.Tabulate("assessment", "Route comparison")
            .Column("rank", "Rank", route => route.Rank)
            .Column("route", "Route", route => route.Name)
            .Column("standing", "Calls for", AssessWords.Standing)
            .Column("length_km", "Length (km)", route => route.LengthM / 1000, "N2")
            .Column("conflicts", "Conflicts", route => route.NoData ? null : (int?)route.Conflicts)
            .Column("qra_length_km", "Flagged (km)", route => IfScreened(route, route.QraLengthM / 1000), "N2")
            .Column("total_ev_combined", "Total EV, all", route => IfScreened(route, route.TotalEvCombined), Cells.Risk);
        if (result.Classification is not null)
        {
            table.Column(
                "code_shortfalls", "Code shortfalls", route => route is { NoData: true, CodeShortfalls: 0 } ? null : route.CodeShortfalls);
        }

        if (result.Qra is not null)
        {
            table.Column("criterion_ratio", "FN ratio", route => IfScreened(route, route.FnRatio), Ratio);
        }

        table.Column("crossing_count", "Crossings", route => route.Crossings.Count);
        if (isPriced)
        {
            table.Column("price", GroundTables.PriceHeading(result.Screened.AllRoutes), route => route.Price, "N0");
        }
        else
        {
            table.Column("equivalent_length_km", "Equivalent (km)", route => route.EquivalentLengthM / 1000, "N2");
        }

        return table.Shown(TableUse.Summary, AssessWords.ToneOf) with
        {
            ToneColumn = "standing",
            Note = $"Ranked by {result.RankedBy}. EV is expected casualties a year."
                + (result.Qra is null ? "" : " An FN ratio over 1 exceeds the criterion.")
                + (isPriced ? "" : " Equivalent length stands in for cost: it is the pipe in open country that would cost as much."),
        };
    }

    public ShownTable ChosenActions()
    {
        var best = result.Routes[0];
        var table = best.Actions.Index().Tabulate("chosen_actions", $"What to do on {best.Name}, worst first")
            .Column("number", "No.", row => row.Index + 1)
            .Column("action", "Action", row => row.Item.Words());
        if (best.Actions.Any(action => action.Part != best.Name))
        {
            table.Column("part", "Part", row => row.Item.Part);
        }

        return table.Column("from_km", "From (km)", row => row.Item.FromM / 1000, "N2")
            .Column("to_km", "To (km)", row => row.Item.ToM / 1000, "N2")
            .Column("name", "Name", row => row.Item.Name)
            .Column("to_do", "To do", row => ToDo(row.Item))
            .Shown(TableUse.Summary, row => AssessWords.ToneOf(row.Item)) with
        { Exported = false, RepeatsFindings = true, ToneColumn = "action" };
    }

    public ShownTable AllActions() =>
        (from route in result.Routes from row in route.Actions.Index() select (Route: route.Name, Number: row.Index + 1, Action: row.Item))
            .Tabulate(ActionsName, "Actions on every route")
            .Column("route", "Route", row => row.Route)
            .Column("number", "No.", row => row.Number)
            .Column("part", "Part", row => row.Action.Part)
            .Column("action_kind", "Kind of action", row => row.Action.Kind)
            .Column("accepted", "Accepted", row => row.Action.Accepted)
            .Column("from_m", "From (m)", row => row.Action.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Action.ToM, "N0")
            .Column("name", "Name", row => row.Action.Name)
            .Column("to_do", "To do", row => ToDo(row.Action))
            .Column("reason", "Why", row => row.Action.Why)
            .Column("criterion_ratio", "FN ratio", row => row.Action.FnRatio, Ratio)
            .Shown(TableUse.FileOnly);

    public ShownTable Places() => result.Routes.Where(route => route.Rank > 1).Tabulate("ranks", "What decided each place")
        .Column("rank", "Rank", route => route.Rank)
        .Column("route", "Route", route => route.Name)
        .Column("reason", "Behind the route above, because", route => route.RankReason)
        .Shown(TableUse.Detail) with
    { Exported = false };

    public ShownTable ToAccept() => CloseoutTables.ToAccept(
        result,
        from route in result.Map is null ? [] : result.Routes
        from action in route.Actions
        from finding in action.Findings
        where finding.Acceptance is not { Holds: true }
        select (action.Part, finding.ClaimOn(result.Drawn().LineOf(action.Part))));

    /// <summary>With nobody counted, a figure of 0 would read as a finding.</summary>
    private static double? IfScreened(RouteAssessment route, double? figure) => route.NoData ? null : figure;

    /// <summary>An acceptance takes the place of what was to be done, and one that has lapsed is said first.</summary>
    private static string ToDo(RouteAction action)
    {
        var decisions = action.Findings.Select(finding => finding.Acceptance).OfType<Analysis.Acceptance>().ToList();
        var said = decisions.Where(acceptance => acceptance.Holds == action.Accepted).Select(acceptance => acceptance.Words).Distinct();
        return string.Join(' ', action.Accepted ? said : said.Append(action.ToDo));
    }
}
