using RouteScreen.Validation;

namespace RouteScreen.Analysis.Tests.Validation;

public class ValidationTests
{
    public static TheoryData<string> Titles =>
        [.. Section.All.Where(section => section.CanRun(new Inputs())).Select(section => section.Title)];

    [Theory]
    [MemberData(nameof(Titles))]
    public void Every_figure_is_in_its_band_or_is_an_admitted_miss(string title)
    {
        var checks = Section.All.Single(section => section.Title == title).Checks(new Inputs()).ToArray();

        Assert.NotEmpty(checks);
        Assert.All(checks, check => Assert.True(
            double.IsFinite(check.Computed) && check.Holds == (check.KnownMiss is null),
            Invariant($"{check.Case}: {check.Computed:G5} against {check.Reference:G5}, {check.Band?.Text}. {check.KnownMiss}")));
    }

    [Fact]
    public void A_section_whose_data_is_not_given_keeps_its_figures()
    {
        var old = $"# Old\n\n## {new ShockTubeSection().Title}\n\nEarlier figures.\n\n## Gone\n\nStale.\n";
        var page = Page.Write(new Inputs(), old, only: "decompression");

        Assert.Contains("Earlier figures.", page);
        Assert.DoesNotContain("Stale.", page);
    }
}
