using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.IO;

namespace RouteScreen.Cli.Tests;

public sealed class ZoneCommandTests : IDisposable
{
    private const string Calm = "zone.weather=[{wind_ms=0}]";

    private readonly Scratch _scratch = new();
    private readonly string _study;

    public ZoneCommandTests() => _study = Valley.Write(_scratch);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_place_is_inside_no_later_than_any_one_rupture_says()
    {
        var zone = Assert.Single(ZonePlanner.Run(StudyFile.Load(_study, Calm), null, Cancel).Routes);
        var one = CloudFollower.Run(StudyFile.Load(_study, "cloud.chainage_m=1000"), null, Cancel);

        var lowby = zone.Places.Single(place => place.Name == "Lowby");
        Assert.Equal([0, 500, 1000, 1500, 2000], zone.Ruptures.Select(rupture => rupture.ChainageM));
        Assert.Equal(one.ReachM, zone.Ruptures[2].ReachM);
        Assert.Equal(200, lowby.PeopleInside.Value, 1e-6);
        Assert.Equal(1000, lowby.SoonestFromM);
        Assert.True(lowby is { FromM: <= 500, ToM: >= 1500 });
        Assert.Equal(one.Places.Single(place => place.Name == "Lowby").HarmArrivalS, lowby.HarmArrivalS);
        Assert.DoesNotContain(zone.Places, place => place.Name == "Highby");
    }

    [Fact]
    public void The_whole_pipe_is_inside_however_far_apart_the_ruptures_are()
    {
        var zone = ZoneOf(Calm, "zone.spacing_m=2000");

        Assert.Equal(2, zone.Ruptures.Count);
        Assert.Equal(NoticeLevel.Decisive, zone.Notices().Single(notice => notice.Is(NoticeCode.ZoneSampled)).Level);
        Assert.True(zone.Region.Covers(zone.Route.Line.ToLineString().Buffer(50)));
    }

    [Fact]
    public void The_chainages_that_reach_a_shape_run_to_the_next_ruptures_that_do_not()
    {
        var zone = ZoneOf(Calm, "zone.spacing_m=1000");

        Assert.Equal([new Interval(0, 2000)], zone.ChainagesReaching(Shapes.Point(400_000, 299_350)));
        Assert.Equal([new Interval(0, 1000)], zone.ChainagesReaching(Shapes.Point(399_000, 299_900)));
        Assert.Empty(zone.ChainagesReaching(Shapes.Point(400_000, 301_500)));
    }

    [Fact]
    public void On_flat_ground_a_wind_square_to_the_pipe_sets_the_width_on_both_sides()
    {
        string[] flat = ["elevation=", "cloud.duration_min=3"];
        var zone = ZoneOf([.. flat, "zone.spacing_m=2000", "zone.weather=[{wind_ms=5,stability='D'}]", "zone.directions=2"]);
        var northwards = CloudFollower.Run(
            StudyFile.Load(_study, [.. flat, "cloud.chainage_m=0", "cloud.wind_ms=5", "cloud.stability=D", "cloud.wind_from_deg=180"]),
            null,
            Cancel);

        Assert.Equal(northwards.ReachM, zone.Region.EnvelopeInternal.MaxY - 300_000, 50.0);
        Assert.Equal(northwards.ReachM, 300_000 - zone.Region.EnvelopeInternal.MinY, 50.0);

        // An end takes twice the directions, so a wind blows along the pipe there too.
        Assert.Equal(northwards.ReachM, 399_000 - zone.Region.EnvelopeInternal.MinX, 50.0);
    }

    [Fact]
    public void Pipe_beyond_the_heights_is_run_on_flat_ground_and_named()
    {
        _scratch.Write("routes.csv", "name,wkt\nCross,\"LINESTRING (402000 300000, 404000 300000)\"\n");

        var ran = Ran.Command("zone", _study, "--spacing", "2000", "--set", Calm, "--set", "cloud.duration_min=2");

        Assert.Contains("warning: Cross, 1.00 to 2.00 km: the pipe has no ground level", ran.Error);
        Assert.Contains("has not been checked against a measured release on a slope", ran.Out);
    }

    [Fact]
    public void The_result_does_not_depend_on_the_number_of_threads()
    {
        string[] args = ["zone", _study, "--set", Calm, "--set", "cloud.duration_min=3", "--json"];

        Assert.Equal(Ran.Command(args).Out, Ran.Program("routescreen", args, ("DOTNET_PROCESSOR_COUNT", "1")).Out);
    }

    [Theory]
    [InlineData("pipeline.substance=natural-gas", "only for CO2, and \"Cross\" carries natural-gas")]
    [InlineData("zone.weather=[]", "zone.weather is empty")]
    [InlineData("routes=", "The study has no routes")]
    public void Bad_input_is_refused(string setting, string expected)
    {
        var ran = Ran.Command("zone", _study, "--set", setting);

        Assert.Equal(2, ran.Code);
        Assert.Contains(expected, ran.Error);
    }

    private EmergencyZone ZoneOf(params string[] settings)
    {
        var study = new PreparedStudy(StudyFile.Load(_study, settings));
        return EmergencyZone.Of(study, study.Routes[0], null, Cancel);
    }
}
