using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting.Maps;

/// <summary>The study's own land and people, in quiet colours, under every job's layers.</summary>
internal static class Backdrop
{
    public static IReadOnlyList<DrawnLayer> Of(PreparedStudy study)
    {
        var data = study.Data;
        DrawnLayer[] layers =
        [
            new ShapeLayer(Census(data), MapLevel.Ground),
            new ShapeLayer(Settlements(data), MapLevel.Ground),
            new ShapeLayer(Coverage(study), MapLevel.Ground),
            new ShapeLayer(Roads(data), MapLevel.Features),
            new DwellingLayer(data.Dwellings),
            new ShapeLayer(Sites(data), MapLevel.Features),
        ];
        return [.. layers.Where(layer => !layer.Extent.IsNull)];
    }

    private static MapLayer Census(StudyData data) => new(
        data.Census.Tabulate("census", "Census zones")
            .Column("name", "Name", zone => zone.Name).Column("people", "People", zone => zone.People, "N0").Layer(zone => zone.Outline),
        LayerStyle.Single(new Symbol("Census zones",
            "#CFCBBE")
        { Width = 0.7, Fill = 0, Opacity = 0.8 }) with
        { CoarsestMetresPerPixel = 250 });

    private static MapLayer Settlements(StudyData data) => new(
        data.Areas.Tabulate("settlements", "Settlement outlines")
            .Column("name", "Name", zone => zone.Name)
            .Column("people", "Head count", zone => zone.People, "N0")
            .Layer(zone => zone.Outline),
        LayerStyle.Single(new Symbol("Settlement outlines", "#C4BFB0") { Width = 0.7, Fill = 0.4 }) with { LabelColumn = "name" });

    private static MapLayer Coverage(PreparedStudy study) => new(
        new[] { study.Study.HasPeople ? study.Population.Coverage.Outline : study.Data.Coverage }.OfType<Shape>()
            .Tabulate("coverage", "Edge of the population data").Layer(shape => shape.Boundary),
        LayerStyle.Single(new Symbol("Edge of the population data", Palette.Grey) { Dashed = true }));

    private static MapLayer Roads(StudyData data) => new(
        data.Roads.Tabulate("roads", "Roads")
            .Column("name", "Name", road => road.Name)
            .Column("class", "Class", road => road.Class)
            .Column("flow", "Vehicles a day", road => road.DailyFlow, "N0")
            .Column(
                "major", "Motorway or major dual", road => RoadClasses.IsMajor(road, RoadClasses.Of(road), data.Settings.Screening.Roads))
            .Layer(road => road.Lines),
        LayerStyle.Categories(
            "major",
            (false, new Symbol("Road", "#B3AC9C") { Width = 1.3 }),
            (true, new Symbol("Motorway or major dual", "#857D6B") { Width = 2.8 })) with
        { LabelColumn = "name" });

    private static MapLayer Sites(StudyData data) => new(
        data.Sites.Tabulate("sites", "Sites")
            .Column("name", "Name", site => site.Name)
            .Column("kind", "Kind", site => site.Kind)
            .Column("people", "People", site => site.People, "N0")
            .Layer(site => site.Shape is Point ? site.Shape
                : Shapes.Factory.CreateGeometryCollection([site.Shape.InteriorPoint, site.Shape])),
        LayerStyle.Single(new Symbol("Sites", "#A8508A") { Marker = Marker.Square, Size = 6, Fill = 0.25, Width = 1 }) with
        {
            LabelColumn = "name",
            CoarsestMetresPerPixel = 45,
        });
}
