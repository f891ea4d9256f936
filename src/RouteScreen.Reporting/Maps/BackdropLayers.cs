using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting.Maps;

/// <summary>The study's own land and people, in quiet colours, under every job's layers.</summary>
internal static class BackdropLayers
{
    public static IReadOnlyList<DrawnLayer> Of(Backdrop backdrop)
    {
        DrawnLayer[] layers =
        [
            new ShapeLayer(Census(backdrop.Census), MapLevel.Ground),
            new ShapeLayer(Settlements(backdrop.Settlements), MapLevel.Ground),
            new ShapeLayer(Coverage(backdrop.Coverage), MapLevel.Ground),
            .. LandLayers.Of(backdrop.Land),
            new ShapeLayer(Roads(backdrop.Roads), MapLevel.Features),
            new DwellingLayer(backdrop.Dwellings),
            new ShapeLayer(Existing(backdrop.Existing), MapLevel.Features),
            new ShapeLayer(Sites(backdrop.Sites), MapLevel.Features),
        ];
        DrawnLayer[] relief = (backdrop.Elevation ?? backdrop.Relief) is { } ground ? [new ReliefLayer(ground)] : [];
        return [.. relief, .. layers.Where(layer => !layer.Extent.IsNull)];
    }

    private static MapLayer Census(IReadOnlyList<MapItem> zones) => new(
        zones.Named("census", "Census zones").Column("people", "People", zone => zone.Count, "N0").Layer(zone => zone.Shape),
        LayerStyle.Single(new Symbol("Census zones", "#CFCBBE") { Width = 0.7, Fill = 0, Opacity = 0.8 }) with
        {
            CoarsestMetresPerPixel = 250,
        });

    private static MapLayer Settlements(IReadOnlyList<MapItem> zones) => new(
        zones.Named("settlements", "Settlement outlines")
            .Column("people", "Head count", zone => zone.Count, "N0")
            .Layer(zone => zone.Shape),
        LayerStyle.Single(new Symbol("Settlement outlines", "#C4BFB0") { Width = 0.7, Fill = 0.4 }) with { LabelColumn = "name" });

    private static MapLayer Coverage(IReadOnlyList<MapItem> edges) => new(
        edges.Tabulate("coverage", "Edge of the population data").Layer(edge => edge.Shape),
        LayerStyle.Single(new Symbol("Edge of the population data", Palette.Grey) { Dashed = true }));

    private static MapLayer Roads(IReadOnlyList<MapItem> roads) => new(
        roads.Named("roads", "Roads")
            .Column("class", "Class", road => road.Kind)
            .Column("flow", "Vehicles a day", road => road.Count, "N0")
            .Column("major", "Major highway", road => road.IsMajor)
            .Layer(road => road.Shape),
        LayerStyle.Categories(
            "major",
            (false, new Symbol("Road", "#B3AC9C") { Width = 1.3 }),
            (true, new Symbol("Major highway", "#857D6B") { Width = 2.8 })) with
        { LabelColumn = "name" });

    private static MapLayer Existing(IReadOnlyList<MapItem> pipes) => new(
        pipes.Named("existing", "Existing pipelines").Layer(pipe => pipe.Shape),
        LayerStyle.Single(new Symbol("Existing pipelines", "#00696B") { Width = 2, Dashed = true, Casing = Palette.White }) with
        {
            LabelColumn = "name",
        });

    private static MapLayer Sites(IReadOnlyList<MapItem> sites) => new(
        sites.Named("sites", "Sites")
            .Column("kind", "Kind", site => site.Kind)
            .Column("people", "People", site => site.Count, "N0")
            .Layer(site => site.Shape is Point ? site.Shape
                : Shapes.Factory.CreateGeometryCollection([site.Shape.InteriorPoint, site.Shape])),
        LayerStyle.Single(new Symbol("Sites", "#A8508A") { Marker = Marker.Square, Size = 6, Fill = 0.25, Width = 1 }) with
        {
            LabelColumn = "name",
            CoarsestMetresPerPixel = 45,
        });
}
