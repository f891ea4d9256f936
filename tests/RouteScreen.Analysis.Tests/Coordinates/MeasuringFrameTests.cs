using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis.Tests.Coordinates;

public class MeasuringFrameTests
{
    private static readonly Coordinate[] FiveStates = [new(-101.3, 40.8), new(-92, 40.8), new(-92, 47.1), new(-101.3, 47.1)];
    private static readonly Coordinate[] Britain = [new(-6.4, 49.9), new(1.8, 51), new(1.8, 53), new(-0.8, 60.9), new(-7.7, 57.5)];

    [Fact]
    public void A_true_metric_grid_is_kept_and_its_error_is_its_central_scale()
    {
        var frame = MeasuringFrame.Choose(CoordinateSystem.Parse("27700"), [new(300_000, 200_000), new(500_000, 2_200_000)]);

        Assert.Equal("EPSG:27700", frame.System.Id);
        Assert.Equal(1 - 0.9996012717, frame.WorstScaleError, 1e-7);
    }

    [Theory]
    [InlineData("4326", -1, 53.8)]
    [InlineData("3857", 0, 0)]
    [InlineData("2277", 3_100_000, 10_070_000)]
    [InlineData("3035", 3_000_000, 2_000_000)]
    [InlineData("26915", 0, 5_000_000)]
    public void Degrees_feet_and_distorted_grids_are_never_measured_in(string code, double x, double y)
    {
        var frame = MeasuringFrame.Choose(CoordinateSystem.Parse(code), [new(x, y), new(x + 0.1, y + 0.1)]);

        Assert.Null(frame.System.Epsg);
        Assert.InRange(frame.WorstScaleError, 0, 1e-5);
        Assert.Equal(frame.System, CoordinateSystem.Parse(frame.System.Wkt));
    }

    // Geodesic lengths are from PROJ 9.1.1.
    [Theory]
    [InlineData(false, -101.3, 47.1, 1346.1525)]
    [InlineData(false, -96.5, 44, 1370.3250)]
    [InlineData(false, -92, 40.8, 1394.7246)]
    [InlineData(true, 1.8, 52, 1307.5192)]
    [InlineData(true, -7.7, 57.5, 1264.7778)]
    [InlineData(true, -3, 55, 1284.0241)]
    public void Wide_regions_hold_a_tenth_of_a_percent(bool britain, double longitude, double latitude, double groundM)
    {
        var frame = MeasuringFrame.Choose(CoordinateSystem.Wgs84, britain ? Britain : FiveStates, marginM: 5000);
        var transform = CoordinateTransform.Between(CoordinateSystem.Wgs84, frame.System);
        var (from, to) = (transform.Apply(longitude, latitude), transform.Apply(longitude + 0.01, latitude + 0.01));

        Assert.InRange(frame.WorstScaleError, 1e-4, 1e-3);
        Close.To(groundM, double.Hypot(to.X - from.X, to.Y - from.Y), frame.WorstScaleError + 1e-6);
        Assert.True(frame.System.Projection.Matches(CoordinateSystem.Parse(frame.System.EsriWkt).Projection));
    }

    [Fact]
    public void The_order_of_the_points_does_not_matter() => Assert.Equal(
        MeasuringFrame.Choose(CoordinateSystem.Wgs84, Britain),
        MeasuringFrame.Choose(CoordinateSystem.Wgs84, [.. Enumerable.Reverse(Britain), Britain[2]]));

    [Fact]
    public void A_route_may_cross_the_180th_meridian()
    {
        var frame = MeasuringFrame.Choose(CoordinateSystem.Wgs84, [new(179.9, 0), new(-179.9, 0)]);
        var transform = CoordinateTransform.Between(CoordinateSystem.Wgs84, frame.System);

        Close.To(double.DegreesToRadians(0.2) * 6378137, transform.Apply(-179.9, 0).X - transform.Apply(179.9, 0).X, 1e-5);
    }

    [Fact]
    public void A_continent_is_refused_unless_the_limit_is_raised()
    {
        Coordinate[] continent = [new(-120, 30), new(-75, 30), new(-100, 49)];

        Assert.Contains(
            "split the routes", Assert.Throws<InputException>(() => MeasuringFrame.Choose(CoordinateSystem.Wgs84, continent)).Message);
        Assert.InRange(MeasuringFrame.Choose(CoordinateSystem.Wgs84, continent, 0.02).WorstScaleError, 0.001, 0.02);
    }
}
