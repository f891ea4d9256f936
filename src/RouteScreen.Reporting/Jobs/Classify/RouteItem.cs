using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

internal sealed record RouteItem<T>(RouteClassification Route, T Item);

internal static class RouteItems
{
    /// <summary>Starts a table with a row for each of some items of each route.</summary>
    public static TableOf<RouteItem<T>> ByRoute<T>(
        this ClassificationResult result, string name, string title, Func<RouteClassification, IEnumerable<T>> items) =>
        result.Routes.SelectMany(route => items(route).Select(item => new RouteItem<T>(route, item))).Tabulate(name, title)
            .Column("route", "Route", each => each.Route.Name);
}
