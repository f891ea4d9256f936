using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.IO.Tests.Writers;

public sealed class ResultFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("screen", "wolds")]
    [InlineData("classify", "prairie")]
    [InlineData("advise", "estate")]
    public void A_saved_result_loads_as_its_own_type_with_nothing_lost(string command, string sample)
    {
        var study = StudyFile.Load(Repository.PathOf($"samples/{sample}/study.toml"));
        JobResult result = command switch
        {
            "screen" => Screener.Run(study),
            "classify" => Classifier.Run(study),
            _ => PlanningAdviser.Run(study),
        };

        ResultFile.Save(result, _scratch.PathOf("new/result.json"));
        var loaded = ResultFile.Load(_scratch.PathOf("new/result.json"));

        Assert.IsType(result.GetType(), loaded);
        Assert.Equal(ResultFile.ToJson(result), ResultFile.ToJson(loaded));
    }

    [Fact]
    public void Every_public_result_type_can_be_loaded() => Assert.Equal(
        typeof(JobResult).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(JobResult))).Select(type => type.Name).Order(),
        ResultFile.Types.Values.Select(type => type.Name).Order());

    [Theory]
    [InlineData("{\"format\": 2, \"command\": \"screen\"}", "has result format 2")]
    [InlineData("{\"format\": 1, \"command\": \"dance\"}", "does not have")]
    [InlineData("{\"format\": 1, \"command\": \"classify\"}", "not a whole")]
    [InlineData("{\"format\": 1, \"command\": \"classify\", \"routes\": null}", "not a whole")]
    [InlineData("{\"format\": 1, \"comm", "not a whole")]
    [InlineData("{\"type\": \"FeatureCollection\"}", "not a RouteScreen result")]
    [InlineData("[]", "not a RouteScreen result")]
    public void Anything_else_is_refused_by_name(string text, string reason)
    {
        var path = _scratch.Write("result.json", text);

        var message = Assert.Throws<InputException>(() => ResultFile.Load(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(reason, message);
    }
}
