using System.Text.Json;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> AllCommands => [.. Jobs.All.Select(job => job.Command), "view", "init", "check", "keys"];

    public void Dispose() => _scratch.Dispose();

    private static string Layer(string name) => Repository.PathOf($"samples/wolds/{name}");

    [Fact]
    public void The_sample_shows_every_kind_of_finding()
    {
        var routes = Ran.Command("screen", Ran.Sample, "--json").Json.GetProperty("routes").EnumerateArray().ToList();

        string[] Values(string list, string field) =>
            [.. routes.SelectMany(route => route.GetProperty(list).EnumerateArray())
                .Select(found => found.GetProperty(field).GetString()).Distinct().Order()];
        Assert.Equal(["full_qra", "full_qra", "cleared"], routes.Select(route => route.GetProperty("verdict").GetString()));
        Assert.Equal(["cleared_by_closest", "cleared_by_strips", "full_qra"], Values("interactions", "verdict"));
        Assert.Equal(["cleared", "full_qra", "unscreened"], Values("sites", "verdict"));
        Assert.Equal(["crossing", "near", "parallel"], Values("roads", "relation"));
        Assert.Equal(["Rookery Farm"], Values("close_dwellings", "name"));
        Assert.Equal(["skirted"], Values("exceptional_cases", "kind"));
        Assert.Contains(routes, route => route.GetProperty("isolated").GetProperty("stretches").GetArrayLength() > 0);
        Assert.Contains(routes, route => route.GetProperty("worst_km_combined").GetProperty("ev").GetDouble() >= 1e-4);
    }

    [Fact]
    public void The_summary_names_the_best_route_and_why_the_others_fail()
    {
        var ran = Ran.Command("screen", Ran.Sample);

        Assert.Equal(0, ran.Code);
        Assert.Contains("Southern passes the screening", ran.Out);
        Assert.Contains("M99", ran.Out);
        Assert.Contains("Highfield Caravan Park (no head count)", ran.Out);
    }

    [Fact]
    public void Fail_on_qra_exits_1_only_when_one_is_needed()
    {
        string[] quiet =
        [
            "screen", "--routes", Layer("routes.geojson"), "--areas", Layer("settlements.geojson"),
            "--coverage", Layer("coverage.geojson"), "--transect", Layer("transect.csv"), "--fail-on-qra",
        ];

        Assert.Equal(1, Ran.Command(quiet).Code);
        Assert.Equal(0, Ran.Command([.. quiet, "--set", "screening.threshold=1e-3"]).Code);
    }

    [Fact]
    public void Fail_on_qra_warns_where_it_cannot_act()
    {
        var ran = Ran.Command("classify", Ran.Sample, "--fail-on-qra");

        Assert.Equal(0, ran.Code);
        Assert.Contains("--fail-on-qra has no effect", ran.Error);
    }

    [Fact]
    public void A_result_records_its_format_settings_and_inputs()
    {
        var result = Ran.Command("screen", Ran.Sample, "--json", "--set", "screening.roads.minor.daily_flow=900").Json;

        var minor = result.GetProperty("settings").GetProperty("screening").GetProperty("roads").GetProperty("minor");
        var format = result.GetProperty("format").GetInt32();
        Assert.Equal((1, 900, 1), (format, minor.GetProperty("daily_flow").GetInt32(), minor.GetProperty("lanes_each_way").GetInt32()));
        Assert.Contains(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Layer("dwellings.csv")))),
            result.GetProperty("inputs").EnumerateArray().Select(input => input.GetProperty("sha256").GetString()));
        Assert.DoesNotContain("minor.daily_flow", result.GetProperty("unconfirmed").GetRawText());
    }

    [Fact]
    public void Out_writes_the_result_tables_maps_and_report()
    {
        var ran = Ran.Command("screen", Ran.Sample, "--out", _scratch.Folder, "--json");

        Assert.Equal(ran.Out.Trim(), File.ReadAllText(_scratch.PathOf("result.json")).Trim());
        Assert.All(
            ["report.html", "findings.csv", "rolling_ev.csv", "tables.xlsx", "layers.gpkg", "routes.geojson"],
            name => Assert.True(File.Exists(_scratch.PathOf(name)), name));
    }

    [Fact]
    public void Out_never_replaces_an_input()
    {
        var routes = _scratch.Write("routes.geojson", File.ReadAllText(Layer("routes.geojson")));

        var ran = Ran.Command("screen", Ran.Sample, "--routes", routes, "--out", _scratch.Folder, "--formats", "geojson");

        Assert.Equal((2, File.ReadAllText(Layer("routes.geojson"))), (ran.Code, File.ReadAllText(routes)));
    }

    [Theory]
    [InlineData("routescreen init", "screen")]
    [InlineData("--jsno", "screen", "--jsno")]
    [InlineData("scren", "scren")]
    [InlineData("missing.toml", "screen", "missing.toml")]
    [InlineData("screening.allowance", "screen", "SAMPLE", "--set", "screening.alowance=1e-5")]
    [InlineData("screening.allowance", "screen", "SAMPLE", "--set", "screening.allowance=-1")]
    [InlineData("no routes", "screen", "SAMPLE", "--set", "routes=")]
    [InlineData("not a format", "screen", "SAMPLE", "--out", "unused", "--formats", "pdf")]
    [InlineData("--start", "find", "SAMPLE")]
    [InlineData("\"Direct\"", "find", "SAMPLE", "--improve", "Eastern")]
    public void Bad_input_exits_2_with_a_remedy_and_no_stack_trace(string message, params string[] args)
    {
        var ran = Ran.Command([.. args.Select(arg => arg == "SAMPLE" ? Ran.Sample : arg)]);

        Assert.Equal((2, ""), (ran.Code, ran.Out));
        Assert.Contains(message, ran.Error);
        Assert.DoesNotContain("   at ", ran.Error);
    }

    [Theory]
    [InlineData("--areas", "\"LINESTRING (424000 342000, 425000 342000, 425000 342300, 424000 342300, 424000 342000)\"", 1)]
    [InlineData("--areas", "POINT (424500 342200)", 2)]
    [InlineData("--roads", "\"POLYGON ((424000 341000, 424030 341000, 424030 342500, 424000 342500, 424000 341000))\"", 1)]
    public void A_feature_of_the_wrong_shape_is_not_passed_over(string flag, string shape, int code)
    {
        var routes = _scratch.Write("routes.csv", "name,wkt\nR,\"LINESTRING (421000 342100, 428000 342100)\"\n");
        var layer = _scratch.Write(
            "layer.csv",
            "name,class,population,wkt\nFar,minor,5,\"POLYGON ((440000 350000, 440100 350000, 440100 350100, 440000 350000))\"\n"
                + $"Near,motorway,30000,{shape}\n");

        var ran = Ran.Command("screen", Ran.Sample, "--routes", routes, "--set", "dwellings=", flag, layer, "--fail-on-qra");

        Assert.Equal(code, ran.Code);
        Assert.Contains("Near", ran.Out + ran.Error);
    }

    [Fact]
    public void A_name_cannot_drive_the_terminal()
    {
        var routes = _scratch.Write("routes.geojson", File.ReadAllText(Layer("routes.geojson")).Replace("Southern", "[red]S\\u001b[2J[/"));

        var ran = Ran.Command("screen", Ran.Sample, "--routes", routes);

        Assert.Contains("[red]S\ufffd[2J[/", ran.Out);
        Assert.DoesNotContain('\u001b', ran.Out + ran.Error);
    }

    [Theory]
    [MemberData(nameof(AllCommands))]
    public void Help_has_examples(string command)
    {
        var ran = Ran.Command(command, "--help");

        Assert.Equal(0, ran.Code);
        Assert.Contains($"Examples:\n  routescreen {command}", ran.Out);
    }

    [Fact]
    public void Init_writes_a_study_that_runs_and_replaces_nothing()
    {
        Assert.Equal(0, Ran.Command("init", _scratch.Folder).Code);

        var check = Ran.Command("check", _scratch.PathOf("study.toml"), "--json").Json;
        Assert.Equal(
            ["Direct", "Northern", "Southern"],
            check.GetProperty("routes").EnumerateArray().Select(route => route.GetProperty("name").GetString()));
        Assert.Contains("Southern passes the screening", Ran.Command("screen", _scratch.PathOf("study.toml")).Out);
        Assert.Equal(2, Ran.Command("init", _scratch.Folder).Code);
    }

    [Fact]
    public void Init_with_flags_names_the_users_files()
    {
        Ran.Command("init", _scratch.PathOf("mine.toml"), "--routes", Layer("routes.geojson"), "--areas", Layer("settlements.geojson"));

        var check = Ran.Command("check", _scratch.PathOf("mine.toml"));
        Assert.Contains("settlements.geojson", check.Out);
        Assert.Contains("fill in [pipeline]", check.Error);
        Assert.Contains("# [pipeline]", File.ReadAllText(_scratch.PathOf("mine.toml")));
    }

    [Fact]
    public void One_route_can_be_chosen_by_name()
    {
        var routes = Ran.Command("classify", Ran.Sample, "--route", "Southern", "--json").Json.GetProperty("routes");

        Assert.Equal("Southern", Assert.Single(routes.EnumerateArray()).GetProperty("name").GetString());
    }

    [Fact]
    public void Find_writes_only_its_own_routes_and_they_screen_the_same()
    {
        var found = Ran.Command(
            "find", Ran.Sample, "--start", "420800,343000", "--end", "430000,349500",
            "--json", "--out", _scratch.Folder, "--formats", "html").Json;

        var again = Ran.Command("screen", Ran.Sample, "--routes", _scratch.PathOf("routes.geojson"), "--json").Json;

        Assert.Equal(Names(found), Names(again));
        Assert.Equal("EPSG:27700", again.GetProperty("crs").GetProperty("id").GetString());
        Assert.Equal(3, found.GetProperty("candidates").GetArrayLength());
        Assert.All(found.GetProperty("routes").EnumerateArray().Zip(again.GetProperty("routes").EnumerateArray()), pair =>
        {
            Assert.Equal(pair.First.GetProperty("verdict").GetString(), pair.Second.GetProperty("verdict").GetString());
            Close.To(pair.First.GetProperty("total_ev").GetDouble(), pair.Second.GetProperty("total_ev").GetDouble(), 0.005);
        });

        static IEnumerable<string> Names(JsonElement result) =>
            result.GetProperty("routes").EnumerateArray().Select(route => route.GetProperty("name").GetString());
    }

    [Theory]
    [InlineData("screen")]
    [InlineData("classify")]
    [InlineData("find", "--start", "420800,343000", "--end", "427000,345000")]
    public void A_result_does_not_depend_on_the_number_of_threads(string command, params string[] more)
    {
        string[] args = [command, "samples/wolds/study.toml", "--json", .. more];

        var alone = Ran.Program("routescreen", args, ("DOTNET_PROCESSOR_COUNT", "1"));

        Assert.Equal((0, Ran.Program("routescreen", args, ("DOTNET_PROCESSOR_COUNT", "7")).Out), (alone.Code, alone.Out));
    }
}
