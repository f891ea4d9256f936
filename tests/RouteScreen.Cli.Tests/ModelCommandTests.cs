using Microsoft.Data.Sqlite;
using RouteScreen.IO;

namespace RouteScreen.Cli.Tests;

/// <summary>The files that transect and qra write, read back as their users would.</summary>
public class ModelCommandTests
{
    /// <summary>Invented weather.</summary>
    private const string Hours = "wind_m_s,wind_from_deg,stability,period\n5,270,D,day\n2,90,F,night\n";

    private static readonly string[] BuiltIn = [Ran.Sample, "--set", "risk.transect=", "--json"];

    [Fact]
    public void The_saved_transect_imports_to_the_same_screening()
    {
        using var scratch = new Scratch();
        var saved = Ran.Command(["transect", .. BuiltIn, "--walls", "19.1,25", "--out", scratch.Folder, "--formats", "csv"]);

        var computed = Ran.Command(["screen", .. BuiltIn]).Json;
        var imported = Ran.Command("screen", Ran.Sample, "--transect", scratch.PathOf("transect.csv"), "--json").Json;

        Assert.Equal(computed.GetProperty("routes").GetRawText(), imported.GetProperty("routes").GetRawText());
        Assert.Equal(computed.GetProperty("separation_m").GetRawText(), saved.Json.GetProperty("separation_m").GetRawText());
        Assert.Equal(3, File.ReadAllLines(scratch.PathOf("sweep.csv")).Length);
        Assert.Equal(saved.Out.TrimEnd(), ResultFile.ToJson(ResultFile.Load(scratch.PathOf("result.json"))));
    }

    [Theory]
    [InlineData("failure.basis=", "new-build")]
    [InlineData("pipeline.dry=false", "historical")]
    [InlineData("failure.basis=us-experience", "us-experience")]
    public void The_transect_names_its_basis(string change, string basis) =>
        Assert.Equal(basis, Ran.Command(["transect", .. BuiltIn, "--set", change]).Json.GetProperty("basis").GetString());

    [Fact]
    public void Confirming_the_basis_and_giving_real_weather_leave_less_in_doubt()
    {
        using var scratch = new Scratch();
        string[] keys = ["failure.basis=new-build", "pipeline.dry=true", $"consequence.weather_file={scratch.Write("hours.csv", Hours)}"];

        var result = Ran.Command(["transect", .. BuiltIn, .. keys.SelectMany(key => new[] { "--set", key })]).Json;

        Assert.Contains("basis_conditions", result.GetProperty("notices").GetRawText());
        Assert.DoesNotContain("failure.basis,", result.GetProperty("notices").GetRawText());
        Assert.DoesNotContain("pipeline.dry", result.GetProperty("notices").GetRawText());
        Assert.DoesNotContain("consequence.weather", result.GetProperty("unconfirmed").GetRawText());
    }

    [Fact]
    public void No_output_replaces_the_weather_file()
    {
        using var scratch = new Scratch();
        var hours = scratch.Write("transect.csv", Hours);

        var ran = Ran.Command(
            ["transect", .. BuiltIn, "--set", $"consequence.weather_file={hours}", "--out", scratch.Folder, "--formats", "csv"]);

        Assert.Equal(2, ran.Code);
        Assert.Contains("transect.csv", ran.Error);
        Assert.Equal(Hours, File.ReadAllText(hours));
    }

    [Fact]
    public void The_hand_over_pack_holds_the_pipe_and_everyone_within_reach()
    {
        using var scratch = new Scratch();
        var transect = scratch.Write("specialist.csv", "distance_m,resident\n0,5e-6\n150,2e-6\n300,0\n");

        var ran = Ran.Command(
            "qra", Repository.PathOf("samples/estate-fn/study.toml"), "--transect", transect, "--out", scratch.PathOf("out"), "--json");

        Assert.Equal("needs_specialist", ran.Json.GetProperty("routes")[0].GetProperty("stretches")[0].GetProperty("verdict").GetString());
        Assert.Equal(ran.Out.TrimEnd(), ResultFile.ToJson(ResultFile.Load(scratch.PathOf("out/result.json"))));
        using var pack = new SqliteConnection($"Data Source={scratch.PathOf("out/handover.gpkg")};Pooling=False");
        pack.Open();
        double Ask(string sql) => (double)new SqliteCommand(sql, pack).ExecuteScalar();
        Assert.Equal(38 * 4.4, Ask("select sum(people) from dwellings"), 1e-4); // Head counts are held in single precision.
        Assert.Equal(11.1, Ask("select wall_mm from pipe"));
    }
}
