using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Risk;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Routing;

public class RouteFinderTests
{
    private static readonly RoutingSettings Journey = new() { Start = "0,0", End = "10000,0", Count = 3 };

    private static readonly StudyData Open = Empty with { Routes = [] };

    private static readonly StudyData Village = Open with { Areas = [Zone(4600, -300, 800, 700, 5000, "Middleham")] };

    private static RoutingResult Find(StudyData data, RoutingSettings routing = null) =>
        RouteFinder.Run(new Study(data with { Settings = data.Settings with { Routing = routing ?? Journey } }));

    private static StudyData With(StudyData data, LayerRole role, Shape shape, params (string Name, object Value)[] values) => data with
    {
        OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>>
        {
            [role] = [new MapFeature("The Moss", shape, new Attributes("land.geojson, feature 1", values.ToDictionary()))],
        },
    };

    private static List<Shape> Lines(RoutingResult result) => [.. result.Features.Select(route => route.Lines)];

    [Theory]
    [InlineData(30)]
    [InlineData(300)]
    [InlineData(1200)]
    [InlineData(3000)]
    public void The_field_is_people_times_the_kernel(double distanceM)
    {
        var field = RiskField.Of(
            [new Group(13, 7, 100, 0)], RiskModel.From(Empty.Transect).Resident.Kernel, new Box(-4000, -4000, 4000, 4000), 25);

        Close.To(100 * Kernel(distanceM), field.At(13 + 0.6 * distanceM, 7 + 0.8 * distanceM), 0.05);
    }

    [Fact]
    public void On_empty_land_the_route_is_the_straight_line()
    {
        var result = Find(Open, Journey with { End = "9000,3123" });

        Assert.Equal("LINESTRING (0 0, 9000 3123)", Assert.Single(Lines(result)).AsText());
        Assert.Equal(RouteVerdict.Clear, result.Routes[0].Verdict);
    }

    [Fact]
    public void Routes_round_a_village_are_buildable_different_and_trade_length_for_risk()
    {
        var result = Find(Village with { Routes = [Route("LINESTRING (0 0, 10000 0)", "Mine")] });

        var lines = Lines(result);
        Assert.Equal(3, lines.Count);
        Assert.All(result.Lines, line => Assert.True(line.SharpestBendDeg <= 45 + 1e-6 && line.ShortestRunM >= 500 && line.Bends <= 8));
        Assert.All(lines, line => Assert.True(line.Length <= 12_000 && line.Distance(Village.Areas[0].Outline) >= 25));
        Assert.All(
            lines, line => Assert.Equal((new Coordinate(0, 0), new Coordinate(10_000, 0)), (line.Coordinates[0], line.Coordinates[^1])));
        Assert.All(
            lines,
            line => Assert.All(lines.Except([line]), other => Assert.True(line.Difference(other.Buffer(200)).Length > 0.25 * line.Length)));
        Assert.All(result.Routes, route => Assert.True(route.WorstKm.Ev < 1e-4));
        Assert.Equal(("Mine", 4), (Assert.Single(result.Candidates).Name, result.Candidates[0].Rank));

        // No route of this length can do much better than two straight legs out to the limit, which pass 2,400 m from the centre.
        var dogLeg = (Village with { Routes = [Route("LINESTRING (0 0, 5000 -3300, 10000 0)")] }).Only();
        Assert.True(result.Routes.Min(route => route.TotalEv) < 1.1 * dogLeg.TotalEv);
        Assert.True(result.Routes[0].TotalEv > 5 * dogLeg.TotalEv);
    }

    [Fact]
    public void The_same_study_gives_the_same_routes() => Assert.Equal(Lines(Find(Village)), Lines(Find(Village)));

    [Fact]
    public void A_route_keeps_clear_of_every_building_and_passes_through_its_waypoints()
    {
        var random = new Random(5);
        var farms = Homes([.. Enumerable.Range(0, 900).Select(_ => (300 + 9400 * random.NextDouble(), 6000 * random.NextDouble() - 3000))]);

        var result = Find(
            Open with { Dwellings = farms }, Journey with { Via = ["5000,3100"], MaxDetour = 1.1, MaxBendDeg = 30, Count = 2 });

        Assert.All(Lines(result), line => Assert.Contains(new Coordinate(5000, 3100), line.Coordinates));
        Assert.All(
            Lines(result),
            line => Assert.True(farms.X.Zip(farms.Y).Min(farm => line.Distance(Shapes.Point(farm.First, farm.Second))) > 25));
        Assert.All(result.Lines, line => Assert.True(line.SharpestBendDeg <= 30 + 1e-6));
    }

    [Fact]
    public void The_shortest_way_round_no_go_land_touches_its_corners()
    {
        var moss = Rectangle(4000, -1000, 2000, 2000);

        var lines = Lines(Find(With(Open, LayerRole.NoGo, moss)));

        Assert.All(lines, line => Assert.False(line.Intersects(moss)));
        Close.To(2 * double.Hypot(4000, 1000) + 2000, lines[0].Length, 0.006);
    }

    [Fact]
    public void A_route_stays_inside_the_coverage_though_the_land_beyond_looks_emptier()
    {
        var coverage = Rectangle(-500, -1200, 11_000, 2400);

        Assert.All(Lines(Find(Village with { Coverage = coverage })), line => Assert.True(coverage.Contains(line)));
    }

    [Fact]
    public void A_main_road_is_crossed_near_square()
    {
        var road = new Road("A1", "primary", Wkt("LINESTRING (-5000 -10000, 15000 10000)"), 5000);

        var result = Find(Open with { Roads = [road] }, Journey with { Count = 1 });

        Assert.True(Assert.Single(result.Routes[0].Roads).AngleDeg >= 70);
    }

    [Theory]
    [InlineData("POLYGON ((4000 -600, 6000 -600, 6000 600, 4000 600, 4000 -600))", "factor", 1.01, false)]
    [InlineData("POLYGON ((4000 -600, 6000 -600, 6000 600, 4000 600, 4000 -600))", "factor", 3, true)]
    [InlineData("LINESTRING (5000 -600, 5000 600)", "crossing_m", 20, false)]
    [InlineData("LINESTRING (5000 -600, 5000 600)", "crossing_m", 2000, true)]
    [InlineData("LINESTRING (1000 700, 9000 700)", "factor", 0.5, true)]
    public void A_cost_moves_the_route_when_that_is_cheaper(string shape, string column, double value, bool moves)
    {
        var line = Lines(Find(With(Open, LayerRole.Costs, Wkt(shape), (column, value)), Journey with { Count = 1 }))[0];

        Assert.Equal(moves, line.Distance(Shapes.Point(5000, 0)) > 500);
    }

    [Theory]
    [InlineData("0,0", "POLYGON ((4000 -9000, 4010 -9000, 4010 9000, 4000 9000, 4000 -9000))", "\"The Moss\" blocks it")]
    [InlineData("0,0", "POLYGON ((4000 -3150, 7000 -3150, 7000 3150, 4000 3150, 4000 -3150))", "--max-detour")]
    [InlineData(
        "4500,0",
        "POLYGON ((4000 -600, 6000 -600, 6000 600, 4000 600, 4000 -600))",
        "The start, 4500,0, is inside the no-go land \"The Moss\"")]
    [InlineData("-60000,0", "POLYGON ((4000 -600, 6000 -600, 6000 600, 4000 600, 4000 -600))", "outside the coverage")]
    [InlineData("0 0", "POLYGON ((4000 -600, 6000 -600, 6000 600, 4000 600, 4000 -600))", "is not a point")]
    public void With_no_route_it_says_what_blocks_it(string start, string noGo, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Find(With(Open, LayerRole.NoGo, Wkt(noGo)), Journey with { Start = start })).Message);

    [Fact]
    public void Improving_clears_what_can_be_gone_round_and_says_what_cannot()
    {
        var data = Empty with
        {
            Dwellings = Homes([(2000, 5)]),
            Sites = [new Site("School", "school", Shapes.Point(7000, 50), 400)],
            Roads = [new Road("M1", "motorway", Wkt("LINESTRING (17000 -40000, 17000 40000)"), null)],
        };

        var result = Find(data, new RoutingSettings { Improve = "Route", DiversionReachM = 2000 });

        Assert.Equal([true, true, false], result.Diversions.Select(diversion => diversion.Cleared));
        Assert.Contains("M1", result.Diversions[2].Obstacle);
        Assert.All(Assert.Single(result.Routes[0].FullQra).Reasons, reason => Assert.StartsWith("M1", reason));
        Close.To(result.Routes[0].LengthM - 20_000, result.Diversions.Sum(diversion => diversion.AddedLengthM ?? 0), 1e-6);

        // The school passes from 417 m, and with the margin from 450 m.
        // No diversion between the same two points beats the tangents to that circle and the arc between them.
        var (half, radius) =
            ((result.Diversions[1].ToM - result.Diversions[1].FromM) / 2, Decay * Math.Log(400 * 2 * Peak / (0.95 * 2.5e-5)));
        var toSchool = double.Hypot(half, 50);
        var arc = radius * (Math.Asin(radius / toSchool) - Math.Atan(50 / half));
        var least = 2 * (Math.Sqrt(toSchool * toSchool - radius * radius) + arc - half);
        Assert.InRange(result.Diversions[0].AddedLengthM.Value, 0, 5);
        Assert.InRange(result.Diversions[1].AddedLengthM.Value, least, double.MaxValue);

        // Bending round the school raises its risk, so the diversion is as short as it can be if that risk is just under the margin.
        var line = new Geometry.Routes.Centreline([.. result.Lines[0].Vertices.Select(at => new Coordinate(at[0], at[1]))]);
        double PerMetre(double chainageM) =>
            Kernel(Shapes.Point(7000, 50).Coordinate.Distance(new(line.PointAt(chainageM).X, line.PointAt(chainageM).Y)));
        Assert.InRange(400 * 2 * Integral(PerMetre, 0, line.LengthM) / 2.5e-5, 0.92, 0.955);
    }
}
