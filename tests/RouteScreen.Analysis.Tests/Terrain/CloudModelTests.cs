using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Tests.Terrain;

public class CloudModelTests
{
    private static readonly CloudWeather Calm = new(0, 0, Stability.F);
    private static readonly CloudRelease Rupture = new(Pipes.Of("co2-dense"), 0, 0);

    [Theory]
    [InlineData(0, 0, -1)]
    [InlineData(90, -1, 0)]
    [InlineData(225, 0.707, 0.707)]
    public void The_cloud_goes_the_way_that_the_wind_blows(double fromDeg, double east, double north)
    {
        var field = Model(Dale.Study).Run(Rupture, new(5, fromDeg, Stability.D), onTerrain: false);

        Assert.True(field.At(1000 * east, 1000 * north).PeakPercent > 4);
        Assert.Equal(default, field.At(-1000 * east, -1000 * north));
        Close.To(field.ReleasedKg, field.AccountedKg, 0.001);
    }

    [Fact]
    public void The_cloud_takes_the_dale_and_not_the_plateau()
    {
        var field = Model(Dale.Study).Run(Rupture, Calm);

        Assert.True(field.At(0, 2000).HarmArrivalS > field.At(0, 1000).HarmArrivalS);
        Assert.Null(field.At(1500, 500).ArrivalS);
        Assert.Contains(field.Notices, notice => notice.Is(NoticeCode.CloudNotValidated));
    }

    [Fact]
    public void Frames_change_no_figure_and_never_exceed_the_peak()
    {
        var model = Model(Dale.Study);

        var filmed = model.Run(Rupture, Calm, frameEveryS: 100);

        Assert.Equal(12, filmed.Frames.Count);
        Assert.Equal(model.Run(Rupture, Calm).OutdoorLoad.Values, filmed.OutdoorLoad.Values);
        Assert.All(
            filmed.Frames, frame => Assert.DoesNotContain(frame.Percent.Values.Zip(filmed.PeakPercent.Values), at => at.First > at.Second));
    }

    [Fact]
    public void Each_doubt_is_raised_only_by_its_cause()
    {
        var study = Dale.Study;
        CloudDoubts Doubts(StudyData data, ReleaseSize size = ReleaseSize.Rupture) =>
            Model(data).Run(Rupture with { Size = size }, new(5, 180, Stability.D)).Doubts;
        StudyData With(CloudSettings cloud) => study.Set(settings => settings with { Cloud = cloud }) with { Elevation = new Plane(0.02) };

        Assert.Equal(CloudDoubts.None, Doubts(study with { Elevation = new Plane(0.02) }));
        Assert.Equal(CloudDoubts.AtEdge, Doubts(With(new() { ExtentM = 500, DurationMin = 20 })));
        Assert.Equal(CloudDoubts.StillSpreading, Doubts(With(new() { DurationMin = 2 })));
        Assert.True(Doubts(study with { Elevation = new Dale { NorthM = 800 } }).HasFlag(CloudDoubts.InGap));
        Assert.True(Doubts(study with { Elevation = new Dale(Fall: 0.05, Sides: 1) }).HasFlag(CloudDoubts.NarrowValley));
        Assert.Equal(CloudDoubts.SmallCloud, Doubts(study, ReleaseSize.Hole));
    }

    [Fact]
    public void A_place_is_sampled_where_its_people_are()
    {
        var data = Dale.Study with { Areas = [Made.Zone(-100, 1000, 200, 200, 400, "Floor"), Made.Zone(1500, 0, 200, 200, 400, "Top")] };
        var study = new PreparedStudy(new Study(data));
        var field = new CloudModel(study).Run(Rupture, Calm);

        var places = CloudPlaces.Near(study, study.Routes[0].Line, 10_000);

        var reached = Assert.Single(places.Select(place => place.Under(field)).OfType<PlaceReached>());
        Assert.Equal(2, places.Count);
        Assert.Equal("Floor", reached.Place.Name);
        Close.To(400, reached.PeopleHarmed, 0.001);
    }

    [Fact]
    public void What_cannot_be_followed_is_refused_with_its_remedy()
    {
        string Refusal(StudyData data, CloudRelease release) => Assert.Throws<InputException>(() => Model(data).Run(release, Calm)).Message;

        Assert.Contains("pipeline.substance", Refusal(Dale.Study, Rupture with { Pipe = Pipes.Of("natural-gas") }));
        Assert.Contains("no ground level", Refusal(Dale.Study with { Elevation = new Dale { NorthM = -10 } }, Rupture));
        Assert.Contains("cloud.extent_m", Refusal(Dale.Study.Set(settings => settings with { Cloud = new() { CellM = 2 } }), Rupture));
    }

    private static CloudModel Model(StudyData data) => new(new PreparedStudy(new Study(data)));
}
