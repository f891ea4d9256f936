using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>The route comparison for people, and the tables by chainage for files.</summary>
internal static class ScreeningTables
{
    public static IReadOnlyList<ShownTable> Of(ScreeningResult result, IReadOnlyList<JudgedRoute> ranked, bool worstFirst)
    {
        RouteScreening[] routes = [.. ranked.Select(route => route.Figures)];
        return
        [
            Comparison(routes, result.RankedBy, worstFirst),
            .. !worstFirst && routes.Any(route => route.RankReason is not null) ? [Ranks(routes)] : Array.Empty<ShownTable>(),
            Causes(routes, result.Units()),
            Routes(routes, route => route).Shown(TableUse.FileOnly, ScreeningPresenter.ToneOf),
            Flagged(ranked).Shown(TableUse.FileOnly),
            Findings(routes),
            Contributors(routes),
            .. GroundTables.Of(result, routes),
            .. CloseoutTables.Of(result, routes),
            .. routes.Any(route => route.Rolling.Count > 0) ? [Rolling(routes)] : Array.Empty<ShownTable>(),
            result.Areas.Tabulate("areas", "Development areas").WithAreaColumns(area => area).Shown(TableUse.FileOnly),
            Sections(routes),
            .. routes.Any(route => route.Infringements.Count > 0) ? [Infringements(routes)] : Array.Empty<ShownTable>(),
            .. routes.Any(route => route.Profile.Count > 0) ? [Profile(routes)] : Array.Empty<ShownTable>(),
        ];
    }

    public static TableOf<T> Routes<T>(IEnumerable<T> routes, Func<T, RouteScreening> of) => routes.Tabulate("routes", "Routes")
        .Column("name", "Route", route => of(route).Name)
        .Column("rank", "Rank", route => of(route).Rank)
        .Column("verdict", "Verdict", route => of(route).Verdict)
        .Column("length_m", "Length (m)", route => of(route).LengthM, "N0")
        .Column("qra_length_m", "Flagged (m)", route => of(route).QraLengthM, "N0")
        .Column("total_ev", "Total EV, residents", route => IfScreened(of(route), of(route).TotalEv), Cells.Risk)
        .Column("worst_km_ev", "Worst km EV, residents", route => IfScreened(of(route), of(route).WorstKm.Ev), Cells.Risk)
        .Column("worst_km_from_m", "Worst km from, residents (m)", route => of(route).WorstKm.FromM, "N0")
        .Column("worst_km_combined_ev", "Worst km EV, all", route => IfScreened(of(route), of(route).WorstKmCombined.Ev), Cells.Risk)
        .Column("worst_km_combined_from_m", "Worst km from, all (m)", route => of(route).WorstKmCombined.FromM, "N0")
        .Column("interactions", "Interactions", route => of(route).Interactions.Count)
        .Column("isolated_worst_km_people", "Isolated people in the worst km", route => of(route).Isolated.WorstKmPeople, "N0")
        .Column("isolated_limit_people", "Their limit", route => of(route).Isolated.LimitPeople, "N0")
        .Column("conflicts", "Conflicts", route => of(route).Conflicts)
        .Column("total_ev_combined", "Total EV, all", route => IfScreened(of(route), of(route).TotalEvCombined), Cells.Risk)
        .Column("move_route_m", "To be moved (m)", route => KnownLengthM(of(route), FlagAction.MoveRoute), "N0")
        .Column("full_qra_m", "For a full QRA (m)", route => KnownLengthM(of(route), FlagAction.FullQra), "N0")
        .Column("supply_data_m", "Waiting for data (m)", route => KnownLengthM(of(route), FlagAction.SupplyData), "N0")
        .Column("rank_reason", "What decided its rank", route => of(route).RankReason)
        .Column("no_data", "No data", route => of(route).NoData);

    public static TableOf<(JudgedRoute Route, FlaggedStretch Stretch)> Flagged(IEnumerable<JudgedRoute> routes) =>
        (from route in routes from stretch in route.Figures.FullQra select (Route: route, Stretch: stretch))
            .Tabulate("full_qra", "Flagged stretches")
            .Column("route", "Route", row => row.Route.Name)
            .Column("from_m", "From (m)", row => row.Stretch.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Stretch.ToM, "N0")
            .Column("length_m", "Length (m)", row => row.Stretch.ToM - row.Stretch.FromM, "N0")
            .Column("reasons", "Why", row => string.Join(" | ", row.Stretch.Reasons))
            .Column("action", "What to do", row => row.Stretch.ToDo())
            .Column("accepted", "Accepted", row => row.Stretch.Accepted);

    public static TableOf<T> WithAreaColumns<T>(this TableOf<T> table, Func<T, AreaSummary> of) => table
        .Column("id", "Id", area => of(area).Id)
        .Column("name", "Name", area => of(area).Name)
        .Column("type", "Type", area => of(area).Type)
        .Column("people", "People", area => of(area).People, "N0")
        .Column("estimated_people", "Of whom estimated", area => of(area).EstimatedPeople, "N0")
        .Column("area_ha", "Area (ha)", area => of(area).AreaHa, "N1")
        .Column("features", "Features merged", area => of(area).Features);

    /// <summary>Null in a result that was saved before actions were given, where a zero would say that none is needed.</summary>
    private static double? KnownLengthM(RouteScreening route, FlagAction action) => route.Conflicts is null ? null : route.LengthM(action);

    /// <summary>With nobody counted, a figure of 0 would read as a finding.</summary>
    private static double? IfScreened(RouteScreening route, double? figure) => route.NoData ? null : figure;

    /// <summary>A conflict says where it is, since it may be a small part of its stretch.</summary>
    private static string Subject(FlagCause cause, DisplayUnits units) => cause.Kind switch
    {
        FlagKind.EntersSettlement or FlagKind.BarredLand => $"enters {cause.Name} at {units.Length.Text(cause.FromM)}",
        FlagKind.TooNearBuilding => $"{cause.Name} too near at {units.Length.Text((cause.FromM + cause.ToM) / 2)}",
        FlagKind.NoHeadCount => $"{cause.Name} (no head count)",
        FlagKind.KilometreAtCeiling => "unknowns that together could fail",
        FlagKind.NoTrafficData => $"{cause.Name} (no flow)",
        FlagKind.NoTransectColumn => $"{cause.Name} (no transect column)",
        FlagKind.Downhill => $"{cause.Name} (downhill)",
        _ => cause.Name,
    };

    private static string Decision(FlagCause cause) => cause.Acceptance switch
    {
        null => "",
        { Holds: true } => " (accepted)",
        _ => " (acceptance lapsed)",
    };

    /// <summary>A result that was saved without causes has only their words.</summary>
    public static string Subjects(IReadOnlyList<FlagCause> causes, IReadOnlyList<string> reasons, DisplayUnits units) =>
        causes.Count == 0
            ? Figures.Few(reasons, 1)
            : Figures.Few(
                [.. causes.OrderBy(cause => cause.IsAccepted).Select(cause => Subject(cause, units) + Decision(cause)).Distinct()],
                3);

    private static ShownTable Comparison(RouteScreening[] routes, string? rankedBy, bool worstFirst)
    {
        // A rank counts from the best, so it would number a list of the worst backwards.
        var table = routes.Tabulate("comparison", worstFirst ? "Routes, worst first" : "Route comparison");
        if (!worstFirst)
        {
            table.Column("rank", "Rank", route => route.Rank);
        }

        table.Column("route", "Route", route => route.Name)
            .Column("verdict", "Verdict", ScreeningPresenter.Words);
        if (routes.Any(route => route.Conflicts is not null))
        {
            table.Column("conflicts", "Conflicts", route => route.NoData ? null : route.Conflicts);
        }

        static double UnscreenedM(RouteScreening route) => route.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM);
        table.Column("length_km", "Length (km)", route => route.LengthM / 1000, "N2");
        if (routes.Any(route => route.Unscreened.Count > 0))
        {
            static double? WithDataKm(RouteScreening route) => IfScreened(route, Math.Max(0, route.QraLengthM - UnscreenedM(route)) / 1000);
            table.Column("flagged_with_data_km", "Flagged, with data (km)", route => WithDataKm(route), "N2")
                .Column("no_data_km", "No data (km)", route => UnscreenedM(route) / 1000, "N2");
        }
        else
        {
            table.Column("qra_length_km", "Flagged (km)", route => IfScreened(route, route.QraLengthM / 1000), "N2");
        }

        // A result that was saved by an earlier release has only the residents' total.
        if (routes.Any(route => route.TotalEvCombined is not null))
        {
            table.Column("total_ev_combined", "Total EV, all", route => IfScreened(route, route.TotalEvCombined), Cells.Risk);
        }
        else
        {
            table.Column("total_ev", "Total EV, residents", route => IfScreened(route, route.TotalEv), Cells.Risk);
        }

        table.Column("worst_km_combined_ev", "Worst km EV, all", route => IfScreened(route, route.WorstKmCombined.Ev), Cells.Risk);
        return table.Shown(TableUse.Summary, ScreeningPresenter.ToneOf) with
        {
            Exported = false,
            Note = rankedBy is null
                ? "EV is expected casualties a year. The total is for residents; the worst kilometre adds sites and roads."
                : $"Ranked by {rankedBy}. A conflict is a settlement or barred land entered, or a building passed too near. "
                    + "EV is expected casualties a year; \"all\" is residents, sites and traffic.",
        };
    }

    private static ShownTable Ranks(RouteScreening[] routes) =>
        routes.Where(route => route.Rank > 1 && route.RankReason is not null).DistinctBy(route => route.RankReason)
            .Tabulate("ranks", "What decided each place")
            .Column("rank", "Rank", route => route.Rank)
            .Column("route", "Route", route => route.WholeName)
            .Column("reason", "Behind the route above, because", route => route.RankReason)
            .Shown(TableUse.Detail) with
        { Exported = false };

    private static ShownTable Causes(RouteScreening[] routes, DisplayUnits units) =>
        (from route in routes
         from stretch in route.FullQra.OrderByDescending(each => (each.ToDo(), each.Causes.Max(cause => (double?)cause.Ev)))
         orderby stretch.HasNoData()
         select (Route: route.Name, Stretch: stretch))
            .Tabulate("causes", "What to do, and where")
            .Column("route", "Route", row => row.Route)
            .Column("from_km", "From (km)", row => row.Stretch.FromM / 1000, "N2")
            .Column("to_km", "To (km)", row => row.Stretch.ToM / 1000, "N2")
            .Column("action", "Action", row => ActionWords.For(row.Stretch, units))
            .Column("causes", "Because of, worst first", row => Subjects(row.Stretch.Causes, row.Stretch.Reasons, units))
            .Shown(TableUse.Summary, row => row.Stretch.ToDo() == FlagAction.SupplyData ? Tone.Caution : Tone.Bad) with
        { Exported = false, ToneColumn = "action" };

    private static ShownTable Findings(RouteScreening[] routes) =>
        (from route in routes
         from found in ScreeningFindings.Of(route)
            .OrderBy(found => found.ChainageM)
         select (Route: route.Name, Found: found))
            .Tabulate("findings", "Findings")
            .Column("route", "Route", row => row.Route)
            .Column("chainage_m", "Chainage (m)", row => row.Found.ChainageM, "N0")
            .Column("kind", "Kind", row => ScreeningFindings.KindOf(row.Found))
            .Column("name", "Name", row => row.Found.Name)
            .Column("verdict", "Verdict", row => row.Found.Verdict)
            .Column("distance_m", "Distance (m)", row => row.Found.DistanceM, "N0")
            .Column("people", "People", row => ScreeningFindings.PeopleOf(row.Found), "N0")
            .Column("ev", "EV", row => row.Found is AreaInteraction area ? area.EvStrips : ScreeningFindings.EvOf(row.Found), Cells.Risk)
            .Column("ev_closest", "EV at the closest point", row => (row.Found as AreaInteraction)?.EvClosest, Cells.Risk)
            .Column("curve_factor", "Curve factor", row => (row.Found as AreaInteraction)?.CurveFactor, "0.00")
            .Column("from_m", "From (m)", row => row.Found.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Found.ToM, "N0")
            .Column("x", "X", row => row.Found.X, "0")
            .Column("y", "Y", row => row.Found.Y, "0")
            .Column("reason", "Why", row => row.Found.Reason)
            .Column("action", "What to do", row => row.Found.Action)
            .Column("rate_factor_to_change", "Factor on the failure rate that changes it", row => row.Found.RateFactorToChange, "G3")
            .Shown(TableUse.FileOnly, row => ScreeningFindings.ToneOf(row.Found));

    private static ShownTable Contributors(RouteScreening[] routes) =>
        (from route in routes from share in route.WorstKmCombined.Contributors select (Route: route, Share: share))
            .Tabulate("worst_km", "Who bears each route's worst kilometre")
            .Column("route", "Route", row => row.Route.Name)
            .Column("from_m", "From (m)", row => row.Route.WorstKmCombined.FromM, "N0")
            .Column("name", "Who", row => row.Share.Name)
            .Column("ev", "EV", row => row.Share.Ev, Cells.Risk)
            .Shown(TableUse.FileOnly);

    private static ShownTable Rolling(RouteScreening[] routes) =>
        (from route in routes from window in route.Rolling select (Route: route.Name, Window: window))
            .Tabulate("rolling_ev", "Rolling EV")
            .Column("route", "Route", row => row.Route)
            .Column("from_m", "From (m)", row => row.Window.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Window.ToM, "N0")
            .Column("ev", "Rolling EV, residents", row => row.Window.Ev, Cells.Risk)
            .Column("combined_ev", "Rolling EV, all", row => row.Window.CombinedEv, Cells.Risk)
            .Shown(TableUse.FileOnly);

    private static ShownTable Sections(RouteScreening[] routes) =>
        (from route in routes from section in route.Sections select (Route: route.Name, Section: section))
            .Tabulate("separation_distances", "Separation distances along each route")
            .Column("route", "Route", row => row.Route)
            .Column("from_m", "From (m)", row => row.Section.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Section.ToM, "N0")
            .Column("type1_m", "Type 1 (m)", row => row.Section.SeparationM.Type1, "N0")
            .Column("type2_m", "Type 2 (m)", row => row.Section.SeparationM.Type2, "N0")
            .Column("type3_m", "Type 3 (m)", row => row.Section.SeparationM.Type3, "N0")
            .Column("notice_m", "Notice (m)", row => row.Section.NoticeM, "N0")
            .Shown(routes.Any(route => route.Sections.Count > 1) ? TableUse.Detail : TableUse.FileOnly);

    private static ShownTable Infringements(RouteScreening[] routes) =>
        (from route in routes from building in route.Infringements select (Route: route.Name, Building: building))
            .Tabulate("infringements", "Buildings inside a design code's proximity distance")
            .Column("route", "Route", row => row.Route)
            .Column("chainage_m", "Chainage (m)", row => row.Building.ChainageM, "N0")
            .Column("distance_m", "Distance (m)", row => row.Building.DistanceM, "N0")
            .Column("x", "X", row => row.Building.X, "0")
            .Column("y", "Y", row => row.Building.Y, "0")
            .Shown(TableUse.FileOnly);

    private static ShownTable Profile(RouteScreening[] routes) =>
        (from route in routes from level in route.Profile select (Route: route.Name, Level: level))
            .Tabulate("elevation", "Ground level")
            .Column("route", "Route", row => row.Route)
            .Column("chainage_m", "Chainage (m)", row => row.Level.ChainageM, "N0")
            .Column("elevation_m", "Ground level (m)", row => row.Level.ElevationM, "N1")
            .Shown(TableUse.FileOnly);
}
