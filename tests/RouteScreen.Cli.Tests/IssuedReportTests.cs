using System.Net;
using System.Text.RegularExpressions;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>The report as a document: what is on paper, and what is left off it.</summary>
public sealed class IssuedReportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static string Html(JobResult result, Func<Presentation, Presentation> change = null)
    {
        var shown = Jobs.Present(result);
        using var page = new StringWriter();
        HtmlReport.Write(page, result, change?.Invoke(shown) ?? shown);
        return page.ToString();
    }

    /// <summary>The words that are printed, which leaves out whatever is folded away.</summary>
    private static string Printed(string html) => WebUtility.HtmlDecode(
        Regex.Replace(Regex.Replace(html, "<(details|style)>.*?</\\1>", "", RegexOptions.Singleline), "<[^>]+>", ""));

    private static string SectionOf(string html, string title) =>
        Printed(html.Split("</section>").Single(section => section.Contains($"<h2>{title}</h2>", StringComparison.Ordinal)));

    private static ShownFinding Finding(string route, int place, FlagAction action = FlagAction.FullQra) =>
        new("Site", Invariant($"<{route} {place}>"), action.Words(), Tone.Bad, "Too near.", () => Shapes.Point(400_000 + place, 300_100))
        {
            Route = route,
            ChainageM = place,
            Action = action,
            Value = place,
            Limit = 1,
        };

    /// <summary>Two invented routes, with a house beside the first and a motorway 1,300 m from it.</summary>
    private JobResult Run(string command = "screen", params string[] settings)
    {
        _scratch.Write("routes.csv", """
            name,wall_mm,wkt
            Near,,"LINESTRING (400000 300000, 404000 300000)"
            Far,25.4,"LINESTRING (400000 296000, 404000 296000)"
            """);
        _scratch.Write("homes.csv", "x,y\n402000,300400\n");
        _scratch.Write("land.csv", "wkt\n\"POLYGON ((390000 290000, 410000 290000, 410000 310000, 390000 310000, 390000 290000))\"\n");
        _scratch.Write("roads.csv", "name,class,flow,wkt\nM99,motorway,2000,\"LINESTRING (399000 301300, 405000 301300)\"\n");
        _scratch.Write("transect.csv", "distance_m,resident,vehicle\n0,1e-8,1e-8\n1400,1.1e-9,1e-12\n1500,0,0\n");
        var study = _scratch.Write("study.toml", """
            crs = "EPSG:27700"
            pipeline = { substance = "co2-dense", diameter_mm = 610, wall_mm = 19.1, pressure_barg = 135, grade = "X65", cover_m = 1.2 }
            risk.transect = "transect.csv"
            routes.file = "routes.csv"
            coverage.file = "land.csv"
            roads.file = "roads.csv"
            dwellings = { file = "homes.csv", credit = "Invented <for> this test" }
            """);
        var ran = Ran.Command([command, study, "--json", .. settings.SelectMany(setting => new[] { "--set", setting })]);
        Assert.True(ran.Code == 0, ran.Error);
        return ResultFile.Load(_scratch.Write("result.json", ran.Out));
    }

    [Theory]
    [InlineData("screen")]
    [InlineData("classify")]
    public void The_title_block_comes_from_the_saved_result_and_leaves_blanks(string command)
    {
        var html = Html(Run(command, "document.number=PL7", "document.revision=B", "document.date=2031-04-05"));

        Assert.Contains("<span>Date</span><b>2031-04-05</b>", html);
        Assert.Contains("<span>Checker</span><b></b>", html);
        Assert.Contains("@bottom-left { content: \"Document PL7\\2C  revision B\"; }", html);
    }

    [Fact]
    public void A_document_number_cannot_end_its_string_or_the_style_sheet()
    {
        var html = Html(Run("screen", """document.number='a"\;}</style><b>'"""));

        Assert.Contains("""content: "Document a\22 \5C \3B \7D \3C \2F style\3E \3C b\3E ";""", html);
    }

    [Fact]
    public void A_title_block_key_without_its_table_is_pointed_to() =>
        Assert.Contains("Did you mean document.author?", Ran.Command("screen", Ran.Sample, "--set", "author=Me").Error);

    [Fact]
    public void The_summary_gives_every_pipe_in_the_studys_units()
    {
        var summary = SectionOf(Html(Run("screen", "units=us")), "Summary");

        Assert.Contains("Dense-phase CO2, 1,958 psig, 24.016 in outside diameter, 0.752 in wall, grade X65", summary);
        Assert.Matches("On Far: .* 1.000 in wall", summary);
        Assert.Contains("From the imported transect, transect.csv", summary);
    }

    [Fact]
    public void Every_line_of_the_contents_leads_to_its_section()
    {
        var html = Html(Run());

        static IEnumerable<string> Pairs(MatchCollection found) => found.Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        var sections = Pairs(Regex.Matches(html, "<section id=\"([^\"]+)\"><h2>([^<]+)")).ToList();
        Assert.Contains("findings-1 Route: Near", sections);
        Assert.Equal(sections, Pairs(Regex.Matches(html, "<li><a href=\"#([^\"]+)\">([^<]+)")));
    }

    [Fact]
    public void A_route_with_many_findings_does_not_crowd_out_the_next_and_each_has_its_worst_first()
    {
        ShownFinding[] findings = [.. Enumerable.Range(1, 500).Select(place => Finding("Far", place)), Finding("Near", 1)];

        var html = Html(Run(), shown => shown with { Findings = findings });

        Assert.Matches("(?s)<Far 500>.*<Far 499>.* of 500 findings are shown", SectionOf(html, "Route: Far"));
        Assert.DoesNotContain("<Far 1>", Printed(html));
        Assert.Contains("Close-up of &lt;Near 1&gt;", html);
        Assert.Contains("Near, 0.00 to 4.00 km", SectionOf(html, "Route: Near"));
    }

    [Fact]
    public void Of_the_buildings_inside_a_codes_distance_the_largest_group_is_listed_first()
    {
        var homes = _scratch.Write("close.csv", "x,y\n400500,300100\n403000,300100\n403010,300100\n403020,300100\n");

        var printed = SectionOf(Html(Run("classify", $"dwellings.file='{homes}'")), "Route: Near");

        Assert.Matches("(?s)3 buildings, .*1 building, ", printed);
    }

    [Fact]
    public void No_conflict_or_decisive_notice_is_cut_from_a_large_network()
    {
        ShownFinding[] conflicts =
        [
            .. Enumerable.Range(1, 120).Select(place => Finding("Far", place, FlagAction.MoveRoute)),
            .. Enumerable.Range(1, 120).Select(route => Finding(Invariant($"Spur {route}"), 1, FlagAction.MoveRoute)),
        ];
        string[] warnings = [.. Enumerable.Range(1, 250).Select(place => Invariant($"Warning {place}."))];

        var html = Html(Run() with { Warnings = warnings }, shown => shown with { Findings = conflicts, Layers = [] });

        var printed = Printed(html);
        var summary = SectionOf(html, "Summary");
        Assert.All(conflicts, conflict => Assert.Contains(conflict.Name, printed));
        Assert.All(warnings, warning => Assert.Contains(warning, summary));
    }

    [Fact]
    public void A_table_that_is_cut_keeps_rows_of_every_route_and_counts_the_rest()
    {
        var table = Enumerable.Range(0, 300).Tabulate("stretches", "Stretches")
            .Column("route", "Route", row => row < 299 ? "Far" : "Near")
            .Shown(TableUse.Summary);

        var printed = SectionOf(Html(Run(), shown => shown with { Tables = [table], Layers = [] }), "Stretches");

        Assert.Contains("Near", printed);
        Assert.Contains("40 of 300 rows", printed);
    }

    [Fact]
    public void A_layers_credit_is_printed_and_OpenStreetMap_is_credited_only_if_it_was_read()
    {
        var extract = _scratch.Write("roads.osm", """
            <osm version="0.6">
              <node id="1" lat="52.60" lon="-1.98"/><node id="2" lat="52.59" lon="-1.98"/>
              <way id="3"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
            </osm>
            """);

        var plain = Html(Run());
        var mapped = Run("screen", $"roads.file='{extract}'", "roads.layer=roads");

        Assert.Contains("dwellings: Invented <for> this test", SectionOf(plain, "Data and credit"));
        Assert.DoesNotContain("OpenStreetMap", Printed(plain));
        var converted = _scratch.Write("county_osm_roads.csv", "class,wkt\nprimary,\"LINESTRING (401000 299000, 401000 301000)\"\n");
        Assert.Contains("OpenStreetMap contributors", Printed(Html(Run("screen", $"roads.file='{converted}'"))));
        Assert.Contains("OpenStreetMap contributors", mapped.Inputs.Single(input => input.Role == "roads").Credit);
        Assert.Matches("@bottom-center { content: \"[^\"]*OpenStreetMap contributors", Html(mapped));
    }

    [Fact]
    public void An_assessment_lists_each_routes_actions_once_under_the_numbers_that_its_files_give()
    {
        var result = (AssessmentResult)Run("assess");

        var html = Html(result);

        Assert.True(html.IndexOf("<h2>Route: Far", StringComparison.Ordinal) < html.IndexOf("<h2>Route: Near", StringComparison.Ordinal));
        Assert.Contains("PD 8010-1", SectionOf(html, "Summary"));
        var actions = result.Routes.Single(route => route.Name == "Near").Actions;
        Assert.NotEmpty(actions);
        Assert.All(actions, (action, place) =>
            Assert.Matches(Invariant($@"\n{place + 1}\n[\d.]+\n[\d.]+\n{Regex.Escape(action.Name)}\n"), SectionOf(html, "Route: Near")));
    }

    [Fact]
    public void An_assessment_that_followed_clouds_says_among_its_limits_that_their_model_is_unchecked()
    {
        var result = Run("assess") with { Notices = [Notice.Note(NoticeCode.CloudNotValidated, "Unchecked.")] };

        Assert.Contains(Jobs.Present(result).Caveats, caveat => caveat.Contains("measured release on a slope", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("screen")]
    [InlineData("assess")]
    public void An_accepted_finding_is_printed_as_accepted_with_who_and_why(string command)
    {
        Report.Write(Run(command), _scratch.PathOf("first"));
        var blanks = File.ReadAllText(_scratch.PathOf("first/to_accept.csv"));
        _scratch.Write("decisions.csv", blanks.Replace(",,,,", ",Safety team,2031-01-02,QRA report 12,", StringComparison.Ordinal));

        var html = Html(Run(command));

        Assert.Matches(@"M99\nAccepted\n[^\n]*Safety team[^\n]*QRA report 12", SectionOf(html, "Route: Near"));
        Assert.Contains("class=\"tag accepted\"", html);
        Assert.Contains("Accepted, not cleared", SectionOf(html, "Map"));
    }

    [Fact]
    public void A_road_that_is_flagged_by_rule_gives_the_distance_of_that_rule_and_is_marked_on_the_chart()
    {
        var shown = Jobs.Present(Run());

        var facts = shown.Findings.Single(finding => finding is { Name: "M99", Route: "Near" }).Facts.ToDictionary();
        Assert.Equal("1,300 m", facts["Distance"]);
        Assert.Matches(@"within the notice distance of 1,4\d\d m", facts["Flagged by"]);
        Assert.DoesNotContain("Its separation distance", facts.Keys);
        var chart = shown.Plots.Single(plot => plot.Title == "Rolling EV: Near");
        Assert.Single(chart.Series.Single(series => series.Symbol.Label.StartsWith("By rule", StringComparison.Ordinal)).Points);
    }

    [Fact]
    public void The_verdict_and_the_maps_key_give_the_same_separation_distances()
    {
        var result = (ScreeningResult)Run();
        var wider = new SeparationDistances { Type1 = 300, Type2 = 600, Type3 = 900 };
        var section = result.Routes[0].Sections[0] with { SeparationM = wider };
        var route = result.Routes[0] with { Sections = [section, section with { SeparationM = wider with { Type1 = 350 } }] };

        var shown = Jobs.Present(result with { Routes = [route] });

        Assert.Contains("300 to 350 m (Type 1), 600 m (Type 2)", shown.Notes[0]);
        Assert.Equal(["Type 1, 300 to 350 m", "Type 2, 600 m"], shown.Layers[0].Style.Symbols.Take(2).Select(symbol => symbol.Label));
    }
}
