using RouteScreen.Analysis.Screening;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class RoadTests
{
    // 14,400 a day is 300 an hour each way: 25 vehicles in five minutes, a queue of 125 m in one lane at 0.4 people a metre.
    // At 60 km/h there are 0.01 people a metre beyond it.
    private static Road Busy(string line, string name = "A1") => new(name, "primary", Wkt(line), 14_400) { SpeedKmH = 60 };

    // Half as much again: a queue of 187.5 m, and 0.015 people a metre beyond it.
    private static Road Busier(string line, string name = "A1") => Busy(line, name) with { DailyFlow = 21_600 };

    private static double ParallelEv(double offsetM) => 1000 * 2 * 3 *
        (0.4 * Integral(t => Kernel(double.Hypot(t, offsetM)), 0, 187.5)
            + 0.015 * Integral(t => Kernel(double.Hypot(t, offsetM)), 187.5, 8000));

    private static IReadOnlyList<RoadFinding> Findings(params Road[] roads) => (Empty with { Roads = roads }).Only().Roads;

    [Theory]
    [InlineData(90, 90)]
    [InlineData(45, 45)]
    [InlineData(30, 30)]
    [InlineData(10, 20)]
    public void A_crossing_is_worked_by_hand(double angleDeg, double usedDeg)
    {
        var (dx, dy) = (100 * Math.Cos(angleDeg * Math.PI / 180), 100 * Math.Sin(angleDeg * Math.PI / 180));

        var found = Assert.Single(Findings(Busy(Invariant($"LINESTRING ({5000 - dx} {-dy}, {5000 + dx} {dy})"))));

        var sine = Math.Sin(usedDeg * Math.PI / 180);
        var beyond = Math.Exp(-125 * sine / Decay);
        Close.To(2 * 3 * Peak * Decay / sine * (0.4 * (1 - beyond) + 0.01 * beyond), found.Ev.Value, 0.001);
        Assert.Equal((RoadRelation.Crossing, 5000, Verdict.Cleared), (found.Relation, Math.Round(found.ChainageM), found.Verdict));
    }

    [Fact]
    public void A_parallel_road_is_worked_by_hand()
    {
        var found = Assert.Single(Findings(Busier("LINESTRING (5000 10, 6000 10)")));

        Assert.Equal((RoadRelation.Parallel, Verdict.FullQra), (found.Relation, found.Verdict));
        Close.To(ParallelEv(10), found.Ev.Value, 0.01);
        Close.To(2.5e-5, ParallelEv(found.SeparationM), 0.01);
    }

    [Theory]
    [InlineData(249, 10, 0)]
    [InlineData(250, 10, 1)]
    [InlineData(2000, 400, 0)]
    public void A_parallel_run_counts_from_250_m_however_it_is_drawn_and_named(double lengthM, double offsetM, int findings)
    {
        var pieces = Enumerable.Range(0, 5).Select(i => Busier(
            Invariant($"LINESTRING ({5000 + lengthM * i / 5} {offsetM}, {5000 + lengthM * (i + 1) / 5} {offsetM})"), $"Piece {i}"));

        Assert.Equal(findings, Findings([.. pieces]).Count(found => found.Relation == RoadRelation.Parallel));
    }

    [Fact]
    public void A_shallow_crossing_is_tested_as_parallel_too() => Assert.Equal(
        [RoadRelation.Crossing, RoadRelation.Parallel],
        Findings(Busier("LINESTRING (3000 -100, 7000 100)")).Select(road => road.Relation).Order());

    [Fact]
    public void Two_carriageways_are_one_finding_and_two_crossings_are_two()
    {
        Assert.Single(Findings(Busy("LINESTRING (5000 -500, 5000 0, 5000 500)"), Busy("LINESTRING (5030 500, 5030 -500)")));
        Assert.Equal(2, Findings(Busy("LINESTRING (5000 -500, 5000 500, 7000 500, 7000 -500)")).Count);
    }

    [Theory]
    [InlineData("motorway", null, 1600, 1)]
    [InlineData("motorway", null, 1610, 0)]
    [InlineData("motorway_link", 100.0, 1600, 1)]
    [InlineData("TM", null, 1000, 1)]
    [InlineData("Dual Carriageway", 9000.0, 1000, 1)]
    [InlineData("trunk", 40_000.0, 1000, 1)]
    [InlineData("trunk", 9000.0, 1000, 0)]
    [InlineData("footway", null, 0, 0)]
    public void A_motorway_within_notice_always_needs_a_QRA(string roadClass, double? flow, double distanceM, int findings)
    {
        var found = Findings(new Road("Big Road", roadClass, Wkt(Invariant($"LINESTRING (5000 {distanceM}, 5000 9000)")), flow));

        Assert.Equal(
            Enumerable.Repeat((RoadRelation.Near, Verdict.FullQra), findings),
            found.Select(road => (road.Relation, road.Verdict)));
    }

    [Fact]
    public void A_lesser_class_or_a_milder_neighbour_hides_nothing()
    {
        var crossing = Busy("LINESTRING (5000 -500, 5000 500)");
        var byRef = new Attributes("", new Dictionary<string, object> { ["ref"] = "M62" });

        Assert.Equal(Verdict.FullQra, Assert.Single(Findings(crossing with { Name = "A1(M)" })).Verdict);
        Assert.Equal(
            Verdict.FullQra, Assert.Single(Findings(crossing with { Name = "Trans-Pennine", Class = null, Attributes = byRef })).Verdict);
        Assert.Equal(Verdict.FullQra, Assert.Single(Findings(crossing with { Name = null, Class = "track", DailyFlow = 48_000 })).Verdict);
        var unclassed = new Road("Way", null, Wkt("LINESTRING (5050 -9, 5050 9)"), null);
        Assert.Equal(Verdict.Unscreened, Assert.Single(Findings(crossing with { Name = "Way" }, unclassed)).Verdict);
    }

    [Fact]
    public void An_uncounted_roundabout_takes_the_flow_of_the_road_it_joins()
    {
        var roundabout = new Road(null, "trunk", Wkt("LINESTRING (5000 900, 5030 870, 5000 840, 4970 870, 5000 900)"), null);

        Assert.Contains("no stated flow", Assert.Single(Findings(roundabout)).Reason);
        Assert.Empty(Findings(roundabout, new Road("A2", "trunk", Wkt("LINESTRING (5000 900, 5000 5000)"), 9000)));
    }

    [Fact]
    public void Roads_count_inside_a_development_area_too()
    {
        var data = Empty with
        {
            Areas = [Zone(4000, -500, 2000, 1000, 500)],
            Roads = [Busy("LINESTRING (5000 -400, 5000 400)"), new Road("M9", null, Wkt("LINESTRING (5500 -400, 5500 400)"), null)],
        };

        var result = data.Screen();

        Assert.Equal(
            [("A1", 14_400, false), ("M9", 81_700, true)],
            result.Routes[0].Roads.Select(road => (road.Name, road.DailyFlow, road.FlowAssumed)));
        Assert.Contains(result.Unconfirmed, note => note.StartsWith("screening.roads.motorway.lanes_each_way", StringComparison.Ordinal));
    }

    [Fact]
    public void Nothing_passes_for_lack_of_a_vehicle_column_or_a_class()
    {
        var crossing = Busy("LINESTRING (5000 -500, 5000 500)");

        var noColumn = Assert.Single((Empty with { Transect = Table(Ir, 5000, 250), Roads = [crossing] }).Only().Roads);
        var noClass = Assert.Single(Findings(crossing with { Name = "High Street", Class = null, DailyFlow = null }));

        Assert.Equal((Verdict.Unscreened, Verdict.Unscreened), (noColumn.Verdict, noClass.Verdict));
        Close.To(2.5e-5 / (Findings(crossing)[0].Ev.Value / 3), noColumn.FailsAtFactor.Value, 0.001);
    }
}
