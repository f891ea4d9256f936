using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Decisions;

public class CorrectionTests
{
    private static readonly Site School = new("Hill School", "school", Shapes.Point(5000, 200), null);

    private static Decision Row(DecisionKind kind, string about, string name, double x, double y, double? value = null) =>
        new() { Row = "row 2", Kind = kind, About = about, Name = name, At = new Coordinate(x, y), Value = value };

    [Fact]
    public void A_head_count_gives_what_the_layer_would_have()
    {
        var data = Empty with { Sites = [School] };

        var corrected = Corrections.Apply(data, [Row(DecisionKind.HeadCount, "site", "hill school", 5000, 200, 40)]).Only();

        Assert.Equal(FlagAction.SupplyData, data.Only().FullQra[0].Action);
        Assert.Empty(corrected.FullQra);
        Assert.Equal((Empty with { Sites = [School with { People = 40 }] }).Only().TotalEvCombined, corrected.TotalEvCombined);
    }

    [Fact]
    public void It_follows_its_feature_into_a_new_export_and_not_to_a_neighbour_or_a_namesake()
    {
        Site[] exported =
        [
            School with { Name = "Hill Nursery" },
            School with { Shape = Shapes.Point(9000, 200) },
            School with { Shape = Rectangle(5060, 220, 50, 50) },
        ];

        var data = Corrections.Apply(Empty with { Sites = exported }, [Row(DecisionKind.HeadCount, "site", "Hill School", 5000, 200, 40)]);

        Assert.Equal([null, null, 40], data.Sites.Select(site => site.People));
    }

    [Fact]
    public void One_that_finds_nothing_changes_nothing_and_says_so()
    {
        var data = Corrections.Apply(Empty with { Sites = [School] }, [Row(DecisionKind.NotOccupied, "site", "Hill Barn", 5000, 200)]);

        var result = data.Screen();

        Assert.Equal([School], data.Sites);
        Assert.Equal(DecisionState.Unused, Assert.Single(result.Decisions).State);
        Assert.Contains(result.Notices, notice => notice is { Code: "decision_unused", Level: NoticeLevel.Decisive });
    }

    [Fact]
    public void A_barn_is_left_out_and_the_house_beside_it_is_not()
    {
        var data = Empty with { Dwellings = Homes([(5000, 20), (5012, 20)]) };

        var corrected = Corrections.Apply(data, [Row(DecisionKind.NotOccupied, "dwelling", null, 5001, 21)]);

        Assert.Equal([5012], corrected.Dwellings.X);
        Assert.Equal(2, data.Dwellings.Count);
    }

    [Theory]
    [InlineData(5003, 1)]
    [InlineData(8000, 2)]
    public void A_duplicate_is_left_out_only_while_its_twin_is_there(double otherX, int left)
    {
        var data = Empty with
        {
            Dwellings = Homes([(5000, 20), (otherX, 20)]),
            Sites = [School, School with { Shape = Shapes.Point(otherX, 200) }],
        };
        Decision[] rows =
            [Row(DecisionKind.Duplicate, "dwelling", null, 5000, 20), Row(DecisionKind.Duplicate, "site", "Hill School", 5000, 200)];

        var corrected = Corrections.Apply(data, rows);

        Assert.Equal((left, left), (corrected.Dwellings.Count, corrected.Sites.Count));
    }

    [Theory]
    [InlineData("Hill Nursery", 5460, 1150)]
    [InlineData("Hill Nursery", 5020, 12)]
    public void A_site_is_no_duplicate_of_a_distant_or_a_smaller_one(string name, double x, double people)
    {
        var data = Empty with { Sites = [School with { People = 1150 }, new(name, "school", Shapes.Point(x, 200), people)] };

        Assert.Equal(2, Corrections.Apply(data, [Row(DecisionKind.Duplicate, "site", "Hill School", 5000, 200)]).Sites.Count);
    }

    [Fact]
    public void A_duplicate_stays_if_a_later_row_removes_its_twin()
    {
        var data = Empty with { Sites = [School, School with { Shape = Shapes.Point(5050, 200) }] };
        Decision[] rows =
            [
                Row(DecisionKind.Duplicate, "site", "Hill School", 5000, 200),
                Row(DecisionKind.NotOccupied, "site", "Hill School", 5050, 200),
            ];

        Assert.Equal([School], Corrections.Apply(data, rows).Sites);
    }

    [Theory]
    [InlineData("Old Barn", 1)]
    [InlineData("Rookery Farm", 0)]
    public void A_named_dwelling_is_not_removed_under_another_name(string name, int left)
    {
        var data = Empty with { Dwellings = Homes([(5000, 20)]) with { Names = ["Rookery Farm"] } };

        Assert.Equal(left, Corrections.Apply(data, [Row(DecisionKind.NotOccupied, "dwelling", name, 5000, 20)]).Dwellings.Count);
    }

    [Fact]
    public void A_flow_holds_for_two_kilometres_of_its_own_road()
    {
        Road[] roads =
        [
            new("B1", "secondary", Wkt("LINESTRING (5000 -9000, 5000 9000)"), null),
            new("B2", "secondary", Wkt("LINESTRING (5100 -9000, 5100 9000)"), null),
        ];

        var data = Corrections.Apply(Empty with { Roads = roads }, [Row(DecisionKind.Flow, "road", "B1", 5000, 0, 800)]);

        var counted = Assert.Single(data.Roads, road => road.DailyFlow is not null);
        Assert.Equal(("B1", 800), (counted.Name, counted.DailyFlow));
        Close.To(4000, counted.Lines.Length, 0.001);
        Close.To(36_000, data.Roads.Sum(road => road.Lines.Length), 1e-9);
    }

    [Fact]
    public void An_assumed_flow_is_asked_for_even_where_the_road_fails_by_rule()
    {
        var data = Empty with { Roads = [new Road("M1", "motorway", Wkt("LINESTRING (5000 -9000, 5000 9000)"), null)] };

        var request = Assert.Single(data.Only().DataRequests);

        Assert.Equal((DataKind.Flow, "M1", 0), (request.Kind, request.Feature, request.DecidesM));
    }

    [Fact]
    public void The_data_that_would_close_the_most_pipe_is_asked_for_first()
    {
        // The first school stands in a town, whose pipe stays flagged whatever its head count.
        var data = Empty with
        {
            Areas = [Zone(4000, 100, 2000, 1000, 30_000, "Ashby")],
            Sites = [School, School with { Name = "Far School", Shape = Shapes.Point(16_000, 200) }],
        };

        var requests = data.Only().DataRequests;

        Assert.Equal(["Far School", "Hill School"], requests.Select(request => request.Name));
        Assert.True(requests[1].DecidesM < requests[1].FlagsM / 2);
        Assert.Equal(data.Only().FullQra[^1].ToM - data.Only().FullQra[^1].FromM, requests[0].DecidesM, 1.0);
    }
}
