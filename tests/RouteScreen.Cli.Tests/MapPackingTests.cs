using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

public class MapPackingTests
{
    private static readonly MapData Along = new()
    {
        Routes = [new MappedRoute("A", "A", new Centreline([new Coordinate(0, 0), new Coordinate(10_000, 0)]))],
    };

    [Theory]
    [InlineData("POINT (-1.004 2.006)", "POINT (-1 2.01)")]
    [InlineData("POINT EMPTY", "POINT EMPTY")]
    [InlineData("POLYGON EMPTY", "POLYGON EMPTY")]
    [InlineData("MULTILINESTRING ((0 0, 9000000.123 -5), (1 1, 2 2))", "MULTILINESTRING ((0 0, 9000000.12 -5), (1 1, 2 2))")]
    [InlineData(
        "GEOMETRYCOLLECTION (MULTIPOINT ((1 1)), MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4.001, 5 1))))",
        "GEOMETRYCOLLECTION (MULTIPOINT ((1 1)), MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))))")]
    public void A_shape_is_saved_exactly_or_to_the_centimetre(string given, string rounded)
    {
        var shape = Read(given);

        var map = PackedMap.Of(new MapData { DrawnRoutes = [new ExactShape(null, shape)], NoGo = [new MapItem(shape)] }).Unpack();

        Assert.True(map.DrawnRoutes[0].Shape.EqualsExact(shape));
        Assert.True(map.NoGo[0].Shape.EqualsExact(Read(rounded)), map.NoGo[0].Shape.AsText());
    }

    [Fact]
    public void A_system_with_no_code_is_saved_by_its_definition()
    {
        var grid = CoordinateSystem.Parse("27700");
        var moved = grid.Projection with { FalseEastingM = 1234 };
        var custom = new CoordinateSystem(null, "Site grid", grid.Datum, grid.Shifts, moved, grid.Area);

        var saved = PackedMap.Of(new MapData { System = custom }).Unpack().System;

        var expected = CoordinateTransform.Between(custom, CoordinateSystem.Wgs84).Apply(20_000, 350_000);
        var found = CoordinateTransform.Between(saved, CoordinateSystem.Wgs84).Apply(20_000, 350_000);
        Assert.Equal(expected.X, found.X, 8);
        Assert.Equal(expected.Y, found.Y, 8);
    }

    [Fact]
    public void What_no_map_of_the_routes_shows_is_dropped_without_a_word()
    {
        var outline = Read("POLYGON ((0 100, 10 100, 10 110, 0 100))");
        var dwellings = new Dwellings([5, 6, 90_000], [105, 4000, 0]) { Footprints = [outline, null, null] };

        var map = PackedMap.Of(MapCropper.Cropped(Along with { Backdrop = new Backdrop { Dwellings = dwellings } }, 0)).Unpack();

        Assert.Equal([105, 4000], map.Backdrop.Dwellings.Y);
        Assert.Equal([outline, null], map.Backdrop.Dwellings.Footprints);
        Assert.Empty(MapGaps.Of(map, DisplayUnits.Metric));
    }

    [Fact]
    public void A_layer_over_its_budget_is_whole_as_far_as_the_report_says()
    {
        // Fifty dwellings to each metre of distance from the route, so the budget runs out at 2.4 km.
        double[] y = [.. Enumerable.Range(0, 200_000).Select(i => i / 50.0)];
        var dwellings = new Dwellings([.. y.Select((_, i) => 200.0 * (i % 50))], y);

        var map = MapCropper.Cropped(Along with { Backdrop = new Backdrop { Dwellings = dwellings } }, 0);

        var wholeM = Assert.Single(map.Crops).WholeWithinM;
        Assert.InRange(wholeM, 2300, 2400);
        Assert.InRange(map.Backdrop.Dwellings.Count, y.Count(northM => northM < wholeM), MapCropper.VerticesInALayer);
        Assert.Contains(
            MapGaps.Of(map, DisplayUnits.Metric),
            gap => gap.StartsWith("Dwellings are all drawn only within about 2.", StringComparison.Ordinal));
    }

    [Fact]
    public void Areas_that_findings_refer_to_are_kept_whatever_their_size()
    {
        static AreaShape Round(string id, double northM) => new(id, null, Shapes.Point(5000, northM).Buffer(500, 110_000));

        var map = MapCropper.Cropped(Along with { Areas = [Round("near", 3400), Round("far", 7000)] }, areasWithinM: 3000);

        Assert.Equal("near", Assert.Single(map.Areas).Id);
        Assert.Equal(CroppedLayer.Areas, Assert.Single(map.Crops).Layer);
    }

    private static Shape Read(string wkt) => new WKTReader(Shapes.Services).Read(wkt);
}
