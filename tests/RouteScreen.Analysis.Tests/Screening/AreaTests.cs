using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.People;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class AreaTests
{
    [Theory]
    [InlineData(10, 100, 0)]
    [InlineData(10.01, 1, 1)]
    [InlineData(1, 101, 1)]
    [InlineData(99.99, 999, 1)]
    [InlineData(100, 1, 2)]
    [InlineData(1, 1000, 2)]
    [InlineData(499.99, 19_999, 2)]
    [InlineData(500, 1, 3)]
    [InlineData(1, 20_000, 3)]
    public void The_type_is_the_highest_that_either_measure_reaches(double hectares, double people, int type) =>
        Assert.Equal(
            type, (Empty with { Areas = [Zone(0, 5000, 100, hectares * 100, people)] }).People().Areas.SingleOrDefault()?.Type ?? 0);

    [Theory]
    [InlineData(200, 200, 250)]
    [InlineData(200, 2000, 500)]
    [InlineData(200, 30_000, 750)]
    [InlineData(2000, 200, 500)]
    [InlineData(2000, 2000, 750)]
    [InlineData(2000, 30_000, 1000)]
    [InlineData(30_000, 200, 750)]
    [InlineData(30_000, 2000, 1000)]
    [InlineData(30_000, 30_000, 1250)]
    [InlineData(60, 60, 200)]
    [InlineData(60, 30_000, 200)]
    public void Areas_merge_only_when_closer_than_the_matrix(double people, double otherPeople, double limitM)
    {
        bool Merged(double gapM) => (Empty with { Areas = [Zone(0, 0, 100, 100, people), Zone(100 + gapM, 0, 100, 100, otherPeople)] })
            .People().Areas.Any(area => area.People == people + otherPeople);

        Assert.True(Merged(limitM - 0.1));
        Assert.False(Merged(limitM));
    }

    [Fact]
    public void A_merge_far_from_the_route_can_start_a_chain_that_reaches_it()
    {
        // The two 600s make a Type 2, which then takes the village 400 m off, whose own distance would have passed it.
        Zone[] zones = [Zone(0, 900, 100, 100, 150), Zone(0, 1400, 100, 100, 600), Zone(0, 1720, 100, 100, 600)];
        var result = (Empty with { Areas = zones }).Screen();

        Assert.Equal((2, 1350, 3), (Assert.Single(result.Areas).Type, result.Areas[0].People, result.Areas[0].AreaHa));
        Assert.Equal(900, Assert.Single(result.Routes[0].Interactions).DistanceM);
    }

    [Theory]
    [InlineData(0, 9)]
    [InlineData(270, 17.1)]
    public void Overlapping_outlines_have_the_size_of_their_union_and_warn(double shiftM, double hectares)
    {
        var result = (Empty with { Areas = [Zone(0, 3000, 300, 300, 200, "One"), Zone(shiftM, 3000, 300, 300, 200, "Two")] }).Screen();

        Close.To(hectares, Assert.Single(result.Areas).AreaHa, 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Contains("One with Two"));
    }

    [Fact]
    public void An_area_one_metre_inside_its_distance_at_a_bend_interacts_and_one_outside_does_not()
    {
        var limitM = Empty.Screen().SeparationM.Type2;
        int Interactions(double distanceM) => (Empty with
        {
            Routes = [Route("LINESTRING (-9000 0, 0 0, 0 -9000)")],
            Areas = [Zone(distanceM * Math.Cos(0.5), distanceM * Math.Sin(0.5), 100, 100, 1500)],
        }).Only().Interactions.Count;

        Assert.Equal((1, 0), (Interactions(limitM - 1), Interactions(limitM + 1)));
    }

    [Theory]
    [InlineData(2000, Verdict.ClearedByClosest)]
    [InlineData(3000, Verdict.ClearedByStrips)]
    [InlineData(4000, Verdict.FullQra)]
    public void Further_screening_is_worked_by_hand(double people, Verdict verdict)
    {
        var found = Assert.Single((Empty with { Areas = [Zone(9000, 320, 2000, 500, people)] }).Only().Interactions);

        Close.To(people * Ir(320), found.EvClosest, 1e-6);
        Close.To(Enumerable.Range(0, 10).Sum(strip => people / 10 * Ir(320 + 50 * strip)), found.EvStrips, 0.002);
        Close.To(people, found.Strips.Sum(strip => strip.People), 1e-9);
        Close.To(1, found.CurveFactor, 0.01);
        Assert.Equal(verdict, found.Verdict);
    }

    [Fact]
    public void A_route_that_skirts_an_area_is_judged_with_the_curve_factor()
    {
        var arc = string.Join(
            ", ", Enumerable.Range(0, 91).Select(i => Invariant($"{600 * Math.Cos(i * Math.PI / 60)} {600 * Math.Sin(i * Math.PI / 60)}")));

        var route = (Empty with { Routes = [Route($"LINESTRING ({arc})")], Areas = [Zone(-1, -1, 2, 2, 3500)] }).Only();

        var found = Assert.Single(route.Interactions);
        Close.To(1.5 * Math.PI * 600 * Kernel(600) / Ir(600), found.CurveFactor, 0.01);
        Assert.True(found.EvClosest < 1e-4);
        Assert.Equal(Verdict.FullQra, found.Verdict);
        Assert.Equal(ExceptionalKind.Skirted, Assert.Single(route.ExceptionalCases).Kind);
    }

    [Theory]
    [InlineData("LINESTRING (0 0, 20000 0)")]
    [InlineData("LINESTRING (5100 0, 5200 0)")]
    public void Entering_an_area_needs_a_QRA_however_small_its_EV(string line)
    {
        var route = (Empty with { Routes = [Route(line)], Areas = [Zone(5000, -200, 400, 400, 5)] }).Only();

        Assert.Equal((0, Verdict.FullQra), (Assert.Single(route.Interactions).DistanceM, route.Interactions[0].Verdict));
    }

    [Fact]
    public void Entering_a_hamlet_too_small_to_have_a_type_needs_one_too() =>
        Assert.Equal(
            "Hamlet", Assert.Single((Empty with { Areas = [Zone(5000, -50, 100, 100, 40, "Hamlet")] }).Only().CloseDwellings).Name);

    [Theory]
    [InlineData(5, 0, 40)]
    [InlineData(5, 20, 60)]
    [InlineData(200, 20, 6400)]
    [InlineData(500, 0, 40_000)]
    public void With_no_head_count_an_outline_takes_the_greater_estimate(double hectares, int homes, double people)
    {
        var dwellings = Homes([.. Enumerable.Range(1, homes).Select(i => (50.0, 10.0 * i))]);
        var population = (Empty with { Areas = [Zone(0, 0, 100, hectares * 100, null)], Dwellings = dwellings }).People();

        Close.To(people, population.TotalPeople, 1e-9);
        Assert.Contains(population.Notices.Texts(), warning => warning.Contains("estimated"));
    }

    [Fact]
    public void A_dwelling_on_the_line_between_two_counted_outlines_is_in_exactly_one()
    {
        var dwellings = Homes([(100, 50), (20, 20), (900, 0)]);
        var population = (Empty with { Areas = [Zone(0, 0, 100, 100, 30), Zone(100, 0, 100, 100, 40)], Dwellings = dwellings }).People();

        Assert.Equal(73, population.TotalPeople);
        Assert.Equal(2, population.Patches.Sum(patch => patch.Members.Count));
    }

    [Theory]
    [InlineData(249, PatchKind.SparseCensus)]
    [InlineData(250, PatchKind.DenseCensus)]
    internal void A_census_zone_of_exactly_two_and_a_half_a_hectare_is_an_area(double people, PatchKind kind) =>
        Assert.Equal(kind, Assert.Single((Empty with { Census = [Zone(0, 0, 1000, 1000, people)] }).People().Patches).Kind);

    [Theory]
    [InlineData(10, 3)]
    [InlineData(40, 1.5)]
    public void A_rural_zone_keeps_its_total_but_places_it_at_its_dwellings(int homes, double each)
    {
        var dwellings = Homes([.. Enumerable.Range(1, homes).Select(i => (200.0 * i, 10.0))]);
        var population = (Empty with { Census = [Zone(0, 0, 9000, 1000, 60)], Dwellings = dwellings }).People();

        Close.To(60, population.TotalPeople, 1e-9);
        Close.To(each, population.PeopleAt(0), 1e-9);
    }

    [Fact]
    public void A_building_keeps_its_stated_people_against_a_smaller_zone_and_the_conflict_warns()
    {
        var block = Homes([(500, 60)]) with { People = [2500] };

        var zoned = (Empty with { Census = [Zone(0, 0, 2000, 2000, 30)], Dwellings = block }).People();
        var outlined = (Empty with { Areas = [Zone(0, 0, 900, 90, 50)], Dwellings = block }).People();

        Assert.Equal((2500, 2500), (zoned.TotalPeople, outlined.TotalPeople));
        Assert.All([zoned, outlined], people => Assert.Contains(people.Notices.Texts(), warning => warning.Contains("against 2,500")));
    }

    [Fact]
    public void A_large_building_is_an_area_from_its_nearest_wall()
    {
        var block = Homes([(5000, 180)]) with { People = [1900], Footprints = [Rectangle(4980, 30, 40, 300)] };

        var found = Assert.Single((Empty with { Dwellings = block }).Only().Interactions);

        Close.To(1900 * Ir(30), found.EvClosest, 1e-6);
        Close.To(Enumerable.Range(0, 6).Sum(strip => 1900.0 / 6 * Ir(30 + 50 * strip)), found.EvStrips, 0.002);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    public void A_settlement_of_any_size_may_have_a_building_at_its_edge(double people) =>
        Assert.Equal(RouteVerdict.FullQra, (Empty with { Areas = [Zone(5000, 10, 100, 100, people)] }).Only().Verdict);

    [Fact]
    public void Census_zones_given_as_areas_warn()
    {
        var zones = Enumerable.Range(0, 16).Select(i => Zone(i % 4 * 1000, 2000 + i / 4 * 1000, 1000, 1000, 50));

        Assert.Contains((Empty with { Areas = [.. zones] }).Screen().Warnings, warning => warning.Contains("tiling"));
    }

    [Theory]
    [InlineData(34, 100, 100, true)]
    [InlineData(33, 100, 100, false)]
    [InlineData(34, 100.1, 100, false)]
    [InlineData(34, 100, 0, false)]
    public void A_chain_of_more_than_a_hundred_people_is_an_area(int homes, double spacingM, double linkM, bool isArea)
    {
        var data = Empty with
        {
            Dwellings = Homes([.. Enumerable.Range(0, homes).Select(i => (5000 + 0.6 * spacingM * i, 120 + 0.8 * spacingM * i))]),
        };

        var route = data.With(new ScreeningSettings { ClusterLinkM = linkM }).Only();

        Assert.Equal(isArea ? [(3.0 * homes, 120.0)] : [], route.Interactions.Select(area => (area.People, area.DistanceM)));
        Assert.Equal(isArea ? 0 : 3, route.Isolated.WorstKmPeople);
    }

    [Fact]
    public void A_cluster_covers_the_ground_between_its_dwellings()
    {
        var homes = Enumerable.Range(0, 49).Select(i => (80.0 * (i % 7), 3000 + 80.0 * (i / 7)));

        Close.To(480 * 480 / 1e4, Assert.Single((Empty with { Dwellings = Homes([.. homes]) }).People().Areas).Hectares, 1e-9);
    }
}
