using System.Text;
using System.Text.Json;

namespace RouteScreen.Cli.Tests;

/// <summary>A route 100 m south of a town of 5,000, in degrees so that a decision's place can be written by hand.</summary>
public sealed class DecisionsFileTests : IDisposable
{
    private const string Header = "decision,about,name,value,who,when,why,longitude,latitude\n";

    private readonly Scratch _scratch = new();
    private readonly string _study;

    public DecisionsFileTests()
    {
        _scratch.Write("transect.csv", "distance_m,resident\n" + string.Concat(Enumerable.Range(0, 13)
            .Select(row => Invariant($"{500 * row},{1e-7 * Math.Exp(-row)}\n"))));
        _scratch.Write("routes.csv", "name,wkt\nNear,\"LINESTRING (-1.05 53, -0.95 53)\"\n");
        _scratch.Write(
            "towns.csv",
            "name,people,wkt\nBéby,5000,\"POLYGON ((-1.01 53.001, -0.99 53.001, -0.99 53.01, -1.01 53.01, -1.01 53.001))\"\n");
        _scratch.Write("coverage.csv", "wkt\n\"POLYGON ((-1.3 52.8, -0.7 52.8, -0.7 53.2, -1.3 53.2, -1.3 52.8))\"\n");
        _study = _scratch.Write("study.toml", """
            crs = "EPSG:4326"
            risk = { transect = "transect.csv" }
            routes = { file = "routes.csv" }
            areas = { file = "towns.csv" }
            coverage = { file = "coverage.csv" }
            """);
    }

    public void Dispose() => _scratch.Dispose();

    private static double TotalEv(Ran ran) => ran.Json.GetProperty("routes")[0].GetProperty("total_ev").GetDouble();

    private static string[] States(JsonElement result) =>
        [.. result.GetProperty("decisions").EnumerateArray().Select(outcome => outcome.GetProperty("state").GetString())];

    private Ran Screen(params string[] more) => Ran.Command(["screen", _study, "--json", .. more]);

    [Theory]
    [InlineData("utf-8", Header + "head_count,area,Béby,2500,Checker,2026-01-05,Census,-1.0,53.005\n")]
    [InlineData("utf-16", "Decision\tAbout\tName\tValue\tWho\tWhen\tWhy\tLongitude\tLatitude\r\n"
        + "Head count\tArea\tBéby\t2500\tChecker\t05/01/2026\tCensus\t-1.0\t53.005\r\n")]
    [InlineData("latin1", "who;when;why;notes;decision;about;name;value;longitude;latitude\r\n"
        + "Checker;5.1.2026;Census;mine;head_count;area;Béby;2500,0;-1,001;53,005\r\n;;;;;;;;;\r\n")]
    public void The_file_beside_the_study_is_read_however_a_spreadsheet_saved_it(string encoding, string text)
    {
        var before = TotalEv(Screen());

        File.WriteAllText(_scratch.PathOf("decisions.csv"), text, Encoding.GetEncoding(encoding));

        Close.To(before / 2, TotalEv(Screen()), 1e-6);
    }

    [Theory]
    [InlineData("forget,area,Béby,1,Checker,2026-01-05,Census,-1,53.005", "is not known")]
    [InlineData("head_count,area,Béby,2500,,2026-01-05,Census,-1,53.005", "who")]
    [InlineData("head_count,area,Béby,0,Checker,2026-01-05,Census,-1,53.005", "above 0")]
    [InlineData("head_count,area,Béby,many,Checker,2026-01-05,Census,-1,53.005", "many")]
    [InlineData("flow,area,Béby,10,Checker,2026-01-05,Census,-1,53.005", "Set about to")]
    [InlineData("head_count,area,Béby,10,Checker,2026-01-05,Census,467000,345000", "degrees")]
    [InlineData("accept,area,Béby,,Checker,2026-01-05,Report 12,-1,53", "to_accept.csv")]
    public void A_bad_row_is_named_with_its_remedy(string row, string expected)
    {
        _scratch.Write("decisions.csv", Header + row + "\n");

        var ran = Screen();

        Assert.Equal(2, ran.Code);
        Assert.Matches(@"decisions\.csv, (row|line) 2", ran.Error);
        Assert.Contains(expected, ran.Error);
    }

    [Theory]
    [InlineData("decisions.csv")]
    [InlineData("decisions.xlsx")]
    public void A_table_of_that_name_which_is_not_read_is_named(string name)
    {
        _scratch.Write(name, "meeting,outcome\nMonday,agreed\n");

        Assert.Empty(States(Screen().Json));
        Assert.Contains($"warning: {name} lies beside the study", Ran.Command("screen", _study).Error);
        Assert.Contains($"warning: {name} lies beside the study", Ran.Command("assess", _study).Error);
    }

    [Fact]
    public void An_acceptance_of_a_cloud_lapses_when_it_reaches_more_people()
    {
        string[] dale = ["assess", Repository.PathOf("samples/dale/study.toml"), "--route", "Dale Head", "--fail-on-qra"];
        Ran.Command([.. dale, "--out", _scratch.PathOf("first"), "--formats", "csv"]);
        var rows = File.ReadAllText(_scratch.PathOf("first/to_accept.csv")).Replace(",0,,,,", ",0,Checker,2026-01-05,CFD study,");

        var same = Ran.Command([.. dale, "--decisions", _scratch.Write("same.csv", rows)]);
        var fewerThen = Ran.Command([.. dale, "--decisions", _scratch.Write("fewer.csv", rows.Replace("count=60 ", "count=6 "))]);

        Assert.Equal((0, 1), (same.Code, fewerThen.Code));
        Assert.Contains("have lapsed and their findings are open: Beckside Campsite", fewerThen.Error);
    }

    [Fact]
    public void Rows_of_to_accept_become_acceptances_once_they_are_signed()
    {
        Assert.Equal(0, Ran.Command("assess", _study, "--out", _scratch.PathOf("first"), "--formats", "csv").Code);
        var blank = File.ReadAllText(_scratch.PathOf("first/to_accept.csv"));
        _scratch.Write("decisions.csv", blank);
        Assert.Equal(1, Ran.Command("assess", _study, "--fail-on-qra").Code);

        _scratch.Write("decisions.csv", blank.Replace(",,,,", ",Checker,2026-01-05,QRA report 12,"));
        var ran = Ran.Command("assess", _study, "--fail-on-qra", "--compare", _scratch.PathOf("first/result.json"), "--json");

        Assert.All(States(ran.Json), state => Assert.Equal("applied", state));
        Assert.Contains(
            ran.Json.GetProperty("changes").EnumerateArray(),
            change => $"{change.GetProperty("now")}".StartsWith("accepted", StringComparison.Ordinal));
        Assert.Equal("full_qra", ran.Json.GetProperty("routes")[0].GetProperty("verdict").GetString());
        var said = Ran.Command("assess", _study).Out.ReplaceLineEndings(" ").Replace("  ", " ");
        Assert.Contains("QRA report 12", said);
        Assert.Contains("Not checked: the design codes and the terrain.", said);
    }
}
