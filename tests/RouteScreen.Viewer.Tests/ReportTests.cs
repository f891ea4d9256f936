using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using RouteScreen.Reporting.Plots;
using SkiaSharp;

namespace RouteScreen.Viewer.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly IJob Screen = Jobs.Named("screen");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static string Report(Study study, Func<Presentation, Presentation> change = null)
    {
        var result = Screener.Run(study).AsSaved();
        var shown = Screen.Present(result);
        using var page = new StringWriter();
        HtmlReport.Write(page, result, change?.Invoke(shown) ?? shown);
        return page.ToString();
    }

    private Study Small() => StudyFile.Load(SmallStudy.Write(_scratch));

    private Presentation Shown() => Screen.Present(Screener.Run(Small()));

    [Fact]
    public void The_verdict_comes_first_and_the_basis_last_and_nothing_is_fetched()
    {
        var page = Report(Small());

        string[] order =
        [
            "Document number", "<nav>", "Far passes the screening", "<h3>The pipe and the basis", "<h3>Warnings", "<h3>Limits",
            "<h2>Route comparison", "<h2>Map", "<h2>Route: Far", "Rolling EV: Far", "5,000 people", "Close-up of Ashby", "Risk transect",
            "EV against separation", "Allowable density", "<h2>Method and terms", "<h2>Data and credit",
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(_scratch.PathOf("towns.csv")))),
            "screening.threshold",
        ];
        var places = order.Select(text => page.IndexOf(text, StringComparison.Ordinal)).ToArray();
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.All(Regex.Matches(page, "(?:src=\"|href=\"|url\\()(.{5})"), link => Assert.Matches("^(data:|#)", link.Groups[1].Value));
        Assert.Distinct(Regex.Matches(page, " id=\"([^\"]+)\"").Select(id => id.Groups[1].Value));
    }

    [Fact]
    public void A_name_that_looks_like_code_stays_text()
    {
        var hostile = StudyFile.Load(SmallStudy.Write(_scratch, SmallStudy.Hostile, SmallStudy.Hostile, SmallStudy.Hostile));
        var page = Report(hostile, shown => shown with
        {
            Plots = [.. shown.Plots, shown.Plots[0] with { YLines = [(1e-8, new Symbol(SmallStudy.Hostile + "\u0001", Palette.Ink))] }],
        });

        Assert.DoesNotContain("<script", page);
        Assert.Contains($"<h1>{WebUtility.HtmlEncode(SmallStudy.Hostile)}</h1>", page);
    }

    [Fact]
    public void The_page_is_the_same_in_any_locale()
    {
        var (plain, was) = (Report(Small()), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            Assert.Equal(plain, Report(Small()));
        }
        finally
        {
            CultureInfo.CurrentCulture = was;
        }
    }

    [Fact]
    public void A_huge_result_gives_a_small_page_that_counts_what_it_leaves_out()
    {
        var many = Enumerable.Range(0, 5000)
            .Select(place => new ShownFinding("Site", Invariant($"Site {place}"), "Full QRA", Tone.Bad, "Too near.",
                () => Shapes.Point(400000 + place, 298000)));

        var page = Report(Small(), shown => shown with { Findings = [.. many] });

        Assert.Matches(@"The first \d+ of 5,000 findings are shown\. The rest, .*: Full QRA \(4,9\d\d\)", page);
        Assert.InRange(page.Length, 0, 3_000_000);
    }

    [Fact]
    public void Strips_cut_the_area_into_bands_of_equal_width()
    {
        // The square lies from 100 to 1,100 m off a straight route, so each 50 m band of it is 5 ha.
        var strips = Shown().Findings.Single(finding => finding.Name == "Ashby").CloseUp[0].Data.Shapes;

        Assert.Equal(20, strips.Count(strip => strip.Area > 1));
        Assert.All(strips.Take(20), strip => Close.To(50_000, strip.Area, 0.001));
    }

    [Fact]
    public void Exported_buffers_and_corridors_have_the_separation_distances()
    {
        // s = L ln(density x 1,000 m x A x L / allowance), for A exp(-y / L).
        var (type1M, type2M) = (500 * Math.Log(8e-4 * 1000 * 1e-7 * 500 / 2.5e-5), 500 * Math.Log(32e-4 * 1000 * 1e-7 * 500 / 2.5e-5));
        var layers = Shown().Layers.Where(layer => layer.Exported).ToDictionary(layer => layer.Data.Table.Name, layer => layer.Data.Shapes);

        Close.To(1e6 + 4000 * type2M + Math.PI * type2M * type2M, layers["separation_buffers"].Single().Area, 0.005);
        Close.To(2 * 6000 * type1M + Math.PI * type1M * type1M, layers["corridors"][0].Area, 0.005);
        Close.To(12_000, layers["route_ev"].Sum(piece => piece.Length), 1e-9);
    }

    [Fact]
    public void The_curves_of_EV_and_allowable_density_follow_the_closed_form()
    {
        var plots = Shown().Plots.ToDictionary(plot => plot.Title);

        Assert.All(plots["EV against separation"].Series[0].Points, point => Close.To(4e-5 * Math.Exp(-point.X / 500), point.Y, 0.01));
        Assert.All(plots["Allowable density against separation"].Series[0].Points,
            point => Close.To(20 * Math.Exp(point.X / 500), point.Y, 0.01));
    }

    [Fact]
    public void Every_flagged_stretch_of_the_sample_has_a_finding_that_needs_action()
    {
        var study = StudyFile.Load(Repository.PathOf("samples/wolds/study.toml"));
        var result = Screener.Run(study);
        var findings = Screen.Present(result).Findings;

        Assert.Contains(result.Routes, route => route.FullQra.Count > 0);
        Assert.All(result.Routes, route => Assert.All(route.FullQra, stretch => Assert.Contains(findings, finding =>
            finding.Route == route.Name && finding.Tone == Tone.Bad && finding.ChainageM >= stretch.FromM
                && finding.ChainageM <= stretch.ToM)));
    }

    [Fact]
    public void Thinning_a_long_series_keeps_a_peak_of_one_point()
    {
        (double, double)[] points = [.. Enumerable.Range(0, 100_000).Select(place => ((double)place, place == 54_321 ? 9.0 : 1))];

        var drawn = SeriesPoints.Of(new PlotSeries(new Symbol("", Palette.Ink), points)).ToList();

        Assert.InRange(drawn.Count, 2, 5000);
        Assert.Contains((54_321.0, 9.0), drawn);
    }

    [Fact]
    public void Map_text_is_drawn_in_the_embedded_typeface()
    {
        using var font = Lettering.Font(12);

        Assert.StartsWith("Inter", font.Typeface.FamilyName);
        Assert.True(font.ContainsGlyphs("Ynys Môn Łódź Ŵ × ° … ·"));
    }

    [Fact]
    public void The_ramp_darkens_steadily_so_it_reads_without_colour()
    {
        var lightness = Enumerable.Range(0, 21).Select(step => SKColor.Parse(Palette.Ramp(step / 20.0)))
            .Select(colour => 0.2126 * colour.Red + 0.7152 * colour.Green + 0.0722 * colour.Blue).ToArray();

        Assert.Equal(lightness.OrderDescending().Distinct(), lightness);
    }
}
