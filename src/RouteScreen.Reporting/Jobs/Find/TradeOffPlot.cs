using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>Risk against money; or against equivalent length, if the study has no prices.</summary>
internal static class TradeOffPlot
{
    public const string Reading = "Down and to the left is better.";

    private const double Million = 1e6;

    // The axis runs on beyond the routes by this share of their spread, so that their labels fit.
    private const double Padding = 0.12;

    public static Plot Of(RoutingResult result, bool improves)
    {
        List<RouteScreening> all = [.. result.Routes, .. result.Candidates];
        var isPriced = GroundTables.ArePriced(all);
        var isCosted = all.Exists(route => route.Cost is not null);
        var showsStraight = !improves && !isPriced;
        var costs = all.Select(CostOf).Concat(showsStraight ? [result.BaseLengthM] : []).ToList();
        var pad = Math.Max(Padding * (costs.Max() - costs.Min()), 0.01 * costs.Max());
        var mostEv = all.Max(route => route.EveryonesEv);
        var whose = all.Exists(route => route.TotalEvCombined is not null) ? "all" : "residents";
        var axis = isPriced
            ? new PlotAxis($"{GroundTables.PriceHeading(all)}, millions") { Unit = Million }
            : PlotAxis.In(isCosted ? "Equivalent length" : "Length", result.Units().Length);
        (IReadOnlyList<RouteScreening> Routes, Symbol Symbol)[] series =
        [
            (result.Routes, new Symbol("Found", Palette.Blue)),
            (result.Candidates, new Symbol("Your routes", Palette.Orange) { Marker = Marker.Diamond }),
        ];
        return new Plot(
            isCosted ? "Cost against risk" : "Length against risk",
            axis with { Min = costs.Min() - pad, Max = costs.Max() + pad },
            new PlotAxis($"Total EV, {whose} (casualties a year)") { Min = 0, Max = mostEv > 0 ? 1.2 * mostEv : null })
        {
            Caption = $"{Reading} Routes are ranked by {result.RankedBy ?? "the length that is flagged"}.",
            Series = [.. series.Where(each => each.Routes.Count > 0).Select(each => Series(each.Routes, each.Symbol))],
            XLines = showsStraight ? [(result.BaseLengthM, new Symbol("Straight line", Palette.Grey) { Dashed = true })] : [],
        };
    }

    private static double CostOf(RouteScreening route) => route.Cost?.Price ?? route.Cost?.EquivalentLengthM ?? route.LengthM;

    private static PlotSeries Series(IReadOnlyList<RouteScreening> routes, Symbol symbol) =>
        new(symbol, [.. routes.Select(route => (CostOf(route), route.EveryonesEv))], SeriesKind.Points)
        {
            PointLabels = [.. routes.Select(route => route.Name)],
        };
}
