using System.Text.RegularExpressions;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;

namespace RouteScreen.Cli.Tests;

public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")).Order();

    public static TheoryData<string> SampleCommands => [.. Pages.SelectMany(page => SampleCommand().Matches(File.ReadAllText(page)))
        .Select(match => match.Groups[1].Value.Trim()).Distinct()];

    [Fact]
    public void The_library_example_is_the_sample_and_runs()
    {
        using var scratch = new Scratch();

        var ran = Ran.Program("Library", [Ran.Sample, scratch.Folder]);

        Assert.Contains(
            File.ReadAllText(Repository.PathOf("samples/library/Program.cs")),
            File.ReadAllText(Repository.PathOf("docs/library.md")));
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("report.html")));
        Assert.StartsWith("1. Southern: Cleared", ran.Out);
        Assert.Equal(3, Assert.IsType<ScreeningResult>(ResultFile.Load(scratch.PathOf("result.json"))).Routes.Count);
    }

    [Theory]
    [MemberData(nameof(SampleCommands))]
    public void Each_command_that_the_manual_gives_for_a_sample_runs(string line)
    {
        using var scratch = new Scratch();
        var words = Word().Matches(line).Select(word => word.Value.Trim('"', '\'')).ToList();

        string Placed(string word, int i) => i > 0 && words[i - 1] == "--out" ? scratch.Folder
            : word.StartsWith("samples/", StringComparison.Ordinal) ? Repository.PathOf(word)
            : word;
        var ran = Ran.Command([.. words.Select(Placed)]);

        Assert.True(ran.Code == 0 || (ran.Code == 1 && words.Contains("--fail-on-qra")), ran.Error);
    }

    [Fact]
    public void The_key_reference_is_current() =>
        Assert.Equal(Ran.Command("keys", "--markdown").Out, File.ReadAllText(Repository.PathOf("docs/settings.md")));

    [Fact]
    public void Every_link_leads_to_a_file_and_every_page_is_in_the_README()
    {
        var links = Pages
            .SelectMany(page =>
                Link().Matches(File.ReadAllText(page))
                    .Select(link => (Page: page, To: Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)))))
            .ToList();

        Assert.All(links, link => Assert.True(Path.Exists(link.To), link.ToString()));
        Assert.All(
            Directory.GetFiles(Repository.PathOf("docs"), "*.md"),
            page => Assert.Contains((Repository.PathOf("README.md"), Path.GetFullPath(page)), links));
    }

    // A command that opens a window, or reads what an earlier one wrote, cannot run here.
    [GeneratedRegex(@"^\s*routescreen ((?!view)\w+ samples/(?:(?!--compare|results/|found/)[^#>|\\\n])*)(?:#.*)?$", RegexOptions.Multiline)]
    private static partial Regex SampleCommand();

    [GeneratedRegex("\"[^\"]*\"|'[^']*'|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();
}
