using RouteScreen.Analysis.Screening;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class ActionAndRankTests
{
    // Through is flagged for the least length and has the least EV, but runs through a house. Near and Nearer fail on a school each.
    private static readonly StudyData Rivals = Empty with
    {
        Routes =
        [
            Route("LINESTRING (0 0, 20000 0)", "Through"),
            Route("LINESTRING (0 10000, 20000 10000)", "Nearer"),
            Route("LINESTRING (0 20000, 20000 20000)", "Near"),
        ],
        Dwellings = Homes([(5000, 10), (5000, 20_500)]),
        Sites = [new("One", "school", Wkt("POINT (5000 10100)"), 400), new("Two", "school", Wkt("POINT (5000 20200)"), 400)],
    };

    [Fact]
    public void A_route_with_no_conflict_ranks_ahead_and_then_everyones_ev_decides()
    {
        var routes = Rivals.Screen().Routes;

        Assert.Equal(
            [("Through", 3, 1), ("Nearer", 2, 0), ("Near", 1, 0)], routes.Select(route => (route.Name, route.Rank, route.Conflicts.Value)));
        Assert.Equal("Nearer has no conflict and Through has 1.", routes[0].RankReason);
        Assert.StartsWith("the total EV is", routes[2].RankReason);
        Close.To(400 * 2 * Ir(200) + 3 * Ir(500), routes[2].TotalEvCombined.Value, 0.01);
    }

    [Fact]
    public void A_route_that_passes_ranks_first_whatever_its_ev()
    {
        var data = Rivals with
        {
            Routes = [.. Rivals.Routes, Route("LINESTRING (0 30000, 20000 30000)", "Passing")],
            Areas = [.. Enumerable.Range(0, 10).Select(i => Zone(500 + 2000 * i, 30_300, 100, 100, 300))],
        };

        var passing = data.Screen().Routes[^1];

        Assert.Equal((1, "Passing passes and Near does not."), (passing.Rank, passing.RankReason));
        Assert.True(passing.TotalEvCombined > Rivals.Screen().Routes.Max(route => route.TotalEvCombined));
    }

    [Fact]
    public void A_route_through_land_with_no_data_does_not_win_on_its_low_ev()
    {
        var data = Rivals with { Routes = [.. Rivals.Routes, Route("LINESTRING (60000 0, 80000 0)", "Unknown")] };

        var unknown = data.Screen().Routes[^1];

        Assert.Equal((4, FlagAction.SupplyData), (unknown.Rank, Assert.Single(unknown.FullQra).Action));
        Assert.Equal((true, RouteVerdict.FullQra), (unknown.NoData, unknown.Verdict));
        Assert.Equal("Unknown lies wholly outside the population data.", unknown.RankReason);
    }

    [Fact]
    public void The_order_by_flagged_length_is_a_setting() =>
        Assert.Equal(1, Rivals.With(new ScreeningSettings { RankBy = RankBy.QraLength }).Screen().Routes[0].Rank);

    [Fact]
    public void An_entered_town_flags_where_it_adds_materially_and_only_the_entry_must_move()
    {
        const double PerSquareMetre = 20_000 / (500.0 * 500);
        var data = Empty with
        {
            Areas = [Zone(9750, -100, 500, 500, 20_000)],
            Sites = [new("Park", "caravan_park", Wkt("POINT (10000 -900)"), null)],
        };
        double FromPipeAt(double x) =>
            Integral(townX => Integral(y => PerSquareMetre * Kernel(double.Hypot(townX - x, y)), -100, 400, 10), 9750, 10_250, 10);
        double FromWindow(double startM) => Integral(FromPipeAt, startM, startM + 1000, 20);

        var route = data.Only();
        var stretch = Assert.Single(route.FullQra);

        // The town flags up to the last window in which it alone reaches the threshold. Beyond that only the park's ceiling counts.
        Close.To(1e-4, FromWindow(route.Interactions[0].ToM - 1000), 0.02);
        Assert.Equal(FlagAction.MoveRoute, stretch.Action);
        Assert.Equal(
            [FlagAction.SupplyData, FlagAction.FullQra, FlagAction.MoveRoute, FlagAction.FullQra, FlagAction.SupplyData],
            stretch.Parts.Select(part => part.Action));
        Assert.Equal((9750, 10_250), (Math.Round(stretch.Parts[2].FromM), Math.Round(stretch.Parts[2].ToM)));
        Assert.Equal(FlagKind.EntersSettlement, stretch.Causes[0].Kind);
        Assert.Equal(stretch.Causes.OrderByDescending(cause => cause.Action).ThenByDescending(cause => cause.Ev), stretch.Causes);
        Assert.Equal(FlagAction.SupplyData, stretch.Causes[^1].Action);
    }

    [Fact]
    public void A_town_that_is_entered_here_and_skimmed_there_is_two_conflicts()
    {
        var town = Wkt("POLYGON ((5000 -50, 5100 -50, 5100 200, 8000 200, 8000 10, 8100 10, 8100 300, 5000 300, 5000 -50))");

        var route = (Empty with { Areas = [new("Town", town, 300)] }).Only();

        Assert.Equal(2, route.Conflicts);
        Assert.InRange(Assert.Single(route.CloseDwellings).ChainageM, 8000, 8100);
    }

    [Fact]
    public void A_small_village_that_is_entered_does_not_flag_its_whole_separation_distance()
    {
        var route = (Empty with { Areas = [Zone(9900, -20, 200, 5000, 1000)] }).Only();

        Assert.InRange(route.Interactions[0].SeparationM, 1000, 1040);
        Close.To(1000, route.QraLengthM, 1e-9);
    }
}
