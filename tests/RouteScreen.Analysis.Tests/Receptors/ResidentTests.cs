using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Classification;
using RouteScreen.Analysis.Tests.Screening;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Receptors;

/// <summary>People stand where the data puts them.</summary>
public class ResidentTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Flats_in_a_town_keep_their_people_and_the_rest_are_spread(bool asCensus)
    {
        var town = Zone(9000, 50, 1000, 2000, 2000);
        var data = Empty with { Dwellings = Homes([(9500, 100), (9530, 100)]) with { Units = [72, 72] } };

        var route = (asCensus ? data with { Census = [town] } : data with { Areas = [town] }).Only();

        Close.To(432 * Ir(100) + 1568 * Integral(Ir, 50, 2050) / 2000, route.TotalEv, 0.01);
    }

    [Theory]
    [InlineData(90, 60, 1.5, 0)]
    [InlineData(120, 60, 3, 0)]
    [InlineData(200, 60, 3, 80)]
    [InlineData(40, 60, 0, 0)]
    [InlineData(0, 60, 3, 0)]
    public void Only_assumed_households_give_way_to_a_head_count(double count, double inBlock, double inEachHouse, double spread)
    {
        var homes = Homes(Enumerable.Range(0, 21).Select(i => (10.0 + i, 50.0))) with
        {
            People = [60, .. Enumerable.Repeat(float.NaN, 20)],
        };

        var people = (Empty with { Areas = [Zone(0, 0, 100, 100, count)], Dwellings = homes }).People();

        Assert.Equal((inBlock, inEachHouse, spread), (people.PeopleAt(0), people.PeopleAt(1), people.Patches[0].SpreadPeople));
        Assert.Equal(count < 120, people.Notices.Any(notice => notice.Is(NoticeCode.CountsDisagree)));
    }

    [Theory]
    [InlineData(3, 0, 3)]
    [InlineData(12, 0, 216)]
    [InlineData(2, 15, 3)]
    [InlineData(2, 20, 24)]
    [InlineData(4, 10, 12)]
    [InlineData(float.NaN, 30, 27)]
    public void A_tall_or_large_building_is_estimated_from_its_floor(float storeys, double sideM, double people)
    {
        var building = Homes([(5, 105)]) with { Storeys = [storeys], Footprints = [sideM > 0 ? Rectangle(0, 100, sideM, sideM) : null] };

        var population = (Empty with { Dwellings = building }).People();

        Assert.Equal(people, population.TotalPeople, 1e-9);
        Assert.Equal(people > 3, population.Notices.Any(notice => notice is { Code: "buildings_estimated", Level: NoticeLevel.Decisive }));
        Assert.Equal(6, (Empty with { Dwellings = building with { Units = [2] } }).People().TotalPeople);
    }

    [Fact]
    public void A_proposal_adds_to_the_homes_inside_it()
    {
        var proposal = Zone(0, 0, 100, 100, 45) with { IsProposal = true };

        Assert.Equal(51, (Empty with { Areas = [proposal], Dwellings = Homes([(10, 10), (20, 20)]) }).People().TotalPeople);
    }

    [Fact]
    public void One_far_dwelling_does_not_hide_the_edge_of_an_unmapped_village()
    {
        var route = (Empty with { Areas = [Zone(5000, 10, 300, 600, 400)], Dwellings = Homes([(5100, 590)]) }).Only();

        Assert.Equal(FlagAction.MoveRoute, Assert.Single(route.CloseDwellings).Action);
    }

    [Theory]
    [InlineData(8, "1")]
    [InlineData(18, "3")]
    public void A_point_with_more_people_than_a_household_is_several_dwellings(float people, string expected)
    {
        var postcodes =
            Homes(Enumerable.Range(0, 10).Select(i => (10_000.0 + 20 * i, 150.0))) with { People = [.. Enumerable.Repeat(people, 10)] };

        Assert.Equal(expected, (Gas.Line() with { Dwellings = postcodes }).Classified().Classes.Cfr192.At(10_090).Class);
    }

    [Theory]
    [InlineData(99, Verdict.FullQra, "A hamlet of over 100 people could pass")]
    [InlineData(102, Verdict.ClearedByClosest, "With 100 people or fewer it could fail")]
    public void The_papers_two_limits_are_explained_where_they_meet(float people, Verdict verdict, string words)
    {
        var data = Empty with { Transect = Table(y => 10 * Ir(y), 5000, 250), Dwellings = Homes([(9000, 100)]) with { People = [people] } };

        var route = data.Only();

        var finding = Assert.Single<Finding>([.. route.Interactions, .. route.Isolated.Stretches]);
        Assert.Equal(verdict, finding.Verdict);
        Assert.Contains(words, finding.Reason);
    }

    [Theory]
    [InlineData(33, RouteVerdict.FullQra)]
    [InlineData(3, RouteVerdict.Clear)]
    public void A_hamlet_below_the_pipe_is_flagged_and_a_lone_farm_is_noticed(int houses, RouteVerdict verdict)
    {
        var data =
            Empty with { Dwellings = Homes(Enumerable.Range(0, houses).Select(i => (9000.0 + 10 * i, 320.0))), Elevation = new Hillside() };

        var result = data.Screen();

        Assert.Equal(verdict, result.Routes[0].Verdict);
        Assert.Contains(result.Notices, notice => notice is { Code: "downhill", Level: NoticeLevel.Decisive });
    }

    private sealed class Hillside : Geometry.IElevation
    {
        public double? At(double x, double y) => -y / 8;
    }
}
