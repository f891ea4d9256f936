using System.Text.Json;
using RouteScreen.Analysis.Checking;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>What the user said either changes the result, or is named in a notice.</summary>
public class NothingIgnoredTests
{
    private static readonly Func<PreparedStudy, JobResult>[] Jobs =
    [
        study => Screener.Run(study, null, null, default),
        study => Classifier.Run(study, null, default),
        study => TransectCalculator.Run(study, null, default),
        study => QraAssessor.Run(study, null, default),
        study => PlanningAdviser.Run(study, null, default),
    ];

    // Each is drastic enough that a job which reads it cannot give the same figures.
    private static readonly (string Key, object Value)[] Changes =
    [
        ("failure.slope_class", SlopeClass.Likely),
        ("failure.factors.corrosion", 20.0),
        ("failure.rupture_per_km_year", 1e-3),
        ("failure.interference_share", 0.9),
        ("failure.suburban_factor", 30.0),
        ("failure.slabs_factor", 0.9),
        ("failure.assumed_cover_m", 3.0),
        ("failure.crossings.rail.interference", 50.0),
        ("pipeline.slabs", true),
        ("pipeline.tape", true),
        ("pipeline.cathodic_protection", false),
        ("pipeline.year_built", 1960.0),
        ("pipeline.surveillance_days", 1.0),
        ("risk.factors.outdoor", 9.0),
        ("screening.downhill_m", 1.0),
        ("screening.coverage_margin_m", 1.0),
        ("routing.count", 9),
        ("sweep.wall_mm", new[] { 12.0 }),
    ];

    [Fact]
    public void A_key_that_changes_no_figure_is_named() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var job = country.OneOf(Jobs);
        var data = Staged(scene) with { Transect = country.OneOf(null, Made.Empty.Transect) };
        var plain = Figures(job(Scene.Prepare(data)));
        for (var i = 0; i < 3; i++)
        {
            var (key, value) = country.OneOf(Changes);
            var settings = SettingKey.With(data.Settings, key, value);
            var routes = data.Routes.Select(route => route with { Pipe = settings.Pipeline with { DiameterMm = route.Pipe.DiameterMm } });

            var result =
                job(Scene.Prepare(data with { Settings = settings, Routes = [.. routes], GivenKeys = new HashSet<string> { key } }));

            var isNamed = result.Notices.Any(notice => notice.Is(NoticeCode.KeyWithoutEffect) && notice.Text.Contains(key));
            Assert.True(
                isNamed == (Figures(result) == plain),
                $"{result.Command} with {key}: {(isNamed ? "named, though it changed the figures" : "ignored")}.");
        }
    }, scenes: 15);

    [Fact]
    public void A_word_that_no_table_knows_is_named_by_every_command() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var word = $"zq{country.OneOf("arble", "uorn", "ix")}";
        var data = Staged(scene) with { Transect = Made.Empty.Transect };
        var crossing = new MapFeature(null, country.Road().Lines, new("crossings", new Dictionary<string, object> { ["kind"] = word }));
        data = country.OneOf(
            data with { Sites = [.. data.Sites, country.Site() with { Kind = word }] },
            data with { Roads = [.. data.Roads, country.Road() with { Class = word, Name = country.OneOf(null, "A63", "M62") }] },
            data with
            {
                OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>>(data.OtherLayers) { [LayerRole.Crossings] = [crossing] },
            });

        Assert.All(Jobs.Append(StudyCheck.Of), job =>
            Assert.Contains(
                job(Scene.Prepare(data)).Notices, notice => notice.Level == NoticeLevel.Decisive && notice.Text.Contains(word)));
    }, scenes: 9);

    /// <summary>With people at the start of the pipe, so that every job has something to judge there.</summary>
    private static StudyData Staged(Scene scene)
    {
        var data = (scene with { Homes = scene.Homes.Add(new Home(0, 5, Units: 200)) }).Data;
        var plan = new MapFeature("New", Shapes.Point(0, 10).Buffer(9), new("plans", new Dictionary<string, object> { ["units"] = 2.0 }));
        return data with { OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>> { [LayerRole.Developments] = [plan] } };
    }

    private static string Figures(JobResult result)
    {
        string[] record = ["settings", "notices", "warnings", "unconfirmed", "map"];
        var fields = JsonSerializer.SerializeToElement(result, result.GetType(), ResultJson.Options).EnumerateObject();
        return string.Concat(fields.Where(field => !record.Contains(field.Name)).Select(field => field.Value.GetRawText()));
    }
}
