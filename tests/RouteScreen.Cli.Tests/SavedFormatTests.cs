using System.Text.Json.Nodes;
using RouteScreen.IO;

namespace RouteScreen.Cli.Tests;

/// <summary>Saved holds a study and results as a release wrote them. They are never edited: a new format adds a folder.</summary>
public class SavedFormatTests
{
    private static readonly string Saved = Repository.PathOf("tests/RouteScreen.Cli.Tests/Saved");

    public static TheoryData<string> Results =>
        [.. Directory.GetFiles(Saved, "*.json", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Saved, path))];

    [Theory]
    [MemberData(nameof(Results))]
    public void A_released_result_opens_whole(string name)
    {
        var path = Path.Combine(Saved, name);

        var reopened = JsonNode.Parse(ResultFile.ToJson(ResultFile.Load(path)));

        Assert.Empty(Leaves(JsonNode.Parse(File.ReadAllText(path))).Except(Leaves(reopened)));
    }

    [Fact]
    public void A_released_study_opens_and_keeps_every_key()
    {
        var recorded = JsonNode.Parse(File.ReadAllText(Path.Combine(Saved, "format-1/screen.json")))["settings"];

        var study = StudyFile.Load(Path.Combine(Saved, "format-1/study.toml"));

        Assert.Equal((string)recorded["name"], study.Name);
        Assert.Empty(
            File.ReadAllLines(Path.Combine(Saved, "format-1/keys.txt"))
                .Except(Ran.Command("keys").Out.Split('\n').Select(line => line.Split(" = ")[0])));
    }

    private static IEnumerable<string> Leaves(JsonNode node) => node switch
    {
        JsonObject table =>
            table.SelectMany(field => field.Value is null ? [$"{table.GetPath()}.{field.Key} = null"] : Leaves(field.Value)),
        JsonArray items => items.Where(item => item is not null).SelectMany(Leaves).Append($"{items.GetPath()} has {items.Count}"),
        _ => [$"{node.GetPath()} = {node.ToJsonString()}"],
    };
}
