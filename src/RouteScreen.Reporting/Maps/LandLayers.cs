using NetTopologySuite.Geometries;
using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Maps;

/// <summary>Water, railways and the land that is barred or costly, as every map draws them.</summary>
internal static class LandLayers
{
    // Water is turquoise, since the blues stand for where people live.
    private const string WaterFill = "#6CC9CB";
    private const string WaterEdge = "#2A9AA0";

    // Small watercourses and services would clutter a map on which a pixel covers more than this.
    private const double DetailMetresPerPixel = 16;

    private static readonly (Look Look, Symbol Symbol)[] Symbols =
    [
        (Look.Wood, new Symbol("Wood", "#8FBF7F") { Width = 0, Fill = 0.45 }),
        (Look.Costly, new Symbol("Costly land", "#B9A45B") { Width = 0.7, Fill = 0.18 }),
        (Look.Barred, new Symbol("Barred land", "#6B5F66") { Width = 0.9, Fill = 0.33 }),
        (Look.Reserve, new Symbol("Barred: protected or ancient", "#2F7D3B") { Width = 1, Fill = 0.3 }),
        (Look.Water, new Symbol("Water", WaterFill) { Width = 0.8, Fill = 0.9, Casing = WaterEdge }),
        (Look.River, new Symbol("River or canal", WaterEdge) { Width = 1.4 }),
        (Look.Coast, new Symbol("Coast", WaterEdge) { Width = 1.8 }),
        (Look.Railway, new Symbol("Railway", "#3A3A3A") { Width = 1.3, Dashed = true }),
        (Look.BarredLine, new Symbol("Barred line", "#6B5F66") { Width = 1.5 }),
        (Look.Stream, new Symbol("Stream", WaterEdge) { Width = 0.5, Opacity = 0.8 }),
        (Look.Service, new Symbol("Pipeline, power line or other line", "#8C7BA8") { Width = 0.5, Dashed = true }),
    ];

    private enum Look
    {
        Hidden,
        Wood,
        Costly,
        Barred,
        Reserve,
        Water,
        River,
        Coast,
        Railway,
        BarredLine,
        Stream,
        Service,
    }

    public static IEnumerable<DrawnLayer> Of(IReadOnlyList<MapItem> land)
    {
        // They lie above the ground, so that a heat map cannot hide them.
        yield return Layer(land, "Barred and costly land", MapLevel.Areas, [Look.Wood, Look.Costly, Look.Barred, Look.Reserve]);
        yield return Layer(land, "Water", MapLevel.Areas, [Look.Water]);
        yield return Layer(land, "Streams and services", MapLevel.Features, [Look.Stream, Look.Service], DetailMetresPerPixel);
        yield return Layer(land, "Rivers, coast and railways", MapLevel.Features, [Look.River, Look.Coast, Look.Railway, Look.BarredLine]);
    }

    private static ShapeLayer Layer(
        IReadOnlyList<MapItem> land, string title, MapLevel level, Look[] looks, double coarsestMetresPerPixel = double.MaxValue)
    {
        var data = land.Where(item => looks.Contains(LookOf(item))).ToList().Named("land", title)
            .Column("kind", "Kind", item => item.Kind?.Replace('_', ' '))
            .Column("rule", "Rule", item => item.Rule)
            .Column("look", "Drawn as", item => LookOf(item))
            .Layer(item => item.Shape);
        var style = LayerStyle.Categories("look", [.. Symbols.Select(each => ((object)each.Look, each.Symbol))]) with
        {
            LabelColumn = "name",
            CoarsestMetresPerPixel = coarsestMetresPerPixel,
        };
        return new ShapeLayer(new MapLayer(data, style), level) { IsBackdrop = true };
    }

    private static Look LookOf(MapItem item) => item.Shape.Dimension == Dimension.Surface ? OutlineLook(item) : LineLook(item);

    private static Look OutlineLook(MapItem item) => item switch
    {
        { ListedAs: CrossingKind.Water or CrossingKind.River } => Look.Water,
        { Rule: LandRule.Barred, ListedAs: CrossingKind.Protected } => Look.Reserve,
        { Rule: LandRule.Barred } => Look.Barred,
        { Kind: LandKinds.Wood } => Look.Wood,
        { Rule: LandRule.Ignored } => Look.Hidden,
        _ => Look.Costly,
    };

    private static Look LineLook(MapItem item) => item switch
    {
        { ListedAs: CrossingKind.Water } => Look.Coast,
        { Kind: LandKinds.Stream } => Look.Stream,
        { ListedAs: CrossingKind.River } => Look.River,
        { ListedAs: CrossingKind.Rail } => Look.Railway,
        { Rule: LandRule.Barred } => Look.BarredLine,
        { Rule: LandRule.Ignored } => Look.Hidden,
        _ => Look.Service,
    };
}
