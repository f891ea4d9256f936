using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>A saved result is reported without its study.</summary>
public sealed class StandAloneTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Released => ["screen", "classify", "transect", "qra", "advise", "find"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("screen", "wolds", "rolling_ev.csv", "")]
    [InlineData("find", "wolds", "stops.geojson", "routing.start=437900,348000 routing.end=440300,347500 routing.count=1")]
    [InlineData("find", "estate", "diversion_lines.geojson", "routing.improve=*")]
    [InlineData("assess", "wolds", "route_actions.csv", "routing.start=437900,348000 routing.end=440300,347500 routing.count=1")]
    [InlineData("assess", "wolds", "handover.gpkg", "risk.transect= routes.only.name=Direct qra.measures=['slabs']")]
    [InlineData("classify", "prairie", "corridor_cfr192.geojson", "classification.units=us")]
    [InlineData("qra", "estate-fn", "mitigation.csv", "qra.measures=['slabs'] qra.own.points=[{n=1,f=1e-6},{n=100,f=1e-8}]")]
    [InlineData("qra", "wolds", "handover.gpkg", "")]
    [InlineData("advise", "estate", "risk_contours.geojson", "")]
    [InlineData("transect", "estate", "zones.geojson", "")]
    [InlineData("cloud", "dale", "peak_percent.tif", "cloud.at=385500,477700 cloud.duration_min=7")]
    [InlineData("zone", "dale", "zone.geojson", "zone.spacing_m=4000 zone.weather=[{wind_ms=0}] cloud.duration_min=3")]
    public void A_saved_result_gives_the_files_of_the_live_run(string command, string sample, string expected, string settings)
    {
        var path = CopyOf(sample);
        var firstRoute = StudyFile.Load(path).Routes[0].Name;
        var keys = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(key => key.Replace("*", firstRoute));
        var study = StudyFile.Load(path, [.. keys]);
        var live = Jobs.Named(command).Run(new PreparedStudy(study), null, null, TestContext.Current.CancellationToken);
        Report.Write(live, _scratch.PathOf("live"));
        Directory.Delete(_scratch.PathOf("study"), recursive: true);

        var loaded = ResultFile.Load(_scratch.PathOf("live/result.json"));
        Report.Write(loaded, _scratch.PathOf("again"));

        Assert.Contains(expected, Files("again").Keys);
        Assert.Contains("<h2>Map</h2>", File.ReadAllText(_scratch.PathOf("again/report.html")));
        Assert.Equal(Files("live"), Files("again"));

        // Both folders were written from the packed form, so packing is checked against what was never packed.
        Assert.Equal(Figures(Jobs.Present(live)), Figures(Jobs.Present(loaded)));
    }

    [Fact]
    public void The_ground_profile_and_existing_pipelines_are_saved()
    {
        var heights = string.Join('\n', Enumerable.Range(0, 4).Select(row => $"{row}0 {row}5 {row}7 {row}9"));
        var ground = _scratch.Write("ground.asc", $"ncols 4\nnrows 4\nxllcorner 410000\nyllcorner 330000\ncellsize 10000\n{heights}\n");
        var existing = _scratch.Write("old.csv", "name,wkt\nOld main,\"LINESTRING (430000 340000, 431000 352000)\"\n");
        var ran = Ran.Command("screen", Ran.Sample, "--elevation", ground, "--existing", existing, "--crs", "27700", "--json");
        Assert.Equal(0, ran.Code);

        Report.Write(ResultFile.Load(_scratch.Write("saved.json", ran.Out)), _scratch.PathOf("out"));

        var page = File.ReadAllText(_scratch.PathOf("out/report.html"));
        Assert.Contains("Ground level: Southern", page);
        Assert.Contains("Existing pipelines", page);
    }

    [Fact]
    public void A_summary_gathers_no_map_and_drawing_packs_none()
    {
        var result = Screener.Run(StudyFile.Load(Ran.Sample), cancel: TestContext.Current.CancellationToken);
        var shown = Jobs.Present(result);

        new Summary(new Terminal(TextWriter.Null, TextWriter.Null)).PrintFigures(result, shown);
        Assert.False(result.Map.IsGathered);

        Assert.NotEmpty(Reporting.Maps.MapPainter.Prepare(shown));
        Assert.False(result.Map.IsPacked);
    }

    [Fact]
    public void Reporting_into_the_results_own_folder_leaves_the_result_and_the_other_files()
    {
        Ran.Command("screen", Ran.Sample, "--out", _scratch.PathOf("run"), "--formats", "csv");
        var saved = _scratch.PathOf("run/result.json");
        File.AppendAllText(saved, "\n\n");
        var before = Files("run");

        var ran = Ran.Command("report", saved, "--out", _scratch.PathOf("run"), "--formats", "html");

        Assert.Equal(0, ran.Code);
        Assert.Equal(before, new(Files("run").Where(file => file.Key != "report.html").ToDictionary(), StringComparer.Ordinal));
        Assert.True(File.Exists(_scratch.PathOf("run/report.html")));
    }

    [Fact]
    public void A_result_with_no_map_does_not_cost_its_folder_the_maps_that_it_has()
    {
        Ran.Command("screen", Ran.Sample, "--out", _scratch.PathOf("run"), "--formats", "html,csv,geojson");
        var saved = Edited(_scratch.PathOf("run/result.json"), result => result.Remove("map"));
        var before = Files("run");

        Assert.Equal(0, Ran.Command("report", saved, "--out", _scratch.PathOf("run")).Code);

        Assert.Empty(before.Values.Except(Files("run").Values));
        Assert.Equal(before["report.html"], Files("run")["report.html.bak"]);
    }

    [Fact]
    public void A_saved_result_is_not_written_over_its_studys_files()
    {
        var saved = _scratch.Write("saved.json", Ran.Command("screen", CopyOf("wolds"), "--json").Out);
        var before = Files("study");

        var ran = Ran.Command("report", saved, "--out", _scratch.PathOf("study"), "--formats", "geojson");

        Assert.Equal(2, ran.Code);
        Assert.Contains("routes.geojson is an input", ran.Error);
        Assert.Equal(before, Files("study"));
    }

    [Theory]
    [MemberData(nameof(Released))]
    public void A_released_result_is_reported_whole_and_says_what_it_lacks(string command)
    {
        var path = Repository.PathOf($"tests/RouteScreen.Cli.Tests/Saved/format-1/{command}.json");
        var result = ResultFile.Load(path);

        var ran = Ran.Command("report", path, "--out", _scratch.Folder);

        Assert.True(ran.Code == 0, ran.Error);
        var page = WebUtility.HtmlDecode(Regex.Replace(File.ReadAllText(_scratch.PathOf("report.html")), "</?span[^>]*>", ""));
        var verdict = page[..page.IndexOf("</section>", StringComparison.Ordinal)];
        Assert.Contains($"run \"routescreen {command} STUDY --out DIR\"", verdict);
        Assert.Contains("There is no map.", ran.Error);
        Assert.DoesNotContain("<img", page);
        Assert.All(result.Warnings, warning => Assert.Contains(warning, verdict));
        Assert.All(Jobs.Present(result).Findings, finding => Assert.Contains(finding.Reason, page));
        Assert.All(
            (result as ScreeningResult)?.Routes.SelectMany(route => route.FullQra).SelectMany(stretch => stretch.Reasons) ?? [],
            reason => Assert.Contains(reason, page));
        Assert.NotEmpty(Directory.GetFiles(_scratch.Folder, "*.csv"));
    }

    [Theory]
    [InlineData("byte", "checksum")]
    [InlineData("text", "is damaged")]
    [InlineData("number", "is damaged")]
    [InlineData("later", "Update RouteScreen")]
    [InlineData("not brotli", "is damaged")]
    [InlineData("""{"routes":[{"name":"A","feature_name":"A","line":"BP7///8H"}]}""", "cut short")]
    [InlineData("""{"routes":null}""", "is damaged")]
    [InlineData("renamed", "does not belong")]
    [InlineData("no routes", "cannot be shown")]
    [InlineData("no settings", "screening.threshold")]
    public void A_damaged_result_is_refused_plainly(string damage, string expected)
    {
        var saved = _scratch.Write("saved.json", Ran.Command("screen", Ran.Sample, "--json").Out);
        Edited(saved, result => Damage(result, damage));

        var ran = Ran.Command("report", saved, "--out", _scratch.PathOf("out"));
        var viewed = Ran.Command("view", saved);

        Assert.Equal([2, 2], new[] { ran.Code, viewed.Code });
        Assert.All([ran.Error, viewed.Error], error => Assert.Contains(expected, error));
        Assert.False(File.Exists(_scratch.PathOf("out/report.html")));
    }

    [Fact]
    public void A_map_that_unpacks_past_the_limit_is_refused()
    {
        var packed = PackedMap.Of(new MapData { NoZonesBecause = new string('x', 100_000) });

        Assert.Equal(100_000, packed.Unpack().NoZonesBecause.Length);
        Assert.Throws<InvalidDataException>(() => packed.Unpack(mostBytes: 50_000));
    }

    [Fact]
    public void A_measure_named_like_a_path_stays_in_the_folder()
    {
        var saved = _scratch.Write("saved.json", Ran.Command("advise", Repository.PathOf("samples/estate/study.toml"), "--json").Out);
        Edited(saved, result =>
        {
            foreach (var trial in result["developments"].AsArray().SelectMany(each => each["mitigation"].AsArray()))
            {
                trial["measure"] = "/../../x";
            }
        });

        Assert.Equal(0, Ran.Command("report", saved, "--out", _scratch.PathOf("out"), "--formats", "csv").Code);

        var written = Directory.GetFiles(_scratch.Folder, "*.toml", SearchOption.AllDirectories);
        Assert.Equal([_scratch.PathOf("out/sections________x.toml")], written);
    }

    private static void Damage(JsonObject result, string damage)
    {
        void Hold(byte[] data) => result["map"] = JsonSerializer.SerializeToNode(PackedMap.Holding(data), ResultJson.Options);
        switch (damage)
        {
            case "byte":
                var bytes = Convert.FromBase64String((string)result["map"]["data"]);
                bytes[bytes.Length / 2] ^= 1;
                result["map"]["data"] = Convert.ToBase64String(bytes);
                break;
            case "text":
                result["map"]["data"] = "not base 64!";
                break;
            case "number":
                result["map"] = 7;
                break;
            case "later":
                result["map"]["encoding"] = 2;
                break;
            case "not brotli":
                Hold([255, 255, 255, 255]);
                break;
            case "renamed":
                result["routes"][0]["name"] = "Another";
                break;
            case "no routes":
                result["routes"] = new JsonArray();
                break;
            case "no settings":
                result["settings"] = new JsonObject();
                break;
            default:
                var packed = new byte[1000];
                BrotliEncoder.TryCompress(Encoding.UTF8.GetBytes(damage), packed, out var length);
                Hold(packed[..length]);
                break;
        }
    }

    private static string Edited(string path, Action<JsonObject> edit)
    {
        var result = JsonNode.Parse(File.ReadAllText(path)).AsObject();
        edit(result);
        File.WriteAllText(path, result.ToJsonString());
        return path;
    }

    /// <summary>Every cell, plotted point and finding, and how many parts each layer's shapes have.</summary>
    private static List<object> Figures(Presentation shown) =>
    [
        .. shown.Tables.Select(table => table.Table).Concat(shown.Layers.Select(layer => layer.Data.Table))
            .SelectMany(table => table.Rows).SelectMany(row => row).Select(cell => cell is CellList ? cell.ToString() : cell),
        .. shown.Plots.SelectMany(plot => plot.Series).SelectMany(series => series.Points).Cast<object>(),
        .. shown.Findings.Select(finding => (finding.Name, finding.Reason, finding.Value)).Cast<object>(),
        .. shown.Layers.SelectMany(layer => layer.Data.Shapes).Select(shape => shape.NumGeometries).Cast<object>(),
    ];

    /// <summary>GeoPackages and zip files hold the time of writing, which is left out.</summary>
    private static string Fingerprint(string path)
    {
        if (Path.GetExtension(path) is not (".xlsx" or ".kmz"))
        {
            var undated = Regex.Replace(File.ReadAllText(path, Encoding.Latin1), @"\d{4}-\d\d-\d\dT[\d:.]{12}Z", "");
            return Convert.ToHexString(SHA256.HashData(Encoding.Latin1.GetBytes(undated)));
        }

        using var zip = ZipFile.OpenRead(path);
        var contents = zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal)
            || entry.FullName.EndsWith(".kml", StringComparison.Ordinal));
        return string.Join(' ', contents.Select(entry => entry.Crc32));
    }

    private SortedDictionary<string, string> Files(string folder)
    {
        var root = _scratch.PathOf(folder);
        var files = Directory.GetFiles(root, "*", SearchOption.AllDirectories).Where(path => Path.GetFileName(path)[0] != '.');
        return new(files.ToDictionary(path => Path.GetRelativePath(root, path), Fingerprint), StringComparer.Ordinal);
    }

    private string CopyOf(string sample)
    {
        var folder = Directory.CreateDirectory(_scratch.PathOf("study")).FullName;
        foreach (var file in Directory.GetFiles(Repository.PathOf($"samples/{sample}")))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return Path.Combine(folder, "study.toml");
    }
}
