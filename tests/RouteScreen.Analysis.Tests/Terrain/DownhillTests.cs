using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Terrain;

/// <summary>Screening with clouds. The transect ends at 1 km, so only a cloud can flag a place beyond that.</summary>
public class DownhillTests
{
    private static readonly StudyData Villages =
        Dale.Study with { Areas = [Zone(-100, 1900, 200, 200, 300, "Dale Foot"), Zone(-100, -2100, 200, 200, 300, "Moor Top")] };

    [Fact]
    public void A_village_down_the_dale_is_flagged_and_one_as_near_on_the_plateau_is_not()
    {
        var result = Villages.Screen();

        var found = Assert.Single(result.Routes[0].ExceptionalCases);
        Assert.Equal("Dale Foot", found.Name);
        Assert.Equal(RouteVerdict.FullQra, result.Routes[0].Verdict);
        Assert.True(found.Cloud.PeakPercent >= 4 && 4 * found.Cloud.ArrivalS <= found.Cloud.FlatArrivalS);
        Assert.Contains(result.Notices, notice => notice.Is(NoticeCode.CloudNotValidated));
        Assert.Equal(50, result.Settings.GetProperty("cloud").GetProperty("cell_m").GetDouble());
    }

    [Fact]
    public void More_effort_follows_more_clouds_and_finds_the_same_village()
    {
        var study = new PreparedStudy(new Study(Villages));
        var exhaustive = new PreparedStudy(new Study(Villages.With(new() { Downhill = new() { Effort = DownhillEffort.Exhaustive } })));
        List<int> followed = [];
        foreach (var each in new[] { new PreparedStudy(study.Study).ForTrials(), study, exhaustive })
        {
            var result = Screener.Run(each, null, null, default);

            Assert.Equal("Dale Foot", Assert.Single(result.Routes[0].ExceptionalCases).Name);
            Assert.Equal(followed.Count == 0, result.Notices.Any(notice => notice.Text.Contains("only roughly")));
            followed.Add(each.Clouds.Count);
        }

        Assert.Equal(followed.Order().Distinct(), followed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    public void Level_land_flags_nobody_at_any_distance(double fall)
    {
        var hamlets = Enumerable.Range(1, 12).SelectMany(i => Enumerable.Range(0, 5).Select(house => (10.0 * house, 250.0 * i)));

        var route = (Dale.Study with { Elevation = new Plane(fall), Dwellings = Homes(hamlets) }).Only();

        Assert.Empty(route.ExceptionalCases);
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(3, 0)]
    public void A_hamlet_flags_the_pipe_and_fewer_people_are_noticed(int houses, int flagged)
    {
        var result = (Dale.Study with { Dwellings = Homes(Enumerable.Range(0, houses).Select(i => (10.0 * i, 1900.0))) }).Screen();

        Assert.Equal(flagged, result.Routes[0].ExceptionalCases.Count);
        Assert.Contains(result.Notices, notice => notice is { Code: "downhill", Level: NoticeLevel.Decisive });
    }

    [Theory]
    [InlineData(1500, true)]
    [InlineData(9000, false)]
    public void A_cloud_that_runs_out_of_the_population_data_is_noticed(double coveredM, bool isNoticed)
    {
        var result = (Dale.Study with { Coverage = Rectangle(-9000, -9000, 18_000, 9000 + coveredM) }).Screen();

        Assert.Equal(isNoticed, result.Notices.Any(notice => notice is { Code: "near_coverage_edge", Level: NoticeLevel.Decisive }));
    }

    [Fact]
    public void Terrain_never_clears_what_the_transect_flags()
    {
        var uphill = Dale.Study with { Transect = Empty.Transect, Areas = [Zone(-300, -900, 600, 600, 5000)], Elevation = new Plane(0.1) };

        var onFlat = (uphill with { Elevation = null }).Only();
        var onSlope = uphill.Only();

        Assert.Equal(RouteVerdict.FullQra, onFlat.Verdict);
        Assert.Equal(onFlat.FullQra.SelectMany(stretch => stretch.Reasons), onSlope.FullQra.SelectMany(stretch => stretch.Reasons));
    }

    [Fact]
    public void The_height_rule_is_kept_and_names_the_keys_that_it_leaves_idle()
    {
        var data = Villages.With(new() { Downhill = new() { Rule = DownhillRule.Height } }) with
        {
            Sites = [new Site("Camp", "camp_site", Shapes.Point(0, 900), 20)],
            GivenKeys = new HashSet<string> { "screening.downhill.rule", "screening.downhill.sooner", "cloud.cell_m" },
        };

        var result = data.Screen();

        Assert.Equal(("Camp", null), result.Routes[0].ExceptionalCases.Select(found => (found.Name, found.Cloud)).Single());
        var idle = string.Concat(result.Notices.Where(notice => notice.Is(NoticeCode.KeyWithoutEffect)).Select(notice => notice.Text));
        Assert.Equal([false, true, true], new[] { "downhill.rule", "downhill.sooner", "cloud.cell_m" }.Select(key => idle.Contains(key)));
    }

    [Fact]
    public void Beside_an_imported_transect_the_pipe_still_sets_the_cloud()
    {
        var data = Villages with { GivenKeys = new HashSet<string> { "pipeline.pressure_barg", "pipeline.grade", "cloud.cell_m" } };

        var idle = Assert.Single(data.Screen().Notices, notice => notice.Is(NoticeCode.KeyWithoutEffect));

        Assert.StartsWith("No effect from pipeline.grade:", idle.Text);
    }

    [Theory]
    [InlineData(null, "wall_mm")]
    [InlineData(4.0, "too small for cells")]
    public void Where_no_cloud_can_be_followed_heights_are_compared_and_it_says_so(double? wallMm, string words)
    {
        var pipe = Pipes.Of("co2-gas") with { DiameterMm = 114, WallMm = wallMm };
        var data = Dale.Study with
        {
            Routes = [Dale.Study.Routes[0] with { Pipe = pipe }],
            Sites = [new Site("Camp", "camp_site", Shapes.Point(0, 300), 20)],
        };

        var result = data.Screen();

        Assert.Equal(Verdict.Unscreened, Assert.Single(result.Routes[0].ExceptionalCases).Verdict);
        Assert.Contains(
            result.Notices, notice => notice is { Code: "cloud_not_followed", Level: NoticeLevel.Decisive } && notice.Text.Contains(words));
    }

    [Fact]
    public void An_edit_follows_only_the_ruptures_that_moved_and_gives_what_a_fresh_run_gives()
    {
        RouteFeature Bent(double northM) =>
            Villages.Routes[0] with { Lines = Wkt(Invariant($"LINESTRING (-3600 {northM}, -3000 0, 300 0)")) };
        var study = new PreparedStudy(new Study(Villages with { Routes = [Bent(0)] }));
        var before = Screener.Run(study, null, null, default);
        var followed = study.Clouds.Count;

        var edited = study.WithRoutes([Bent(-200)]);
        var after = Screener.Run(edited, before, null, default);

        // The end and one crossing moved.
        Assert.Equal(followed + 2, edited.Clouds.Count);
        Assert.Equal(edited.Data.Only().FullQra.SelectMany(each => each.Reasons), after.Routes[0].FullQra.SelectMany(each => each.Reasons));
    }

    [Fact]
    public void The_other_bases_follow_no_cloud_again()
    {
        int Followed(bool otherBases)
        {
            var data = (Villages with { Transect = null }).Set(settings => settings with { Failure = new() { OtherBases = otherBases } });
            var study = new PreparedStudy(new Study(data));
            var result = Screener.Run(study, null, null, default);
            Assert.Equal(otherBases, result.OtherBases.Count > 0);
            Assert.All(result.OtherBases, basis => Assert.Equal("full_qra", basis.Routes[0].Verdict));
            return study.Clouds.Count;
        }

        Assert.Equal(Followed(otherBases: false), Followed(otherBases: true));
    }

    [Fact]
    public void It_reports_progress_and_stops_when_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var study = new PreparedStudy(new Study(Villages));

        Assert.ThrowsAny<OperationCanceledException>(() => Screener.Run(study, null, new CancelAtFirstCloud(cancel), cancel.Token));
    }

    [Fact]
    public void A_proposal_far_down_the_dale_is_advised_as_it_would_be_screened()
    {
        var attributes = new Attributes("developments", new Dictionary<string, object> { ["use"] = "housing", ["people"] = 300.0 });
        MapFeature[] proposals =
            [new("Dale Foot", Villages.Areas[0].Outline, attributes), new("Moor Top", Villages.Areas[1].Outline, attributes)];
        var data =
            Dale.Study with { OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>> { [LayerRole.Developments] = proposals } };

        var advice = PlanningAdviser.Run(new PreparedStudy(new Study(data)), null, default);

        Assert.Equal([Verdict.FullQra, Verdict.Cleared], advice.Developments.OrderBy(each => each.Name).Select(each => each.Societal));
    }

    [Theory]
    [InlineData("LINESTRING (0 10, 5000 10)")]
    [InlineData("LINESTRING (0 10, 3000 3005)")]
    [InlineData("LINESTRING (0 10, 400 20, 410 400, 800 410, 810 800, 1200 810, 1210 1200)")]
    public void Ruptures_leave_no_wide_gap_whichever_way_the_route_is_drawn(string text)
    {
        var line = Line(text);

        var points = ReleasePoints.Along(line, new Plane(0), 500, 50);
        var reversed = ReleasePoints.Along(new(Wkt(text).Reverse().Coordinates), new Plane(0), 500, 50);

        Assert.Equal([0, line.LengthM], [points[0].ChainageM, points[^1].ChainageM]);
        Assert.All(points.Zip(points.Skip(1)), pair => Assert.InRange(pair.Second.ChainageM - pair.First.ChainageM, 0, 750));
        Assert.Equal(points.Select(point => (point.X, point.Y)), reversed.Select(point => (point.X, point.Y)).Reverse());
    }

    [Fact]
    public void A_dip_between_two_ruptures_has_one_of_its_own()
    {
        var points = ReleasePoints.Along(Line("LINESTRING (-3000 0, 3000 0)"), new Dale(), 2000, 40);

        Assert.Contains(points, point => point.X == -20);
    }

    private sealed class CancelAtFirstCloud(CancellationTokenSource cancel) : IProgress<JobProgress>
    {
        public void Report(JobProgress value)
        {
            if (value is { Stage: "Following clouds downhill", Done: > 0 and < 1 })
            {
                cancel.Cancel();
            }
        }
    }
}
