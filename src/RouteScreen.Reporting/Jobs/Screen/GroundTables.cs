using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>What each route crosses, and what it costs.</summary>
internal static class GroundTables
{
    public const string SummaryName = "ground";

    public static IEnumerable<ShownTable> Of(ScreeningResult result, RouteScreening[] routes)
    {
        var costed = Array.FindAll(routes, route => route.Cost is not null);
        if (costed.Length > 0)
        {
            yield return Summary(costed);
            yield return Items(costed);
        }

        if (routes.Any(route => route.Schedule.Any()))
        {
            yield return Schedule(routes);
        }

        if (result.LandRules.Count > 0)
        {
            yield return Rules(result.LandRules);
        }
    }

    /// <summary>The heading of a price.</summary>
    public static string PriceHeading(IEnumerable<RouteScreening> routes) =>
        routes.Select(route => route.Cost?.Currency).FirstOrDefault() is { } currency ? $"Cost ({currency})" : "Cost";

    public static bool ArePriced(IEnumerable<RouteScreening> routes) => routes.Any(route => route.Cost?.Price is not null);

    private static ShownTable Summary(RouteScreening[] routes)
    {
        var table = routes.Tabulate(SummaryName, "Crossings and cost").Column("route", "Route", route => route.Name);
        (CrossingKind Kind, string Heading)[] counted =
        [
            (CrossingKind.Road, "Roads"), (CrossingKind.Rail, "Railways"), (CrossingKind.River, "Rivers, streams"),
            (CrossingKind.Water, "Lakes, sea"), (CrossingKind.Protected, "Protected"), (CrossingKind.Pipeline, "Pipelines"),
        ];
        foreach (var (kind, heading) in counted.Where(each => routes.Any(route => route.Crossings.Any(one => one.Kind == each.Kind))))
        {
            table.Column(SettingKey.SnakeCase(kind.ToString()), heading, route => route.Crossings.Count(one => one.Kind == kind));
        }

        if (routes.Any(route => route.Cost?.SteepestDeg is not null))
        {
            table.Column("steepest_deg", "Steepest (°)", route => route.Cost?.SteepestDeg, "0")
                .Column("steepest_side_deg", "Side slope (°)", route => route.Cost?.SteepestSideDeg, "0");
        }

        table.Column("equivalent_length_km", "Equivalent (km)", route => route.Cost?.EquivalentLengthM / 1000, "N2");
        if (ArePriced(routes))
        {
            table.Column("price", PriceHeading(routes), route => route.Cost?.Price, "N0");
        }

        return table.Shown(TableUse.Summary) with
        {
            Note = "Equivalent length is the pipe in flat, open country that would cost as much. "
                + (ArePriced(routes) ? "Costs are indicative, from the study's own rates." : "Give [prices] for a cost in money.")
                + (routes.Any(route => route.Conflicts > 0) ? " Neither includes putting a conflict right." : ""),
        };
    }

    private static ShownTable Items(RouteScreening[] routes)
    {
        var table = (from route in routes from item in route.Cost?.Items ?? [] select (Route: route.Name, Item: item))
            .Tabulate("cost_items", "What makes up each cost")
            .Column("route", "Route", row => row.Route)
            .Column("item", "Item", row => row.Item.Item.Replace('_', ' '))
            .Column("crossing_count", "Crossings", row => row.Item.Count)
            .Column("length_m", "Length (m)", row => row.Item.LengthM, "N0")
            .Column("extra_steel_t", "Extra steel (t)", row => row.Item.SteelT, "N0")
            .Column("equivalent_length_m", "Equivalent (m)", row => row.Item.EquivalentM, "N0");
        return (ArePriced(routes) ? table.Column("price", PriceHeading(routes), row => row.Item.Price, "N0") : table)
            .Shown(TableUse.Detail);
    }

    private static ShownTable Schedule(RouteScreening[] routes) =>
        (from route in routes from crossing in route.Schedule select (Route: route.Name, Crossing: crossing))
            .Tabulate("crossings", "Crossing schedule")
            .Column("route", "Route", row => row.Route)
            .Column("chainage_m", "Chainage (m)", row => row.Crossing.ChainageM, "N0")
            .Column("kind", "Kind", row => row.Crossing.Kind)
            .Column("type", "Type", row => row.Crossing.Type?.Replace('_', ' '))
            .Column("name", "Name", row => row.Crossing.Name)
            .Column("angle_deg", "Angle (°)", row => row.Crossing.AngleDeg, "N0")
            .Column("length_m", "Length (m)", row => row.Crossing.LengthM, "N0")
            .Column("barred", "Barred", row => row.Crossing.Barred)
            .Shown(TableUse.Detail) with
        {
            Note = routes.Any(route => route.OtherCrossings.Count > 0)
                ? "Counts of crossings elsewhere leave out the power lines, woods and other land that are listed here."
                : null,
        };

    private static ShownTable Rules(IReadOnlyList<LandKind> kinds) => kinds.Tabulate("land_rules", "The rule for each kind of land")
        .Column("kind", "Kind", kind => kind.Words)
        .Column("rule", "Rule", kind => kind.Rule)
        .Column("cost_factor", "Each metre counts as (m)", kind => kind.Rule is LandRule.Costly or LandRule.Crossing ? kind.Factor : null)
        .Column("crossing_m", "Each crossing counts as (m)", kind => kind.CrossingM > 0 ? kind.CrossingM : null, "N0")
        .Column("least_angle_deg", "Least angle (°)", kind => kind.LeastAngleDeg > 0 ? kind.LeastAngleDeg : null, "N0")
        .Shown(TableUse.Detail);
}
