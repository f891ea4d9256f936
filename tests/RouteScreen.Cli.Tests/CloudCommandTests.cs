using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Terrain;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

public sealed class CloudCommandTests : IDisposable
{
    private const string NotValidated = "has not been checked against a measured release on a slope";

    private readonly Scratch _scratch = new();
    private readonly string _study;

    public CloudCommandTests() => _study = Valley.Write(_scratch);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_cloud_takes_the_valley_and_everyone_on_its_floor_is_counted()
    {
        var result = Cloud("--route", "Cross", "--chainage", "1000");

        var places = result.GetProperty("places").EnumerateArray().ToDictionary(place => place.GetProperty("name").GetString());
        double Figure(string place, string field) => places[place].GetProperty(field).GetDouble();
        Assert.Equal(["Beck Lane", "Beck School", "Lowby"], places.Keys);
        Assert.Equal(200, Figure("Lowby", "people_inside"), 1e-6);
        Assert.Equal(80, Figure("Beck School", "people_inside"), 1e-6);
        Assert.Equal(500, Figure("Beck Lane", "length_inside_m"), 1e-6);
        Assert.InRange(Figure("Lowby", "arrival_s"), Figure("Beck School", "arrival_s") + 1, Figure("Lowby", "harm_arrival_s"));
        Assert.InRange(Figure("Lowby", "peak_percent"), 4, Figure("Beck School", "peak_percent"));
        Assert.True(Figure("Lowby", "load_over_slot") > Figure("Lowby", "indoor_load_over_slot"));
        Assert.True(result.GetProperty("reach_m").GetDouble() > 800);
        Close.To(result.GetProperty("released_t").GetDouble(), result.GetProperty("accounted_t").GetDouble(), 0.001);
        Assert.Contains(Notices(result), notice => notice.Contains(NotValidated));
    }

    [Fact]
    public void A_point_beside_the_pipe_is_moved_onto_it()
    {
        var beside = Cloud("--at", "400000,300100");

        Assert.Equal("Cross", beside.GetProperty("route").GetString());
        Assert.Equal(Cloud("--chainage", "1000").GetProperty("places").GetRawText(), beside.GetProperty("places").GetRawText());
        Assert.Contains(Notices(beside), notice => notice.Contains("moved 100 m"));
    }

    [Theory]
    [InlineData("routes=")]
    [InlineData("cloud.on_route=false")]
    [InlineData("cloud.on_route=true")]
    public void With_no_route_near_the_rupture_is_at_the_point_given(string setting)
    {
        var result = Cloud("--at", "400000,300700", "--set", setting);

        Assert.Equal(JsonValueKind.Null, result.GetProperty("route").ValueKind);
        Assert.Equal(300_700, result.GetProperty("y").GetDouble());
        Assert.Equal(400 - 5 * 23, result.GetProperty("ground_m").GetDouble(), 0.01);
        Assert.Equal("EPSG:27700", result.GetProperty("crs").GetProperty("id").GetString());
    }

    [Fact]
    public void With_no_elevation_the_ground_is_flat_and_that_is_a_warning()
    {
        var ran = Ran.Command("cloud", _study, "--chainage", "1000", "--set", "elevation=", "--wind", "3", "--wind-from", "225");

        Assert.Equal(0, ran.Code);
        Assert.Contains("warning: The study has no elevation", ran.Error);
        Assert.Contains("on ground taken as flat", ran.Out);
        Assert.Contains("Highby", ran.Out);
        Assert.DoesNotContain("Lowby", ran.Out);
        Assert.Contains(NotValidated, ran.Out);
    }

    [Theory]
    [InlineData("Say where the pipe ruptures")]
    [InlineData("is not on the pipe: it is 700 m from \"Cross\" at 1.00 km", "--at", "400000,300700", "--route", "Cross")]
    [InlineData("is not a point", "--at", "here")]
    [InlineData("past the end of \"Cross\", which is 2,000 m long", "--chainage", "2600")]
    [InlineData("There is no route \"Across\". Choose from \"Cross\"", "--route", "Across", "--chainage", "5")]
    [InlineData("Both cloud.at and cloud.chainage_m", "--at", "400000,300000", "--chainage", "5")]
    [InlineData("only for CO2", "--chainage", "5", "--set", "pipeline.substance=natural-gas")]
    [InlineData("no ground level at the release", "--at", "405000,300000", "--set", "cloud.on_route=false")]
    public void Bad_input_is_refused_with_the_remedy(string expected, params string[] args)
    {
        var ran = Ran.Command(["cloud", _study, .. args]);

        Assert.Equal(2, ran.Code);
        Assert.Contains(expected, ran.Error);
    }

    [Theory]
    [InlineData("cloud", "cloud.wind_from_deg=90", "there is no wind")]
    [InlineData("cloud", "consequence.co2.escaping_share=0.5", "cloud does not use it")]
    [InlineData("cloud", "failure.basis=historical", "whatever its likelihood")]
    [InlineData("cloud", "zone.spacing_m=100", "cloud does not use it")]
    [InlineData("transect", "cloud.wind_ms=3", "transect does not use it")]
    public void A_key_with_no_effect_is_named(string command, string setting, string why)
    {
        var result = Ran.Command(command, _study, "--set", "cloud.chainage_m=1000", "--set", setting, "--json").Json;

        Assert.Contains(Notices(result), notice => notice.Contains(setting.Split('=')[0]) && notice.Contains(why));
    }

    [Fact]
    public void Gas_beyond_the_population_data_is_a_warning()
    {
        _scratch.Write("coverage.csv", "wkt\n\"POLYGON ((398000 299250, 402000 299250, 402000 302000, 398000 302000, 398000 299250))\"\n");

        Assert.Contains("warning: Harmful gas reaches land beyond", Ran.Command("cloud", _study, "--chainage", "1000").Error);
    }

    [Fact]
    public void The_grids_hold_what_the_places_say()
    {
        var result = Cloud("--chainage", "1000", "--out", _scratch.PathOf("out"), "--formats", "geotiff");

        // Read back as if it were ground levels, the peak at the centre of the school's cell is the school's.
        var peak = StudyFile.Load(_study, $"elevation.file='{_scratch.PathOf("out/peak_percent.tif")}'").Data.Elevation;
        var school = result.GetProperty("places").EnumerateArray().Single(place => place.GetProperty("kind").GetString() == "site");
        Close.To(school.GetProperty("peak_percent").GetDouble(), peak.At(400_025, 299_625).Value, 1e-6);
        Assert.Equal(5, Directory.GetFiles(_scratch.PathOf("out"), "*.tif").Length);
    }

    [Fact]
    public void A_name_stays_text_in_the_report()
    {
        Valley.Write(_scratch, "<script>alert(1)</script>");

        Cloud("--chainage", "1000", "--out", _scratch.PathOf("out"), "--formats", "html");

        var page = File.ReadAllText(_scratch.PathOf("out/report.html"));
        Assert.Contains("&lt;script&gt;alert(1)", page);
        Assert.DoesNotContain("<script>alert", page);
        Assert.Contains("Shaded relief", page);
        Assert.Contains(NotValidated, page[..page.IndexOf("</section>", StringComparison.Ordinal)]);
    }

    [Fact]
    public void A_near_miss_is_in_the_answer_and_lone_homes_do_not_bury_it()
    {
        var home = new ExposedPlace { Name = "Home", Kind = CloudPlaceKind.Dwellings, PeakPercent = 2, ArrivalS = 300, PeopleReached = 3 };
        var village =
            new ExposedPlace { Name = "Lowby", Kind = CloudPlaceKind.Area, PeakPercent = 3.6, ArrivalS = 420, PeopleReached = 90 };
        var result =
            new CloudResult { ArrivalPercent = 1, HarmPercent = 4, ReachM = 900, Places = [.. Enumerable.Repeat(home, 30), village] };

        var shown = new CloudJob().Present(result);

        Assert.EndsWith("Lowby has up to 3.6%, from 7 min on.", shown.Headline);
        Assert.Equal(Tone.Caution, shown.Tone);
        Assert.Equal(
            [("30 lone homes and hamlets", 90.0), ("Lowby", 90.0)],
            shown.Tables[1].Table.Rows.Select(row => ((string)row[0], (double)row[2])));
        Assert.Equal(31, shown.Tables.Single(table => table.Table.Name == "places").Table.Rows.Count);
    }

    [Fact]
    public void The_hilly_sample_passes_on_flat_ground_and_its_dale_flags_one_route()
    {
        var sample = Repository.PathOf("samples/dale/study.toml");
        string[] Verdicts(string setting) =>
            [.. Ran.Command("screen", sample, "--set", setting, "--json").Json.GetProperty("routes").EnumerateArray()
                .Select(route => $"{route.GetProperty("name")}: {route.GetProperty("verdict")}")];

        Assert.Equal(["Dale Head: clear", "North Moor: clear"], Verdicts("elevation="));
        Assert.Equal(["Dale Head: full_qra", "North Moor: clear"], Verdicts("failure.other_bases=false"));
    }

    [Fact]
    public void A_run_can_be_cancelled_part_way()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Watcher(step => stop.Cancel());

        Assert.ThrowsAny<OperationCanceledException>(
            () => CloudFollower.Run(StudyFile.Load(_study, "cloud.chainage_m=1000"), progress, stop.Token));
        Assert.InRange(progress.Last.Done, 0.01, 0.2);
    }

    private static IEnumerable<string> Notices(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Select(notice => notice.GetProperty("text").GetString());

    private JsonElement Cloud(params string[] args) => Ran.Command(["cloud", _study, "--json", .. args]).Json;

    private sealed class Watcher(Action<JobProgress> told) : IProgress<JobProgress>
    {
        public JobProgress Last { get; private set; }

        public void Report(JobProgress value)
        {
            Last = value;
            told(value);
        }
    }
}
