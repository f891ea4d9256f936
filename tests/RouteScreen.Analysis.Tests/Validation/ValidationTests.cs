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
    public void The_page_is_current()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/validation.md"));

        // If this fails, run the command that the page gives.
        Assert.Equal(Page.Write(new Inputs(), page), page);
    }

    [Fact]
    public void A_section_whose_data_is_not_given_keeps_its_figures_and_they_are_counted()
    {
        const string Rows = """
            | A | measurement | 1 | 1 | 1.000 | ±20% | met |
            | B | measurement | 1 | 2 | 2.000 | ±20% | **missed** too high |
            | C | measurement | 1 | 2 | 2.000 | ±200%, regression limit | within limit |
            | D | measurement | 1 | 3 | 3.000 | ±20% | **missed** |
            """;
        var old = $"# Old\n\n## {new ShockTubeSection().Title}\n\nOld words.\n\n{Rows}\n\n## Gone\n\n| Stale |\n";
        var page = Page.Write(new Inputs(), old, only: "decompression");

        Assert.Contains(Rows, page);
        Assert.Contains("| measurement | An experiment | 4 | 1 | 1 | 2 | 0 |", page);
        Assert.DoesNotContain("Stale", page);
        Assert.DoesNotContain("Old words", page);
    }
}
