using System.Text.Json;
using CsCheck;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class VerdictTests
{
    [Fact]
    public void Routes_stay_in_input_order_and_rank_by_QRA_length_then_EV()
    {
        var result = (Empty with
        {
            Routes =
            [
                Route("LINESTRING (0 0, 9000 0)", "Through"),
                Route("LINESTRING (0 900, 9000 900)", "Past"),
                Route("LINESTRING (0 3000, 9000 3000)", "Far"),
            ],
            Areas = [Zone(4000, -200, 400, 400, 1200)],
        }).Screen();

        Assert.Equal(
            [("Through", RouteVerdict.FullQra, 3), ("Past", RouteVerdict.Cleared, 2), ("Far", RouteVerdict.Clear, 1)],
            result.Routes.Select(route => (route.Name, route.Verdict, route.Rank)));
    }

    [Fact]
    public void A_clear_spur_does_not_make_its_route_rank_first()
    {
        var result = (Empty with
        {
            Routes = [Route("MULTILINESTRING ((0 0, 9000 0), (100 0, 100 5))", "Through"), Route("LINESTRING (0 900, 9000 900)", "Past")],
            Areas = [Zone(4000, -200, 400, 400, 1200)],
        }).Screen();

        Assert.Equal(
            [("Through (part 1)", 2), ("Through (part 2)", 3), ("Past", 1)],
            result.Routes.Select(route => (route.Name, route.Rank)));
    }

    [Fact]
    public void A_stretch_beyond_the_hull_of_the_data_is_unscreened()
    {
        var homes = Homes([(-3000, -3000), (-3000, 3000), (6000, 3000), (6000, -3000), (0, 900)]);
        var result = (Empty with { Coverage = null, Dwellings = homes }).Screen();

        var route = result.Routes[0];
        Assert.Equal(
            (8000, 20_000, RouteVerdict.FullQra),
            (Math.Round(Assert.Single(route.Unscreened).FromM), route.Unscreened[0].ToM, route.Verdict));
        Assert.True(route.TotalEv > 0);
        Assert.Contains(result.Warnings, warning => warning.Contains("notice distance leaves") && warning.Contains("1.61 km"));
    }

    [Fact]
    public void A_hole_in_the_declared_coverage_is_unscreened()
    {
        var route = (Empty with { Coverage = Empty.Coverage.Difference(Rectangle(3000, -10, 500, 20)) }).Only();

        Assert.Equal((3000, 3500), (Math.Round(Assert.Single(route.FullQra).FromM), Math.Round(route.FullQra[0].ToM)));
    }

    [Fact]
    public void People_who_are_missing_or_far_away_are_an_error_unless_the_land_is_declared_empty()
    {
        var far = Empty with { Dwellings = Homes([(0, 51_000)]) };

        Assert.Contains("no population", Assert.Throws<InputException>(() => (Empty with { Coverage = null }).Screen()).Message);
        Assert.Contains("coordinate system", Assert.Throws<InputException>(() => (far with { Coverage = null }).Screen()).Message);
        Assert.Equal(RouteVerdict.Clear, far.Only().Verdict);
    }

    [Fact]
    public void A_gap_inside_the_hull_warns() => Assert.Contains(
        (Empty with { Coverage = null, Dwellings = Homes([(0, -900), (0, 900), (20_000, 900), (20_000, -900)]) }).Screen().Warnings,
        warning => warning.StartsWith("About 16 km of route has no population data", StringComparison.Ordinal));

    [Fact]
    public void Screening_again_after_an_edit_gives_what_a_fresh_run_does()
    {
        var study = new PreparedStudy(new Study(
            Country(1) with { Routes = [Route("LINESTRING (0 0, 9000 0)", "Kept"), Route("LINESTRING (0 900, 9000 900)", "Moved")] }));
        var earlier = Screener.Run(study, null, null, default);

        var edited = study.WithRoutes([study.Data.Routes[0], Route("LINESTRING (0 900, 4000 1500, 9000 900)", "Moved")]);

        var again = Screener.Run(edited, earlier, null, default);
        Assert.Equal(JsonSerializer.Serialize(edited.Data.Screen()), JsonSerializer.Serialize(again));
        Assert.Same(earlier.Work[0], again.Work[0]);
    }

    [Fact]
    public void People_are_conserved() => Gen.Int.ForAll(seed =>
    {
        var study = new PreparedStudy(new Study(Country(seed)));
        var (data, population) = (study.Data, study.Population);
        var outside = Enumerable.Range(0, data.Dwellings.Count)
            .Count(i => !data.Areas.Any(zone => zone.Outline.Contains(Shapes.Point(data.Dwellings.X[i], data.Dwellings.Y[i]))));

        var cut = population.ResidentsNear(study.Routes[0].Line, 50_000, distance => 30 + distance / 10);

        var expected = data.Areas.Sum(zone => zone.People.Value) + 3 * outside;
        Close.To(expected, population.TotalPeople, 1e-9);
        Close.To(expected, cut.Sum(area => area.Groups.Sum(group => group.People)), 1e-9);
        Assert.All(cut.Skip(1), area => Close.To(area.Area.People, area.Groups.Sum(group => group.People), 1e-9));
    }, iter: 20);

    [Fact]
    public void Feature_order_and_route_direction_change_no_verdict() => Gen.Int.ForAll(seed =>
    {
        var data = Country(seed);
        var turned = data with
        {
            Routes = [data.Routes[0] with { Lines = data.Routes[0].Lines.Reverse() }],
            Areas = [.. data.Areas.Reverse()],
            Dwellings = new Dwellings([.. Enumerable.Reverse(data.Dwellings.X)], [.. Enumerable.Reverse(data.Dwellings.Y)]),
            Sites = [.. data.Sites.Reverse()],
            Roads = [.. data.Roads.Reverse()],
        };

        var (one, other) = (data.Only(), turned.Only());

        Assert.Equal(Verdicts(one), Verdicts(other));
        Close.To(one.TotalEv, other.TotalEv, 0.002);
        Close.To(one.WorstKmCombined.Ev, other.WorstKmCombined.Ev, 0.002);
        Close.To(one.QraLengthM, other.QraLengthM, 0.002);
    }, iter: 20);

    private static string[] Verdicts(RouteScreening route) =>
    [
        route.Verdict.ToString(),
        .. route.Interactions.Concat<Finding>(route.Sites).Concat(route.Roads).Concat(route.CloseDwellings).Concat(route.Isolated.Stretches)
            .Select(found => Invariant($"{found.GetType().Name} {found.Verdict} {found.DistanceM:0.0}")).Order(),
    ];

    private static StudyData Country(int seed)
    {
        var random = new Random(seed);
        Coordinate Anywhere() => new(random.NextDouble() * 12_000, (random.NextDouble() - 0.5) * 6000);
        Shape Blob()
        {
            var centre = Shapes.Factory.CreatePoint(Anywhere());
            var radius = 60 + 300 * random.NextDouble();
            var bite = Shapes.Point(centre.X + 0.6 * radius * random.NextDouble(), centre.Y).Buffer(radius / 2, 2);
            return centre.Buffer(radius, 2).Difference(bite);
        }

        var hamlet = Anywhere();
        return Empty with
        {
            Routes =
            [
                new RouteFeature(
                    "Route",
                    Shapes.Factory.CreateLineString([.. Enumerable.Range(0, 5).Select(i => new Coordinate(3000 * i, Anywhere().Y / 2))]),
                    new()),
            ],
            Areas = [.. Enumerable.Range(0, 15).Select(_ =>
                new Zone(null, Blob(), Math.Round(20 / Math.Pow(random.NextDouble() + 0.05, 2))))],
            Dwellings = Homes([.. Enumerable.Range(0, 300).Select(i =>
                Anywhere() is var at && i < 60 ? (hamlet.X + at.X / 30, hamlet.Y + at.Y / 20) : (at.X, at.Y))]),
            Sites = [.. Enumerable.Range(0, 4).Select(i =>
                new Site($"Site {i}", "school", Shapes.Factory.CreatePoint(Anywhere()), random.Next(600)))],
            Roads = [.. Enumerable.Range(0, 4).Select(i =>
                new Road($"Road {i}", "primary", Shapes.Factory.CreateLineString([Anywhere(), Anywhere()]), random.Next(22_000)))],
        };
    }
}
