using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>What is read with every verdict on the built-in model: its basis, the conditions, and the answer on the other bases.</summary>
internal static class BasisWords
{
    private const int MostNamed = 8;

    public static Presentation AddedTo(Presentation shown, JobResult result) => result.Basis is null ? shown : shown with
    {
        Provisos = [Own(result), .. result.OtherBases.Select(other => Other(other, result.Units()))],
        Tables = result.OtherBases.Any(other => other.Routes.Count > 0) ? [.. shown.Tables, Table(result)] : shown.Tables,
    };

    /// <summary>A fact for a finding: "Would fail at", "3.1 times the failure rate".</summary>
    public static IEnumerable<(string, string)> Margin(double? factor) => factor is not { } times ? [] :
        [(times > 1 ? "Would fail at" : "Would pass below", $"{Times(times)} times the failure rate")];

    private static string Times(double factor) => factor switch
    {
        >= 100 => Figures.Whole(factor),
        >= 0.001 => Invariant($"{factor:G3}"),
        _ => Figures.Risk(factor),
    };

    private static string Own(JobResult result)
    {
        var conditions = string.Join("; ", result.BasisConditions);
        return (conditions, result.Basis) switch
        {
            ("", _) => $"This is on {result.Basis} failure rates.",
            (_, "new-build") => $"This is on new-build failure rates, so the designer must ensure: {conditions}.",
            _ => $"This is on {result.Basis} failure rates, but some routes take new-build ones. For those, ensure: {conditions}.",
        };
    }

    private static string Other(OtherBasis other, DisplayUnits units)
    {
        var answer = other switch
        {
            { Developments.Count: > 0 } => Developments(other.Developments),
            { Routes.Count: > 0 } => Routes(other.Routes, units),
            _ => $"the risk on the pipe is {Figures.Risk(other.PeakRisk)} a year",
        };
        return $"On {other.Basis} rates ({units.Rate.Number(other.RupturePerKmYear)} ruptures {units.Rate.Symbol}), {answer}.";
    }

    private static string Routes(IReadOnlyList<RouteOnBasis> routes, DisplayUnits units)
    {
        const double RoundingM = 1e-3;
        static double FlaggedM(RouteOnBasis route) => route.QraLengthM - route.UnscreenedM;

        var failing = routes.Where(route => route.Verdict == "full_qra" && FlaggedM(route) > RoundingM).ToList();
        var lead = routes.Any(route => route.UnscreenedM > 0) ? "inside the data screening flags" : "screening flags";
        if (failing.Count == 0)
        {
            return $"{lead} nothing";
        }

        if (routes.Count > MostNamed)
        {
            return $"{lead} {units.Length.Text(failing.Sum(FlaggedM))} "
                + $"on {Figures.Whole(failing.Count)} of the {Figures.Whole(routes.Count)} routes";
        }

        var lengths = routes.Select(route => $"{(failing.Contains(route) ? units.Length.Text(FlaggedM(route)) : "none")} of {route.Name}");
        return $"{lead} {string.Join(", ", lengths)}";
    }

    private static string Developments(IReadOnlyList<DevelopmentOnBasis> developments)
    {
        string Those(Func<DevelopmentOnBasis, bool> test) =>
            Figures.Few([.. developments.Where(test).Select(each => each.Name).DefaultIfEmpty("none")], 3);
        return $"the advice is against {Those(each => each.Advice == "advise_against")}, "
            + $"and a full QRA is needed for {Those(each => each.Societal == "full_qra")}";
    }

    private static ShownTable Table(JobResult result) =>
        (from other in result.OtherBases from route in other.Routes select (Basis: other, Route: route))
        .Tabulate("other_bases", "Screening on the other failure rates")
        .Column("basis", "Basis", row => row.Basis.Basis)
        .Column("rupture_per_km_year", "Rupture (per km and year)", row => row.Basis.RupturePerKmYear, Cells.Risk)
        .Column("route", "Route", row => row.Route.Name)
        .Column("verdict", "Verdict", row => row.Route.Verdict)
        .Column("qra_length_m", "Flagged (m)", row => row.Route.QraLengthM, "N0")
        .Shown(TableUse.FileOnly);
}
