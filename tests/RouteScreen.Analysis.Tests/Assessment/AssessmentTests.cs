using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Tests.Decisions;
using RouteScreen.Analysis.Tests.Routing;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Assessment;

public class AssessmentTests
{
    private static readonly RouteFeature Through = Route("LINESTRING (0 0, 10000 0)", "Through");
    private static readonly RouteFeature Beside = Route("LINESTRING (0 0, 3000 -600, 7000 -600, 10000 0)", "Beside");
    private static readonly RouteFeature Round = Route("LINESTRING (0 0, 1000 -4500, 9000 -4500, 10000 0)", "Round");

    private static readonly StudyData Town = Empty with { Areas = [Zone(4500, -500, 1000, 1000, 5000, "Ashby")] };

    private static AssessmentResult Assess(StudyData data) => Assessor.Run(new Study(data), cancel: TestContext.Current.CancellationToken);

    [Fact]
    public void A_clear_route_is_recommended_over_shorter_ones()
    {
        var result = Assess(Town with { Routes = [Through, Beside, Round] });

        Assert.Equal(("Round", true), (result.Recommended, result.Outright));
        Assert.Equal(["Round", "Beside", "Through"], result.Routes.Select(route => route.Name));
        Assert.Equal(ActionKind.MoveRoute, result.Routes[2].Actions[0].Kind);
    }

    [Fact]
    public void A_route_through_a_town_is_told_to_leave_it_and_not_to_check_its_dwellings()
    {
        var data = Town with { Routes = [Through], Dwellings = Homes(Enumerable.Range(0, 60).Select(i => (4400.0 + 20 * i, 10.0))) };

        var action = Assess(data).Routes[0].Actions[0];

        Assert.StartsWith("Ashby", action.Name);
        Assert.Equal("Move the route out of the settlement.", action.ToDo);
    }

    [Fact]
    public void With_none_clear_the_best_is_named_with_what_stands_in_its_way()
    {
        var result = Assess(Town with { Routes = [Through, Beside] });

        Assert.Equal(("Beside", false), (result.Recommended, result.Outright));
        var action = Assert.Single(result.Routes[0].Actions);
        Assert.Equal(ActionKind.FullQra, action.Kind);
        Assert.Contains("Ashby", action.Name);
    }

    [Fact]
    public void An_acceptance_takes_an_action_out_of_the_way_and_keeps_it_listed()
    {
        var data = Town with { Routes = [Beside] };

        var result = Assess(data with { Acceptances = AcceptanceTests.AllOf(data) });

        Assert.True(result.Outright);
        Assert.True(Assert.Single(result.Routes[0].Actions).Accepted);
        Assert.Equal(data.Only().QraLengthM, result.Routes[0].QraLengthM);
    }

    [Theory]
    [InlineData("nothing", true)]
    [InlineData("thinner wall", false)]
    [InlineData("less cover", false)]
    [InlineData("nearer house", false)]
    [InlineData("fuller house", false)]
    public void An_acceptance_under_a_code_lapses_when_what_it_rests_on_changes(string change, bool holds)
    {
        var pipe = Ways.Pipe with { WallMm = 12, CoverM = 0.9 };
        var data = (Empty with { Dwellings = Homes([(5000, 200)]) }).With(pipe);
        var first = Assess(data);
        var line = Line("LINESTRING (0 0, 20000 0)");
        var rows = first.Routes[0].Actions.SelectMany(action => action.Findings).Select(finding => finding.ClaimOn(line).ToAccept());
        data = data with { Acceptances = [.. rows] };

        var again = Assess(change switch
        {
            "thinner wall" => data.With(pipe with { WallMm = 11.8 }),
            "less cover" => data.With(pipe with { CoverM = 0.3 }),
            "nearer house" => data with { Dwellings = Homes([(5000, 185)]) },
            "fuller house" => data with { Dwellings = data.Dwellings with { People = [12] } },
            _ => data,
        });

        Assert.False(first.Outright);
        Assert.Equal(holds, again.Outright);
    }

    [Fact]
    public void A_route_does_not_win_by_leaving_the_data()
    {
        var data = Town with { Routes = [Round, Beside], Coverage = Rectangle(-3000, -3500, 16_000, 8000) };

        Assert.Equal("Beside", Assess(data).Recommended);
    }

    [Fact]
    public void Each_step_that_lacks_its_inputs_is_named()
    {
        var result = Assess(Town with { Routes = [Round] });

        Assert.Equal(
            [Stage.Find, Stage.Classify, Stage.Terrain, Stage.Fn],
            result.Steps.Where(step => step.SkippedBecause is not null).Select(step => step.Step));
        Assert.Contains(result.Notices, notice => notice is { Code: "step_skipped", Level: NoticeLevel.Decisive });
        Assert.Null(result.Routes[0].CodeShortfalls);
    }

    [Fact]
    public void With_neither_routes_nor_ends_it_says_what_to_give() =>
        Assert.Contains("--start", Assert.Throws<InputException>(() => Assess(Town with { Routes = [] })).Message);

    [Fact]
    public void Found_routes_are_judged_with_the_designers_own()
    {
        var data = Town with { Routes = [Through], Settings = Town.Settings with { Routing = Ways.Journey with { MaxDetour = 1.6 } } };

        var result = Assess(data);

        Assert.Equal([(true, 0), (false, 1)], result.Routes.Select(route => (route.Found, route.Conflicts)));
        Assert.Null(result.Screening);
    }

    [Fact]
    public void Its_figures_are_those_of_the_separate_jobs()
    {
        var cancel = TestContext.Current.CancellationToken;
        var data = (Town with { Routes = [Beside], Transect = null }).With(Ways.Pipe);
        data = data with { Settings = data.Settings with { Qra = new QraSettings { Sensitivity = false } } };

        var route = Assert.Single(Assess(data).Routes);

        var curves = QraAssessor.Run(new Study(data), cancel: cancel).Routes[0].Stretches;
        Assert.Equal(curves.Max(stretch => stretch.CriterionRatio), route.FnRatio);
        Assert.Equal(data.Only().TotalEvCombined, route.TotalEvCombined);
        var tooThin = Classifier.Run(new Study(data), cancel: cancel).Routes[0].Classes.Pd8010.Where(stretch => stretch.Meets == false);
        Assert.NotEmpty(tooThin);
        Assert.All(tooThin, stretch => Assert.Contains(
            route.Actions, action => action.Name.StartsWith("PD 8010", StringComparison.Ordinal)
                && action.FromM <= stretch.FromM && action.ToM >= stretch.ToM));
        Assert.Equal(route.Actions.Select(action => action.Kind).Order(), route.Actions.Select(action => action.Kind));
    }
}
