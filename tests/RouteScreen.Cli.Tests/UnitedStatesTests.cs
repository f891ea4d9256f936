using System.Text.Json;
using System.Text.RegularExpressions;

namespace RouteScreen.Cli.Tests;

/// <summary>A study in the United States, as its engineer meets it.</summary>
public sealed partial class UnitedStatesTests : IDisposable
{
    private static readonly string Sample = Repository.PathOf("samples/corn-belt/study.toml");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_federal_rule_leads_and_the_others_stay_in_the_result()
    {
        var ran = Ran.Command("classify", Sample, "--out", _scratch.Folder, "--formats", "csv");

        var direct = JsonElement.Parse(File.ReadAllText(_scratch.PathOf("result.json"))).GetProperty("routes")[0];
        Assert.Contains("falls short on 1 of 2 routes, under 49 CFR 195. The pipe is inside a setback at 4 places", Flat(ran.Out));
        Assert.Equal("cfr195", Assert.Single(direct.GetProperty("leading_codes").EnumerateArray()).GetString());
        Assert.NotEqual(0, direct.GetProperty("classes").GetProperty("pd8010").GetArrayLength());

        // People read feet, and the file keeps metres: the Voss farm is 40 ft from the pipe.
        Assert.Matches(@"Voss farm +home +40 +500", ran.Out);
        var rows = File.ReadAllLines(_scratch.PathOf("setback_breaches.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(40, Math.Round(JsonElement.Parse(rows[1][Array.IndexOf(rows[0], "distance_m")]).GetDouble() / 0.3048));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("screen")]
    [InlineData("classify")]
    [InlineData("transect")]
    [InlineData("qra", "--route", "Direct", "--from", "10 mi", "--to", "11 mi", "--set", "qra.sensitivity=false")]
    public void Every_command_speaks_in_feet_and_miles_unless_told_otherwise(params string[] words)
    {
        string[] args = [words[0], Sample, .. words[1..], "--set", "failure.other_bases=false"];

        var american = Ran.Command(args).Out;
        var metric = Ran.Command([.. args, "--units", "metric"]).Out;

        Assert.Equal((true, false), (UsLength().IsMatch(american), MetricLength().IsMatch(american)));
        Assert.Matches(MetricLength(), metric);
    }

    [Theory]
    [InlineData("us", "pd8010", "set no FN criterion")]
    [InlineData("netherlands", "dutch", "no FN line since 2024")]
    public void A_country_with_no_FN_line_is_told_so(string country, string criterion, string words)
    {
        var ran = Ran.Command("qra", Ran.Sample, "--country", country, "--json");

        Assert.Equal(criterion, ran.Json.GetProperty("criterion").GetProperty("name").GetString());
        Assert.Contains(words, ran.Error);
    }

    [Fact]
    public void A_route_outside_the_data_has_no_figures_and_comes_last_but_does_not_pass()
    {
        var lines = Enumerable.Range(0, 13).Select(i => Invariant($"Line {i},\"LINESTRING (0 {20_000 * i}, 3000 {20_000 * i})\""));
        _scratch.Write("routes.csv", $"name,wkt\n{string.Join('\n', lines)}\n");
        _scratch.Write("towns.csv", "name,people,wkt\nArlo,900,\"POLYGON ((900 -90, 1200 -90, 1200 200, 900 200, 900 -90))\"\n");
        string[] args =
        [
            "screen", "--routes", _scratch.PathOf("routes.csv"), "--areas", _scratch.PathOf("towns.csv"), "--crs", "EPSG:5070",
            "--set", "input.max_scale_error=0.01", "--transect", Repository.PathOf("samples/wolds/transect.csv"), "--fail-on-qra",
        ];

        var network = Ran.Command(args);
        var alone = Ran.Command([.. args, "--route", "Line 1"]);

        Assert.Contains("1 of 13 routes does not pass, and there is no data for 12 more.", Flat(network.Out));
        Assert.Matches(@"─\s+Line 0 +Move the route.*\n Line \d+ +No data +[\d.]+ +[\d.]+ *\n", network.Out);
        Assert.Equal((1, true), (alone.Code, alone.Out.Contains("There is no population data for Line 1")));
    }

    // Near goes through the town. Far is 40 km from the only people known, so its EV of 0 says nothing.
    [Fact]
    public void An_assessment_never_prefers_a_route_with_no_data()
    {
        var routes = _scratch.Write("routes.csv", "name,wkt\nNear,\"LINESTRING (0 0, 3000 0)\"\nFar,\"LINESTRING (0 4e4, 3000 4e4)\"\n");
        var towns =
            _scratch.Write("towns.csv", "name,people,wkt\nArlo,900,\"POLYGON ((900 -90, 1200 -90, 1200 200, 900 200, 900 -90))\"\n");
        string[] args =
        [
            "assess", "--routes", routes, "--areas", towns, "--crs", "EPSG:5070",
            "--set", "input.max_scale_error=0.01", "--transect", Repository.PathOf("samples/wolds/transect.csv"),
        ];

        var both = Ran.Command(args);
        var alone = Ran.Command([.. args, "--route", "Far"]);

        Assert.Contains("Near is the best, because Far lies wholly outside the population data.", Flat(both.Out));
        Assert.Matches(@"\n +2 +Far +No data +[\d.]+ +0 +[\d.]+ *\n", both.Out);
        Assert.Contains("No route can be recommended: there is no population data for Far.", Flat(alone.Out));
    }

    // A square kilometre is a Type 3 area, which is guessed to hold thousands.
    [Theory]
    [InlineData("pop2020", 200, "", 2)]
    [InlineData("pop2020", 200_000, "", 2)]
    [InlineData("HOUSEHOLDS", 50, "", 2)]
    [InlineData("pop2020", 8000, "", 0)]
    [InlineData("pop2020", 200, "areas.columns.people=''", 0)]
    [InlineData("pop2020", 200, "areas.columns.people=pop2020", 0)]
    public void A_guess_at_head_counts_that_an_unread_column_belies_is_refused(string column, int count, string setting, int code)
    {
        var towns = _scratch.Write(
            "towns.csv",
            Invariant($"name,{column},wkt\nArlo,{count},\"POLYGON ((5e5 465e4, 501e3 465e4, 501e3 4651e3, 5e5 4651e3, 5e5 465e4))\"\n"));

        var ran =
            Ran.Command(["check", "--areas", towns, "--crs", "EPSG:32615", .. setting.Length > 0 ? ["--set", setting] : (string[])[]]);

        Assert.Equal((code, code == 2), (ran.Code, ran.Error.Contains($"its column \"{column}\" sums to")));
    }

    [Fact]
    public void A_cloud_that_runs_down_a_valley_could_affect_a_village_beyond_the_flat_distance()
    {
        // A pipe this small harms nobody 600 m away on flat ground.
        string[] args =
        [
            "classify", Valley.Write(_scratch), "--country", "us", "--json",
            "--set", "pipeline.diameter_mm=219", "--set", "pipeline.wall_mm=12",
            "--set", "zone.weather=[{wind_ms=0}]", "--set", "zone.spacing_m=1000",
        ];
        static JsonElement Liquid(Ran ran) => ran.Json.GetProperty("routes")[0].GetProperty("cfr195");

        var followed = Liquid(Ran.Command(args));
        var flat = Ran.Command([.. args, "--set", "classification.cfr195.terrain_ruptures=2"]);

        Assert.Contains("Lowby", followed.GetProperty("could_affect").ToString());
        Assert.DoesNotContain("Lowby", Liquid(flat).GetProperty("could_affect").ToString());
        Assert.Contains("raise classification.cfr195.terrain_ruptures to 3", flat.Error);
    }

    private static string Flat(string text) => string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"\d (ft|mi)\b|\((ft|mi)\)")]
    private static partial Regex UsLength();

    [GeneratedRegex(@"\d (m|km|barg|ha)\b|\((m|km|mm|barg|ha)\)")]
    private static partial Regex MetricLength();
}
