using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>Layers of the study itself that a job may put among its own.</summary>
internal static class BaseLayers
{
    /// <summary>The routes as plain named lines.</summary>
    public static MapLayer Routes(IReadOnlyList<ExactShape> routes) => new(
        routes.Tabulate("routes", "Routes").Column("name", "Route", route => route.Name).Layer(route => route.Shape),
        LayerStyle.Single(new Symbol("Routes", Palette.Ink) { Width = 2.5, Casing = Palette.White }) with { LabelColumn = "name" });

    /// <summary>One of the layers that a single job reads, such as no-go land. It is not exported, since the user has it.</summary>
    public static MapLayer Of(IReadOnlyList<MapItem> items, string name, LayerStyle style) =>
        new(items.Named(name, style.Symbols[0].Label).Layer(item => item.Shape), style) { Exported = false };

    /// <summary>Starts a table with each item's name.</summary>
    public static TableOf<MapItem> Named(this IReadOnlyList<MapItem> items, string name, string title) =>
        items.Tabulate(name, title).Column("name", "Name", item => item.Name);
}
