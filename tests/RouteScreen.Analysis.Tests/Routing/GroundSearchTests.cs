using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

using static RouteScreen.Analysis.Tests.Routing.Ways;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Routing;

public class GroundSearchTests
{
    private static readonly RoutingSettings Journey = Ways.Journey;

    private static Shape At(double x, double y) => Geometry.Shapes.Point(x, y);

    [Fact]
    public void Every_route_goes_round_a_lake_with_room_to_build()
    {
        var lake = Rectangle(4000, -1000, 2000, 2000);

        var result = Open.Plus("lake", lake).Find(Journey with { Count = 3 });

        Assert.All(result.Shapes(), line => Assert.True(line.Distance(lake) >= 15));
        Close.To(2 * double.Hypot(4000, 1015) + 2000, result.Routes[0].LengthM, 0.006);
        Assert.DoesNotContain(result.Notices, notice => notice is { Code: "no_land", Level: NoticeLevel.Decisive });
    }

    [Fact]
    public void With_no_land_the_search_says_so() =>
        Assert.Contains(Open.Find().Notices, notice => notice is { Code: "no_land", Level: NoticeLevel.Decisive });

    [Fact]
    public void A_lake_widens_the_default_detour_but_not_one_that_was_given()
    {
        var data = Open.Plus("lake", Rectangle(4900, -4000, 200, 8000), "Long Water");

        var result = data.Find();
        var refusal = Assert.Throws<InputException>(() => (data with { GivenKeys = new HashSet<string> { "routing.max_detour" } }).Find());

        Assert.InRange(result.Routes[0].LengthM, 2 * double.Hypot(4900, 4000), 13_500);
        Assert.Contains(result.Notices, notice => notice.Text.Contains("up to 1.6 times"));
        Assert.Contains("Long Water", refusal.Message);
    }

    [Fact]
    public void An_end_in_barred_land_is_refused_with_the_remedy() => Assert.Contains(
        "inside the quarry \"Pits\", which is barred unless land_rules",
        Assert.Throws<InputException>(() => Open.Plus("quarry", Rectangle(-100, -100, 200, 200), "Pits").Find()).Message);

    [Theory]
    [InlineData(100, false)]
    [InlineData(2000, true)]
    public void A_wood_is_gone_round_when_that_is_cheaper(double widthM, bool goesRound)
    {
        // Going round adds about 450 m.
        var wood = Rectangle(5000 - widthM / 2, -1400, widthM, 2800);

        Assert.Equal(goesRound, Open.Plus("wood", wood).Find().Shapes()[0].Intersection(wood).Length < 60);
    }

    [Fact]
    public void A_railway_is_crossed_near_square_and_no_route_lies_along_a_road()
    {
        var lane = Wkt("LINESTRING (500 0, 4000 0)");
        var data = (Open with { Roads = [new Road("Lane", "minor", lane, 1)] }).Plus("railway", "LINESTRING (-3000 -10000, 17000 10000)");

        var result = data.Find(Journey with { Count = 2 });

        Assert.All(result.Routes, route => Assert.True(route.Crossings.Single(each => each.Kind == CrossingKind.Rail).AngleDeg >= 70));
        Assert.All(result.Shapes(), line => Assert.True(line.Intersection(lane.Buffer(14.9)).Length < 120));
    }

    [Fact]
    public void The_users_prices_choose_between_a_crossing_and_a_detour()
    {
        var data = Open.Plus("canal", "LINESTRING (5000 -2000, 5000 2000)");
        PriceSettings Prices(double each) => new() { Pipe = [new() { PerKm = 1000 }], Crossings = [new() { Kind = "canal", Each = each }] };

        // Going round adds 770 m.
        Assert.Single(data.With(Prices(500)).Find().Routes[0].Crossings);
        Assert.Empty(data.With(Prices(1500)).Find().Routes[0].Crossings);
    }

    [Fact]
    public void A_route_leaves_a_side_slope_but_climbs_a_bank_that_it_meets_square()
    {
        var gradient = Math.Tan(double.DegreesToRadians(10));
        var hillside = new Levels((_, y) => gradient * Math.Clamp(y, -300, 300));
        var bank = new Levels((x, _) => gradient * Math.Clamp(x, 4700, 5300));

        Assert.True((Open with { Elevation = hillside }).Find().Shapes()[0].Distance(At(5000, 0)) > 270);
        Close.To(10_000, (Open with { Elevation = bank }).Find().Routes[0].LengthM, 1e-3);
    }

    [Fact]
    public void A_landslide_raises_the_field_as_it_does_the_screening_and_is_gone_round()
    {
        var slip = Rectangle(4000, -500, 2000, 1000);
        var data = (Open with { Areas = [Zone(4600, 2500, 800, 700, 5000)] }).With(Pipe)
            .Plus(LayerRole.Landslides, "Slip", slip, ("slope_class", "likely"));
        var study = new PreparedStudy(new Study(data with { Routes = [Route("LINESTRING (0 0, 10000 0)") with { Pipe = Pipe }] }));
        var bounds = new Box(0, -1000, 10_000, 1000);

        var rates = LocalRateGrid.Of(study, Pipe, bounds, 50, new(() => null));

        var screened = study.Rates.RelativeAlong(study.Routes[0]).Max(stretch => stretch.Factor);
        Assert.True(screened > 10);
        Close.To(screened, rates.InCell(5000, 0), 1e-6);
        Assert.Equal(1, rates.InCell(5000, 800));
        Assert.False(data.Find().Shapes()[0].Intersects(slip));
    }

    [Theory]
    [InlineData("LINESTRING (5000 -9000, 5000 9000)")]
    [InlineData("LINESTRING (-9000 400, 19000 400)")]
    [InlineData("LINESTRING (2000 -9000, 8000 9000)")]
    public void The_field_of_a_road_sums_to_what_the_screening_finds(string road)
    {
        var data = Empty with { Routes = [Route("LINESTRING (0 0, 10000 0)")], Roads = [new Road("A1", "primary", Wkt(road), 12_000)] };
        var study = new PreparedStudy(new Study(data));

        var field = RiskFields.Of(study, study.Risk.Base, new Box(-100, -1000, 10_100, 1000), 50, () => null).Everyone;

        Close.To(data.Only().TotalEvCombined.Value, Integral(x => field.At(x, 0), 0, 10_000), 0.1);
    }

    [Fact]
    public void The_safest_route_keeps_away_from_a_busy_road()
    {
        var data = Open with { Roads = [new Road("A1", "primary", Wkt("LINESTRING (1000 300, 9000 300)"), 20_000)] };

        var result = data.Find(Journey with { Count = 3 });

        var safest = result.Routes.Single(route => result.Lines.Single(line => line.Name == route.Name).OfferedAs.Contains(Offer.Safest));
        var byHand = (data with { Routes = [Route("LINESTRING (0 0, 1800 -1800, 8200 -1800, 10000 0)")] }).Only();
        Assert.InRange(safest.TotalEvCombined.Value, 0, byHand.TotalEvCombined.Value);
        Assert.InRange(safest.QraLengthM, 0, byHand.QraLengthM);
    }

    [Fact]
    public void Each_route_says_why_it_is_offered()
    {
        var data = (Open with { Areas = [Zone(4600, 1500, 800, 700, 3000)] }).Plus("wood", Rectangle(3000, -700, 4000, 3000));

        var result = data.Find(Journey with { Count = 4 });

        string Offered(Offer offer) => result.Lines.Single(line => line.OfferedAs.Contains(offer)).Name;
        Assert.Equal(result.Routes.MinBy(route => route.LengthM).Name, Offered(Offer.Shortest));
        Assert.Equal(result.Routes.MinBy(route => route.Cost.EquivalentLengthM).Name, Offered(Offer.Cheapest));
        Assert.Equal(result.Routes.MinBy(route => route.TotalEvCombined).Name, Offered(Offer.Safest));
        Assert.Equal(3, new[] { Offer.Shortest, Offer.Cheapest, Offer.Safest }.Select(Offered).Distinct().Count());
        Assert.Contains(result.Lines, line => line.OfferedAs is [Offer.OtherCorridor]);
    }

    [Theory]
    [InlineData(800, true)]
    [InlineData(450, false)]
    public void The_codes_distance_from_buildings_is_kept_where_a_route_can(double gapM, bool canKeep)
    {
        // A row of houses too far apart to be a settlement, with one gap.
        var row = Enumerable.Range(0, 40).SelectMany(i => new[] { (5000.0, 1500 + gapM / 2 + 250 * i), (5000, 1500 - gapM / 2 - 250 * i) });
        var data = (Open with { Dwellings = Homes([.. row]) }).With(Pipe);
        var codeM = 2 * (610 * 610 / 32_000.0 + 610 / 160.0 + 11) * (135 / 32.0 + 1.4);

        var result = data.Find(Journey with { Count = 2 });

        Assert.All(result.Shapes(), line => Assert.Equal(canKeep, row.Min(house => line.Distance(At(house.Item1, house.Item2))) >= codeM));
        Assert.Equal(
            !canKeep, result.Notices.Any(notice => notice.Level == NoticeLevel.Decisive && notice.Text.Contains("could not be kept")));
    }

    [Fact]
    public void A_house_beside_the_start_does_not_lose_the_distance_from_the_rest()
    {
        var data = (Open with { Dwellings = Homes([(0, 100), (3000, 40), (5000, -60), (7000, 30)]) }).With(Pipe);

        Assert.All(data.Find(Journey with { Count = 3 }).Routes, route => Assert.Equal(100, Assert.Single(route.Infringements).Y));
    }

    [Fact]
    public void Setbacks_are_honoured()
    {
        var town = Zone(4600, 300, 800, 700, 300, "Ames");
        var data = Open with { Dwellings = Homes([(1500, 0)]), Areas = [town] };
        data = data with
        {
            Settings =
                data.Settings with { Setbacks = [new() { Kind = "home", DistanceM = 400 }, new() { Kind = "town", DistanceM = 1600 }] },
        };

        Assert.All(
            data.Find(Journey with { Count = 2 }).Shapes(),
            line => Assert.True(line.Distance(At(1500, 0)) > 400 && line.Distance(town.Outline) > 1600));
    }

    [Fact]
    public void Improving_offers_nothing_when_nothing_can_be_improved()
    {
        var improve = new RoutingSettings { Improve = "Route", DiversionReachM = 1000 };
        var motorway = Empty with { Roads = [new Road("M1", "motorway", Wkt("LINESTRING (9000 -40000, 9000 40000)"), null)] };

        var (clear, stuck) = (Empty.Find(improve), motorway.Find(improve));

        Assert.Empty(clear.Routes.Concat(stuck.Routes));
        Assert.Empty(clear.Diversions);
        Assert.Null(Assert.Single(stuck.Diversions).AddedLengthM);
        Assert.Equal("Route", Assert.Single(stuck.Candidates).Name);
    }

    [Fact]
    public void Improving_goes_round_a_lake()
    {
        var lake = Rectangle(9000, -200, 600, 500);

        var result = Empty.Plus("lake", lake).Find(new RoutingSettings { Improve = "Route" });

        Assert.True(Assert.Single(result.Diversions).Cleared);
        Assert.True(result.Shapes()[0].Distance(lake) >= 15);
    }

    [Theory]
    [InlineData(2000, "LINESTRING (0 0, 7500 0, 9000 1100, 11000 1100, 12500 0, 20000 0)")]
    [InlineData(5000, "LINESTRING (0 0, 6000 0, 8500 1200, 11500 1200, 14000 0, 20000 0)")]
    public void Where_nothing_clears_a_town_improving_goes_round_it_and_says_what_remains(double reachM, string drawnWithinReach)
    {
        // The land ends too near the town for any route to pass.
        var town = Zone(9500, -400, 1000, 800, 20_000, "Middleham");
        var data = Empty with { Areas = [town], Coverage = Rectangle(-3000, -1300, 26_000, 2600) };

        var result = data.Find(new RoutingSettings { Improve = "Route", DiversionReachM = reachM });

        var diversion = Assert.Single(result.Diversions);
        Assert.False(diversion.Cleared);
        Assert.Contains("Conflicts go from 1 to 0", diversion.Gain);
        Assert.Contains("Middleham", diversion.Obstacle);
        Assert.True(result.Shapes()[0].Distance(town.Outline) > 500);
        var byHand = (data with { Routes = [Route(drawnWithinReach)] }).Only();
        Assert.InRange(result.Routes[0].TotalEv, 0, byHand.TotalEv);
        Assert.True(result.Routes[0].Rank < result.Candidates[0].Rank);
    }
}
