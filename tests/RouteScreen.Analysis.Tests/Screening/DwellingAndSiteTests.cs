using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class DwellingAndSiteTests
{
    [Theory]
    [InlineData(138, null)]
    [InlineData(139, Verdict.Cleared)]
    [InlineData(163, Verdict.FullQra)]
    public void Isolated_people_are_counted_then_weighed(int homes, Verdict? verdict)
    {
        // The limit is 2.5e-5 / 6e-8 = 416.7 people; at 100 m, 487.1 use up the allowance.
        var data = Empty with { Dwellings = Homes([.. Enumerable.Range(0, homes).Select(i => (5000 + 1000.0 * i / (homes - 1), 100.0))]) };

        var isolated = data.With(new ScreeningSettings { ClusterLinkM = 0 }).Only().Isolated;

        Close.To(416.67, isolated.LimitPeople.Value, 1e-4);
        Assert.Equal(3 * homes, isolated.WorstKmPeople);
        Assert.Equal(verdict, isolated.Stretches.SingleOrDefault()?.Verdict);
    }

    [Fact]
    public void A_rural_zone_counts_by_its_share_inside_the_corridor()
    {
        var result = (Empty with { Census = [Zone(0, -1000, 20_000, 2000, 8000)] }).Screen();

        Close.To(2 / 1e4 * 1000 * 2 * result.SeparationM.Type1, result.Routes[0].Isolated.WorstKmPeople, 0.02);
    }

    [Theory]
    [InlineData(25, 1, RouteVerdict.FullQra)]
    [InlineData(25.1, 1, RouteVerdict.Clear)]
    [InlineData(116, 200, RouteVerdict.FullQra)]
    [InlineData(118, 200, RouteVerdict.Clear)]
    public void One_dwelling_needs_a_QRA_within_25_m_or_at_ten_in_a_million(double distanceM, double times, RouteVerdict verdict)
    {
        var data = Empty with
        {
            Transect = Table(y => times * Ir(y), 5000, 250),
            Dwellings = Homes([(5000, distanceM)]) with { People = [1] },
        };

        Assert.Equal(verdict, data.Only().Verdict);
    }

    [Fact]
    public void Close_dwellings_along_one_street_are_one_finding() => Assert.Equal(
        [(3, 5.0, 4975.0, 5225.0), (1, 20, 8975, 9025)],
        (Empty with { Dwellings = Homes([(5000, 10), (5100, -5), (5200, 20), (9000, 20)]) }).Only().CloseDwellings
            .Select(run => (run.Dwellings, run.DistanceM, run.FromM, run.ToM)));

    [Fact]
    public void A_building_is_measured_to_its_nearest_wall()
    {
        var data = Empty with { Dwellings = Homes([(5000, 220)]) with { Footprints = [Rectangle(4990, 20, 20, 400)] } };

        Assert.Equal(20, Assert.Single(data.Only().CloseDwellings).DistanceM);
    }

    [Theory]
    [InlineData("Primary School", 2)]
    [InlineData("care_home", 2)]
    [InlineData("hospitals", 2)]
    [InlineData("caravan_site", 4)]
    [InlineData("open-air assembly", 4)]
    [InlineData("industrial park", 1)]
    [InlineData("zeppelin shed", 1)]
    public void A_site_takes_its_own_column_and_its_share_of_the_time(string kind, double times)
    {
        var given = new Site("S", kind, Wkt("POINT (5000 500)"), 900) { Presence = 0.4 };
        var site = Assert.Single((Empty with { Sites = [given] }).Only().Sites);

        Close.To(900 * 0.4 * times * Ir(500), site.Ev.Value, 1e-6);
        Assert.Equal(times == 4 ? Verdict.FullQra : Verdict.Cleared, site.Verdict);
    }

    [Theory]
    [InlineData(1600, 1, 1)]
    [InlineData(1610, 1, 0)]
    [InlineData(2500, 40_000, 1)]
    public void Beyond_the_notice_distance_only_a_site_that_fails_is_listed(double distanceM, double people, int listed) =>
        Assert.Equal(listed, (Empty with { Sites = [new Site("S", "shop", Shapes.Point(5000, distanceM), people)] }).Only().Sites.Count);

    [Theory]
    [InlineData(5000, 1)]
    [InlineData(500, 0)]
    public void Without_its_column_a_distant_site_is_listed_if_ten_times_a_residents_risk_would_fail_it(double people, int listed) =>
        Assert.Equal(
            Enumerable.Repeat(Verdict.Unscreened, listed),
            (Empty with { Transect = Table(Ir, 5000, 250), Sites = [new Site("S", "hospital", Shapes.Point(5000, 1700), people)] })
                .Only().Sites
                .Select(site => site.Verdict));

    [Fact]
    public void A_column_of_zeros_is_refused()
    {
        var columns = new Dictionary<Hazards.Exposure, double[]>(Empty.Transect.Columns) { [Hazards.Exposure.Vehicle] = new double[21] };

        var zeroed = Empty with { Transect = Empty.Transect with { Columns = columns } };
        Assert.Contains("every vehicle risk is 0", Assert.Throws<InputException>(() => zeroed.Screen()).Message);
    }

    [Fact]
    public void A_site_with_no_head_count_is_unscreened_and_says_when_it_would_fail()
    {
        var route = (Empty with { Sites = [new Site("S", "school", Wkt("POINT (5000 500)"), null)] }).Only();

        Assert.Equal((Verdict.Unscreened, null, RouteVerdict.FullQra), (route.Sites[0].Verdict, route.Sites[0].Ev, route.Verdict));
        Close.To(2.5e-5 / (2 * Ir(500)), route.Sites[0].FailsAtPeople.Value, 1e-6);
    }

    [Fact]
    public void Without_its_column_a_site_is_unscreened_until_a_factor_is_given()
    {
        var data = Empty with { Transect = Table(Ir, 5000, 250), Sites = [new Site("S", "school", Wkt("POINT (5000 500)"), 100)] };

        var without = data.Only().Sites[0];
        var with = (data with { Settings = new() { Risk = new() { Factors = new() { Vulnerable = 3 } } } }).Only().Sites[0];

        Assert.Equal((Verdict.Unscreened, Verdict.Cleared), (without.Verdict, with.Verdict));
        Close.To(2.5e-5 / (100 * Ir(500)), without.FailsAtFactor.Value, 1e-6);
        Close.To(300 * Ir(500), with.Ev.Value, 1e-6);
    }

    [Theory]
    [InlineData(500, 0.019, null)]
    [InlineData(500, 0.02, Verdict.Unscreened)]
    [InlineData(500, -0.5, null)]
    [InlineData(3000, 0.02, Verdict.Cleared)]
    public void A_place_ten_metres_below_the_pipe_is_exceptional(double distanceM, double fall, Verdict? verdict)
    {
        var data = Empty with { Elevation = new Slope(fall), Sites = [new Site("S", "shop", Shapes.Point(5000, distanceM), 5)] };

        Assert.Equal(verdict, data.Only().ExceptionalCases.SingleOrDefault()?.Verdict);
    }

    private sealed record Slope(double Fall) : IElevation
    {
        public double? At(double x, double y) => 100 - Fall * y;
    }
}
