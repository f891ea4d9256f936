using System.Text.Json;
using System.Text.RegularExpressions;

namespace RouteScreen.Cli.Tests;

public partial class ReadmeExampleTests
{
    [Fact]
    public void Find_classify_and_qra_agree_about_the_best_route()
    {
        using var scratch = new Scratch();
        var study = Repository.PathOf("samples/wolds/new-line.toml");
        var name = Chosen().Match(File.ReadAllText(Repository.PathOf("README.md"))).Groups[1].Value;
        string[] quick = ["--json", "--set", "failure.other_bases=false"];
        string[] chosen = [study, "--routes", scratch.PathOf("routes.geojson"), "--route", name, .. quick];

        string[] ends = ["--start", "420800,343000", "--end", "443200,350600"];
        var found = Ran.Command(["find", study, .. ends, "--out", scratch.Folder, "--formats", "json", .. quick]).Json;
        var classified = Items(Ran.Command(["classify", .. chosen]).Json, "routes").Single();
        var assessed = Items(Ran.Command(["qra", .. chosen, "--set", "qra.sensitivity=false"]).Json, "routes").Single();

        var best = Items(found, "routes").Single(route => route.GetProperty("rank").GetInt32() == 1);
        Assert.Equal(name, best.GetProperty("name").GetString());
        Assert.Empty(Items(classified, "infringements"));
        var heavier = Items(best.GetProperty("cost"), "items").Single(item => item.GetProperty("item").GetString() == "heavier_wall");
        var tooThin = Items(classified.GetProperty("classes"), "pd8010").Where(stretch => !stretch.GetProperty("meets").GetBoolean());
        Assert.Equal(heavier.GetProperty("length_m").GetDouble(), tooThin.Sum(LengthM), 1.0);
        Assert.Equal(Items(best, "full_qra").Select(LengthM), Items(assessed, "stretches").Select(LengthM), (a, b) => Math.Abs(a - b) < 1);
    }

    private static IEnumerable<JsonElement> Items(JsonElement parent, string list) => parent.GetProperty(list).EnumerateArray();

    private static double LengthM(JsonElement stretch) =>
        stretch.GetProperty("to_m").GetDouble() - stretch.GetProperty("from_m").GetDouble();

    [GeneratedRegex("classify samples/wolds/new-line.toml .* --route \"([^\"]+)\"")]
    private static partial Regex Chosen();
}
