using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;
using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Cli.Tests;

public sealed class StripMapTests
{
    // 12 km north, then 9 km west.
    private static readonly Centreline Bent = new([new(400_000, 300_000), new(400_000, 312_000), new(391_000, 312_000)]);

    private static IReadOnlyList<StripSheet> Sheets(DisplayUnits units, params (double, Coordinate)[] marks) =>
        StripSheet.Of(Bent, 3, marks, (900, 360), units.Length);

    private static SKPoint Place(StripSheet sheet, double chainageM)
    {
        var (x, y) = Bent.PointAt(chainageM);
        return sheet.View.ToScreen(x, y);
    }

    private static SKRect Frame(StripSheet sheet) => SKRect.Create((float)sheet.View.Width, (float)sheet.View.Height);

    [Fact]
    public void Sheets_cover_the_route_from_left_to_right_at_one_scale()
    {
        var sheets = Sheets(DisplayUnits.Metric);

        Assert.Equal([new(0, 7000), new(7000, 14_000), new Interval(14_000, 21_000)], sheets.Select(sheet => sheet.Along));
        Assert.Single(sheets.Select(sheet => sheet.View.MetresPerPixel).Distinct());
        Assert.All(sheets, sheet =>
        {
            Assert.True(Place(sheet, sheet.Along.FromM).X < Place(sheet, sheet.Along.ToM).X);
            Assert.Equal(Place(sheet, sheet.Along.FromM).Y, Place(sheet, sheet.Along.ToM).Y, 0.01);
            Assert.All(Enumerable.Range(0, 71), step => Assert.True(Frame(sheet).Contains(Place(sheet, sheet.Along.FromM + 100 * step))));
        });
    }

    [Fact]
    public void A_finding_far_to_one_side_is_in_view_and_on_that_side()
    {
        var west = new Coordinate(397_000, 303_000);

        var sheet = Sheets(DisplayUnits.Metric, (3000, west))[0];

        // Heading north, the west is on the left hand, which is up the page.
        Assert.True(Frame(sheet).Contains(sheet.View.ToScreen(west)));
        Assert.True(sheet.View.ToScreen(west).Y < Place(sheet, 3000).Y);
    }

    [Fact]
    public void In_US_units_sheets_meet_and_are_marked_at_miles()
    {
        var sheet = Sheets(DisplayUnits.Us)[0];

        Assert.Equal(4 * 1609.344, sheet.Along.ToM, 1e-6);
        Assert.Contains(new ChainageLayer(Bent, DisplayUnits.Us).MarksM(sheet.View), markM => Math.Abs(markM - 1609.344) < 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2.2)]
    public void Each_grid_tick_stands_where_its_figure_says(double turnRad)
    {
        var view = new MapView(400_123, 300_456, 7, 900, 300) { TurnRad = turnRad };

        var ticks = new GridLayer(new MapGrid(CoordinateSystem.Parse("EPSG:27700"), DisplayUnits.Metric)).Ticks(view).ToList();

        Assert.Equal(["E", "N"], ticks.Select(tick => tick.Label[^1..]).Distinct());
        Assert.All(ticks, tick =>
        {
            var ground = view.ToGround(tick.At.X, tick.At.Y);
            var figure = double.Parse(tick.Label[..^2], System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(0, figure % 1000);
            Assert.Equal(figure, tick.Label.EndsWith('E') ? ground.X : ground.Y, 0.1);
        });
    }

    [Fact]
    public void A_US_map_is_marked_in_degrees()
    {
        // UTM zone 15 has its false easting on 93° W.
        var view = new MapView(500_000, 4_650_000, 20, 900, 300);

        var ticks = new GridLayer(new MapGrid(CoordinateSystem.Parse("EPSG:32615"), DisplayUnits.Us)).Ticks(view);

        Assert.Equal(450, ticks.First(tick => tick.Label == "93°W").At.X, 0.1);
    }

    [Fact]
    public void A_picture_of_the_ground_turns_with_the_map()
    {
        var view = new MapView(0, 0, 1, 100, 100) { TurnRad = Math.PI / 2 };
        using var red = new SKBitmap(2, 2);
        red.Erase(SKColors.Red);
        using var image = SKImage.FromBitmap(red);
        using var page = new SKBitmap(100, 100);
        page.Erase(SKColors.White);
        using var canvas = new SKCanvas(page);

        view.Lay(canvas, image, new Envelope(-5, 5, 25, 35));

        // North is to the right.
        Assert.Equal(80, view.ToScreen(0, 30).X, 0.01);
        Assert.Equal(SKColors.Red, page.GetPixel(80, 50));
        Assert.Equal(SKColors.White, page.GetPixel(50, 20));
    }
}
