namespace RouteScreen.Cli.Tests;

public sealed class NoticeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_terminal_ends_with_the_answer_and_the_decisive_notices()
    {
        var notices = Ran.Command("screen", Ran.Sample, "--json").Json.GetProperty("notices").EnumerateArray()
            .ToLookup(notice => notice.GetProperty("level").GetString(), notice => notice.GetProperty("text").GetString());
        using var both = new StringWriter { NewLine = "\n" };

        Commands.Run(["screen", Ran.Sample], new Terminal(both, both));

        var lines = both.ToString().TrimEnd().Split('\n');
        var ending = lines.SkipWhile(line => !line.Contains("Southern passes the screening")).Where(line => line.Contains("warning: "));
        Assert.Equal(notices["decisive"].Select(text => $"warning: {text}"), ending);
        Assert.StartsWith("warning: ", lines[^1]);
        Assert.NotEmpty(notices["note"]);
        Assert.All(notices["note"], text => Assert.DoesNotContain(text, both.ToString()));
        Assert.All(notices["note"], text => Assert.Contains(text, Ran.Command("screen", Ran.Sample, "--notices").Error));
    }

    [Fact]
    public void The_conditions_and_the_other_bases_stand_beside_the_verdict()
    {
        var ran = Ran.Command("screen", Ran.Sample, "--route", "Southern", "--set", "risk.transect=");

        var answer = ran.Out[ran.Out.LastIndexOf("\n\n", StringComparison.Ordinal)..].ReplaceLineEndings("");
        Assert.Matches("Southern .* new-build failure rates.* ensure: a wall over 15 mm.*On historical rates .* km of Southern", answer);
    }

    [Theory]
    [InlineData("screen")]
    [InlineData("qra")]
    public void A_failure_key_cannot_act_on_an_imported_transect_and_is_named(string command) =>
        Assert.Matches("warning: No effect.*failure.area_type", Ran.Command(command, Ran.Sample, "--set", "failure.area_type=S").Error);

    [Fact]
    public void A_saved_transect_is_not_taken_silently_for_another_pipe()
    {
        string[] pipe = ["--set", "risk.transect=", "--set", "pipeline.wall_mm=12"];
        Ran.Command(["transect", Ran.Sample, .. pipe, "--out", _scratch.PathOf("saved"), "--formats", "csv"]);
        string[] screen = ["screen", Ran.Sample, "--transect", _scratch.PathOf("saved/transect.csv"), "--set"];

        Assert.DoesNotContain("not the table for this", Ran.Command([.. screen, "pipeline.wall_mm=12"]).Error);
        Assert.Contains("not the table for this", Ran.Command([.. screen, "pipeline.wall_mm=11"]).Error);
    }

    [Fact]
    public void An_existing_line_on_top_of_a_route_doubles_its_worst_kilometre()
    {
        var route = _scratch.Write("route.csv", "x,y\n420000,340000\n430000,340000\n");
        var homes = _scratch.Write("homes.csv", "x,y,people\n425000,340300,50\n");
        string[] screen =
        [
            "screen", "--routes", route, "--dwellings", homes, "--crs", "EPSG:27700", "--json",
            "--transect", Repository.PathOf("samples/wolds/transect.csv"),
        ];
        static double WorstKm(Ran ran) => ran.Json.GetProperty("routes")[0].GetProperty("worst_km").GetProperty("ev").GetDouble();

        Close.To(2 * WorstKm(Ran.Command(screen)), WorstKm(Ran.Command([.. screen, "--existing", route])), 0.01);
    }
}
