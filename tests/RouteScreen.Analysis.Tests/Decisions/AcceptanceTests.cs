using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Decisions;

public class AcceptanceTests
{
    private static readonly StudyData Town = Empty with { Areas = [Zone(9500, 100, 1000, 1000, 5000, "Ashby")] };

    private static readonly StudyData Accepted = Town with { Acceptances = AllOf(Town) };

    internal static List<Decision> AllOf(StudyData data)
    {
        var line = new PreparedStudy(new Study(data)).Routes[0].Line;
        return [.. Causes(data).Select((cause, i) => cause.ClaimOn(line).ToAccept() with { Row = $"row {i + 2}", Who = "Checker" })];
    }

    private static List<FlagCause> Causes(StudyData data) => [.. data.Only().FullQra.SelectMany(stretch => stretch.Causes)];

    [Fact]
    public void An_accepted_finding_is_still_flagged()
    {
        var (before, after) = (Town.Only(), Accepted.Only());

        Assert.True(Assert.Single(after.FullQra).Accepted);
        Assert.Equal((RouteVerdict.FullQra, before.QraLengthM, before.TotalEv), (after.Verdict, after.QraLengthM, after.TotalEv));
    }

    [Theory]
    [InlineData("LINESTRING (-3000 -4000, 2000 0, 20000 0)")]
    [InlineData("LINESTRING (20000 0, 0 0)")]
    [InlineData("LINESTRING (0 1, 9999 1, 20000 1)")]
    public void It_holds_when_the_route_is_renamed_reversed_or_moved_elsewhere(string line) =>
        Assert.True(Assert.Single((Accepted with { Routes = [Route(line, "Other")] }).Only().FullQra).Accepted);

    [Fact]
    public void It_holds_when_the_layer_comes_in_another_order()
    {
        var data = Accepted with { Areas = [Zone(-9000, 9000, 1000, 1000, 9000, "Aby"), .. Town.Areas] };

        Assert.True(Assert.Single(data.Only().FullQra).Accepted);
    }

    [Fact]
    public void It_lapses_visibly_when_the_route_moves_there()
    {
        var result = (Accepted with { Routes = [Route("LINESTRING (0 0, 9000 0, 10000 20, 11000 0, 20000 0)")] }).Screen();

        Assert.False(result.Routes[0].FullQra[0].Accepted);
        Assert.All(result.Decisions, outcome => Assert.Equal(DecisionState.Lapsed, outcome.State));
        Assert.Contains(result.Notices, notice => notice is { Code: "acceptance_lapsed", Level: NoticeLevel.Decisive });
    }

    [Theory]
    [InlineData(5100, true)]
    [InlineData(5500, false)]
    public void It_lapses_when_the_risk_grows_by_over_a_twentieth(double people, bool holds) =>
        Assert.Equal(holds, (Accepted with { Areas = [Zone(9500, 100, 1000, 1000, people, "Ashby")] }).Only().FullQra[0].Accepted);

    [Fact]
    public void It_does_not_cover_someone_new_beside_the_same_pipe()
    {
        var data = Accepted with { Sites = [new Site("New School", "school", Geometry.Shapes.Point(10_000, -150), 2000)] };

        Assert.DoesNotContain(Causes(data), cause => cause.IsAccepted);
    }

    [Fact]
    public void Accepting_one_crossing_of_a_road_leaves_the_other_open()
    {
        var data =
            Empty with { Roads = [new Road("M1", "motorway", Wkt("LINESTRING (4000 -3000, 5000 3000, 15000 3000, 16000 -3000)"), 90_000)] };
        var first = AllOf(data).Where(decision => decision.At.X < 10_000).ToList();

        var stretches = (data with { Acceptances = first }).Only().FullQra;

        Assert.Equal([true, false], stretches.Select(stretch => stretch.Accepted));
        Assert.All(stretches[1].Causes, cause => Assert.Null(cause.Acceptance));
    }

    [Fact]
    public void A_comparison_names_what_came_went_and_grew()
    {
        var earlier = (Town with { Areas = [.. Town.Areas, Zone(2000, 100, 1000, 1000, 5000, "Gone")] }).Screen();
        var now = Empty with { Areas = [Zone(9500, 100, 1000, 1000, 7500, "Ashby"), Zone(17_000, 100, 1000, 1000, 5000, "Come")] };

        var changes = (now with { Compared = earlier }).Screen().Changes;

        Assert.Contains(changes, change => change is { What: "Gone", Now: null, Worse: false });
        Assert.Contains(changes, change => change is { What: "Come", Was: null, Worse: true });
        Assert.Contains(changes, change => change is { What: "Ashby", Was: not null, Now: not null, Worse: true });
        Assert.Empty((Town with { Compared = Town.Screen() }).Screen().Changes);
    }
}
