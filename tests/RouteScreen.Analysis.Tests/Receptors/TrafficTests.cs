using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.Routes;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Receptors;

/// <summary>Every road is summed, whatever its angle or place. Expected values are the paper's queue on the closed-form kernel.</summary>
public class TrafficTests
{
    private const double Flow = 21_600;

    // 450 vehicles an hour each way: 37.5 join in five minutes, at 5 m and 2 people each. The rest stand at their spacing at 80 km/h.
    private const double QueueM = 187.5;
    private const double QueuedPerM = 0.4;
    private const double FlowingPerM = 2 * 450 / 80_000.0;

    private static Road Road(string line, string name = "A614") =>
        new(name, "primary", Wkt(line), Flow) { LanesEachWay = 1, SpeedKmH = 80 };

    [Theory]
    [InlineData("LINESTRING (-4000 -4030, 0 -30, 4000 -4030)", "LINESTRING (-3000 0, 3000 0)")]
    [InlineData("LINESTRING (-5000 0, -40 0)", "LINESTRING (0 -3000, 0 3000)")]
    [InlineData("LINESTRING (-3000 0, 3000 0)", "LINESTRING (0 60, 0 3000)")]
    [InlineData("LINESTRING (-3000 0, 3000 0)", "LINESTRING (-2000 2080, 0 80, 2000 2080)")]
    [InlineData("LINESTRING (-3000 0, 3000 0)", "LINESTRING (-3000 -1500, 3000 1501)")]
    public void A_road_at_a_bend_an_end_or_any_angle_is_summed(string pipe, string road)
    {
        var (route, line) = (Line(pipe), Line(road));
        double PerMetre(double chainageM)
        {
            var (x, y) = route.PointAt(chainageM);
            var stopM = line.Nearest(x, y).ChainageM;
            double Risk(double alongM) => 3 * Kernel(double.Hypot(line.PointAt(alongM).X - x, line.PointAt(alongM).Y - y));
            var queue = new Interval(stopM, stopM).Grown(QueueM).ClampedTo(line.Whole);
            return FlowingPerM * Integral(Risk, 0, line.LengthM, 300) + (QueuedPerM - FlowingPerM) * Integral(
                Risk, queue.FromM, queue.ToM, 60);
        }

        var screened = (Empty with { Routes = [Route(pipe)], Roads = [Road(road)] }).Only();

        Close.To(Integral(PerMetre, 0, route.LengthM, 500), screened.TotalEvCombined.Value, 0.01);
        Close.To(Integral(PerMetre, screened.WorstKmCombined.FromM, screened.WorstKmCombined.ToM, 100), screened.WorstKmCombined.Ev, 0.01);
    }

    [Fact]
    public void A_road_that_neither_crosses_nor_runs_parallel_can_fail()
    {
        var louder = Table(y => 6 * Ir(y), 5000, 250).Columns[Hazards.Exposure.Resident];
        var data = Empty with
        {
            Transect = Empty.Transect with { Columns = Enum.GetValues<Hazards.Exposure>().ToDictionary(exposure => exposure, _ => louder) },
            Routes = [Route("LINESTRING (-4000 -4030, 0 -30, 4000 -4030)")],
            Roads = [Road("LINESTRING (-3000 0, 3000 0)")],
        };

        var road = Assert.Single(data.Only().Roads);

        Assert.Equal((RoadRelation.Near, Verdict.FullQra, 30), (road.Relation, road.Verdict, Math.Round(road.DistanceM)));
    }

    [Fact]
    public void A_quiet_lane_does_not_draw_the_queue_away_from_the_road_that_it_continues()
    {
        var road = Road("LINESTRING (9000 3000, 9000 400)");
        var lane = new Road("Back Lane", "minor", Wkt("LINESTRING (9000 400, 9000 30)"), 100);

        Assert.True((Empty with { Roads = [road, lane] }).Only().TotalEvCombined > (Empty with { Roads = [road] }).Only().TotalEvCombined);
    }

    [Fact]
    public void A_roundabout_does_not_give_one_road_a_second_queue()
    {
        var whole = Empty with { Roads = [Road("LINESTRING (9000 -3000, 9000 3000)")] };
        var broken = Empty with { Roads = [Road("LINESTRING (9000 -3000, 9000 700)"), Road("LINESTRING (9000 740, 9000 3000)")] };

        var result = broken.Screen();

        Close.To(whole.Only().TotalEvCombined.Value, result.Routes[0].TotalEvCombined.Value, 0.01);
        Assert.Contains(result.Notices, notice => notice.Code == "roads_joined" && notice.Text.Contains("A614"));
    }

    [Theory]
    [InlineData("A63")]
    [InlineData("B1230")]
    [InlineData("US 30")]
    [InlineData("Hull Road")]
    public void A_busy_road_with_no_class_is_major_whatever_it_is_called(string name)
    {
        var route = (Empty with { Roads = [new Road(name, null, Wkt("LINESTRING (0 900, 20000 900)"), 45_000)] }).Only();

        Assert.Equal(20_000, route.QraLengthM, 1e-6);
    }

    [Fact]
    public void A_railway_is_listed_as_a_crossing_and_its_passengers_are_said_not_to_be_counted()
    {
        var railway = new MapFeature(
            "Main line", Wkt("LINESTRING (4000 -1000, 6000 1000)"), new("rail", new Dictionary<string, object> { ["kind"] = "Railway" }));

        var result = (
            Empty with
            {
                OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>> { [LayerRole.Crossings] = [railway] },
            }).Screen();

        var crossing = Assert.Single(result.Routes[0].Crossings);
        Assert.Equal((CrossingKind.Rail, 5000, 45), (crossing.Kind, Math.Round(crossing.ChainageM), Math.Round(crossing.AngleDeg)));
        Assert.Contains(result.Notices, notice => notice is { Code: "railway_not_counted", Level: NoticeLevel.Decisive });
    }
}
