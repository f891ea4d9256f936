using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>The jobs agree with screening, and carry its notices.</summary>
public class ConsistentTests
{
    [Fact]
    public void Advise_gives_what_screen_gives_once_the_proposal_is_built() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var plot = country.Block(country.Near(4), 200);
        var isHousing = country.OneOf(true, false);
        var people = country.OneOf(3.0, 30, 150, 900);
        var columns = new Dictionary<string, object> { ["use"] = isHousing ? "housing" : "school", ["people"] = people };
        var data = scene.Data with
        {
            OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>>
            {
                [LayerRole.Developments] = [new("New", plot, new("plans", columns))],
            },
        };
        var built = isHousing
            ? data with { Areas = [.. data.Areas, new Zone("New", plot, people) { IsProposal = true }] }
            : data with { Sites = [.. data.Sites, new Site("New", "school", plot, people)] };

        var result = PlanningAdviser.Run(Scene.Prepare(data), null, default);

        var advice = Assert.Single(result.Developments);
        var before = Scene.Screen(data);
        var after = Scene.Screen(built);
        if (Passes(after))
        {
            Assert.Equal(Verdict.Cleared, advice.Societal);
        }
        else if (Passes(before))
        {
            Assert.Equal(Verdict.FullQra, advice.Societal);
        }

        // The most that any kilometre gains is the proposal's doing, so screening cannot find that one any worse than advise does.
        var gainsMost = before.Work.Zip(after.Work).SelectMany(route => route.Second.Screening.Rolling.Select(window =>
            (window.CombinedEv, Gain: window.CombinedEv - route.First.Combined.From(window.FromM).Sum))).MaxBy(window => window.Gain);
        if (gainsMost.Gain > 0.05 * gainsMost.CombinedEv && advice.Ev > 0.05 * gainsMost.Gain)
        {
            Assert.InRange(advice.WorstKmEv.Value, 0.99 * gainsMost.CombinedEv, 1.01 * after.Work.Max(route => route.Combined.Peak));
        }

        if (before.Routes.Count == 1 && advice.Ev > 0)
        {
            Carries(before, result);
        }
    }, scenes: 18);

    [Fact]
    public void Qra_leaves_open_whatever_a_curve_cannot_judge() => Country.Check(scene =>
    {
        var screened = Scene.Screen(scene.Data);

        var result = QraAssessor.Run(Scene.Prepare(scene.Data), null, default);

        foreach (var (flagged, assessed) in screened.Routes.SelectMany(route => route.FullQra)
            .Zip(result.Routes.SelectMany(route => route.Stretches)))
        {
            Assert.Equal((flagged.FromM, flagged.ToM), (assessed.FromM, assessed.ToM));
            var isOpen = flagged.Causes.Any(cause => cause.Action == FlagAction.MoveRoute || cause.Kind == FlagKind.NoHeadCount);
            Assert.False(isOpen && assessed.Verdict == QraVerdict.MeetsCriterion, flagged.Reasons[0]);
        }

        Assert.Equal(screened.Routes.Select(route => route.FullQra.Count), result.Routes.Select(route => route.Stretches.Count));
        Carries(screened, result);
    }, scenes: 9);

    [Fact]
    public void Find_gives_what_screen_gives_for_its_routes() => Country.Check(scene =>
    {
        // The ends are beyond anything that a scene holds, so that some route is nearly always possible.
        var data = scene.Data with { Routes = [], Coverage = Made.Rectangle(-9000, -9000, 18_000, 18_000) };
        data = data with
        {
            Settings = data.Settings with { Routing = new() { Start = "-7500,0", End = "7500,300", Count = 1, MaxDetour = 1.1 } },
        };

        var found = RouteFinder.Run(Scene.Prepare(data), null, default);

        var lines = found.Lines.Select(line => new RouteFeature(
            line.Name, Scene.LineThrough(
                line.Vertices.Select(vertex => new NetTopologySuite.Geometries.Coordinate(vertex[0], vertex[1]))), scene.Pipe));
        var screened = Scene.Screen(data with { Routes = [.. lines] });
        Assert.Equal(screened.Routes.Select(Figures), found.Routes.Select(Figures));
        Carries(screened, found);

        static object Figures(RouteScreening route) =>
            (route.Verdict, route.QraLengthM, route.Conflicts, route.TotalEvCombined, route.WorstKmCombined.Ev);
    }, scenes: 3);

    private static bool Passes(ScreeningResult result) => result.Routes.All(route => route.Verdict != RouteVerdict.FullQra);

    private static void Carries(JobResult screening, JobResult later) => Assert.Empty(screening.Notices
        .Where(notice => notice.Level == NoticeLevel.Decisive && !notice.Is(NoticeCode.KeyWithoutEffect)).Except(later.Notices));
}
