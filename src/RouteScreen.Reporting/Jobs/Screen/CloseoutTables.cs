using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO.Decisions;

namespace RouteScreen.Reporting;

/// <summary>
/// The tables for working through the findings: what to ask for, what could be accepted, what was decided and what changed.
/// </summary>
internal static class CloseoutTables
{
    public const string ToAcceptName = "to_accept";
    public const string ChangesName = "changes_since";
    public const string RequestsName = "data_requests";

    /// <param name="result">A screening.</param>
    /// <param name="routes">Its routes, best first.</param>
    public static IEnumerable<ShownTable> Of(ScreeningResult result, RouteScreening[] routes)
    {
        var open =
            from route in result.Map is null ? [] : routes
            from cause in route.FullQra.SelectMany(stretch => stretch.Causes)
            where !cause.IsAccepted && cause.PipeEv is not null
            select (route.Name, cause.ClaimOn(result.Drawn().LineOf(route.Name)));
        return
        [
            .. Changes(result.Changes),
            .. Requests(result, routes),
            .. routes.Any(route => route.FullQra.Count > 0) ? [ToAccept(result, open)] : Array.Empty<ShownTable>(),
        ];
    }

    /// <summary>For any job, since corrections change what every job counts.</summary>
    public static Presentation WithDecisions(Presentation shown, JobResult result)
    {
        if (result.Decisions.Count == 0)
        {
            return shown;
        }

        var table = result.Decisions.OrderByDescending(outcome => outcome.State).Tabulate("decisions_applied", "Decisions")
            .Column("row", "In the file", outcome => outcome.Row)
            .Column("decision", "Decision", outcome => outcome.Decision)
            .Column("name", "Name", outcome => outcome.Name ?? outcome.About)
            .Column("value", "Value", outcome => outcome.Value, "N0")
            .Column("who", "Who", outcome => outcome.Who)
            .Column("when", "When", outcome => outcome.When)
            .Column("why", "Why", outcome => outcome.Why)
            .Column("state", "State", outcome => outcome.State)
            .Column("note", "Note", outcome => outcome.Note)
            .Shown(TableUse.Detail, outcome => outcome.State == DecisionState.Applied ? Tone.Neutral : Tone.Bad);
        var counts = result.Decisions.CountBy(outcome => (outcome.State, IsAcceptance: outcome.Decision == DecisionKind.Accept))
            .OrderBy(each => each.Key)
            .Select(each => $"{Figures.Count(each.Value, each.Key.IsAcceptance ? "acceptance" : "correction")} "
                + SettingKey.SnakeCase(each.Key.State.ToString()));
        return shown with
        {
            Notes = [.. shown.Notes, $"From the decisions file: {string.Join(", ", counts)}."],
            Tables = [.. shown.Tables, table with { ToneColumn = "state" }],
        };
    }

    public static IEnumerable<ShownTable> Changes(IReadOnlyList<Change>? changes)
    {
        if (changes is null)
        {
            yield break;
        }

        static Tone ToneOf(Change change) => change.Worse switch { true => Tone.Bad, false => Tone.Good, null => Tone.Neutral };
        yield return changes.DefaultIfEmpty(new Change { What = "Nothing", Was = "", Now = "" })
            .Tabulate(ChangesName, "What has changed since the earlier result")
            .Column("route", "Route", change => change.Route)
            .Column("at_km", "At (km)", change => change.ChainageM / 1000, "N2")
            .Column("what", "What", change => change.What)
            .Column("was", "Was", change => change.Was ?? "(not there)")
            .Column("now", "Now", change => change.Now ?? "(gone)")
            .Shown(TableUse.Summary, ToneOf) with
        { ToneColumn = "now" };
    }

    /// <summary>The list for people, and the same as rows of a decisions file that only want their figures.</summary>
    public static IEnumerable<ShownTable> Requests(JobResult result, IEnumerable<RouteScreening> routes)
    {
        var requests = routes.SelectMany(route => route.DataRequests.Select(request => (Route: route.Name, Request: request))).ToList();
        if (requests.Count == 0)
        {
            yield break;
        }

        var table = requests.Tabulate(RequestsName, "Data to ask for, most decisive first")
            .Column("route", "Route", row => row.Route)
            .Column("chainage_km", "Chainage (km)", row => row.Request.ChainageM / 1000, "N2")
            .Column("needed", "Needed", row => row.Request.Kind)
            .Column("name", "Name", row => row.Request.Name)
            .Column("assumed", "Assumed", row => row.Request.Assumed, "N0")
            .Column("passes_below", "Passes below", row => row.Request.PassesBelow, "N0")
            .Column("decides_km", "Could close (km)", row => row.Request.DecidesM / 1000, "N2")
            .Column("flags_km", "Flags (km)", row => row.Request.FlagsM / 1000, "N2");
        var shown = table.Shown(TableUse.Detail);
        yield return shown with
        {
            Filed = table.Column("x", "X", row => row.Request.X, "0").Column("y", "Y", row => row.Request.Y, "0").Table(),
            Note = "Figures are people, or vehicles a day. Fill in the rows of to_correct.csv, and copy them into the decisions file.",
        };

        var blanks = requests.Where(row => row.Request.Kind is DataKind.HeadCount or DataKind.Flow)
            .DistinctBy(row => row.Request.Kind == DataKind.Flow ? (object)row : (row.Request.X, row.Request.Y))
            .Select(row => (row.Route, row.Request.ChainageM, Blank(row.Request)));
        if (result.Map is not null)
        {
            yield return Rows(result, "to_correct", "Corrections to fill in", blanks);
        }
    }

    public static ShownTable ToAccept(JobResult result, IEnumerable<(string Route, Claim Claim)> open) =>
        Rows(
            result, ToAcceptName, "Acceptances to fill in", open.Select(row => (row.Route, row.Claim.Where.MiddleM, row.Claim.ToAccept())));

    private static Decision Blank(DataRequest request) => new()
    {
        Kind = request.Kind == DataKind.Flow ? DecisionKind.Flow : DecisionKind.HeadCount,
        About = SettingKey.SnakeCase(request.Kind == DataKind.Flow ? nameof(FeatureKind.Road) : nameof(FeatureKind.Site)),
        Name = request.Feature,
        At = new Coordinate(request.X, request.Y),
    };

    private static ShownTable Rows(JobResult result, string name, string title, IEnumerable<(string Route, double AtM, Decision Row)> rows)
    {
        var table = rows.Select(each => (each.Route, each.AtM, Cells: DecisionColumns.Cells(each.Row, result.Drawn().System)))
            .Tabulate(name, title);
        foreach (var column in DecisionColumns.All)
        {
            table.Column(
                column,
                column == "pipe_ev" ? "EV from the pipe" : char.ToUpperInvariant(column[0]) + column[1..].Replace('_', ' '),
                row => row.Cells[column]);
        }

        return table.Column("route", "Route", row => row.Route)
            .Column("chainage_km", "Chainage (km)", row => row.AtM / 1000, "N2")
            .Shown(TableUse.FileOnly);
    }
}
