using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using Microsoft.Data.Sqlite;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>The GeoPackage, the drawing and the places in tables, read back by GDAL.</summary>
public sealed class MapFileTests : IDisposable
{
    private const string Utm = "EPSG:32630";

    private const string StraightRoute = "name,wkt\nO'Neill's line,\"LINESTRING (421000 342100, 424500 342100)\"\n";

    private readonly Scratch _scratch = new();

    private string Package => _scratch.PathOf("out/layers.gpkg");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_job_has_findings_and_a_default_style_for_each_layer()
    {
        foreach (var result in EveryJob.Results)
        {
            Export.Write(_scratch.PathOf("out"), result, OutputFormats.Gpkg, report: false, cancel: TestContext.Current.CancellationToken);

            var layers = Query("SELECT table_name FROM gpkg_geometry_columns ORDER BY 1");
            Assert.Contains("findings", layers);
            Assert.Contains("chainage_marks", layers);
            Assert.Equal(layers, Query("SELECT f_table_name FROM layer_styles WHERE useAsDefault ORDER BY 1"));
            Assert.Empty(Jobs.Present(result).Findings.Select(finding => finding.Reason).Except(Query("SELECT reason FROM findings")));
            layers.ForEach(AssertEachRowMeetsOneRule);
        }
    }

    [Fact]
    public void A_style_colours_findings_as_the_map_does()
    {
        Screen("--formats", "gpkg");

        var style = StyleOf("findings");
        var rule = style.Descendants("rule").Single(rule => (string)rule.Attribute("label") == "Needs action");
        var symbol = style.Descendants("symbol").Single(symbol => (string)symbol.Attribute("name") == (string)rule.Attribute("symbol"));
        Assert.Contains("200,50,30,255", symbol.Descendants("Option").Select(option => (string)option.Attribute("value")));
        Assert.Contains("Move the route", Query($"SELECT verdict FROM findings WHERE {(string)rule.Attribute("filter")}"));
    }

    [Fact]
    public void The_project_has_findings_on_top_and_the_later_steps_switched_off()
    {
        var assessed = EveryJob.Results.First(result => result.Command == "assess");
        Export.Write(_scratch.PathOf("out"), assessed, OutputFormats.Gpkg, report: false, cancel: TestContext.Current.CancellationToken);

        var project = XElement.Load(_scratch.PathOf("out/layers.qgs"));
        var tables = project.Descendants("maplayer")
            .ToDictionary(layer => (string)layer.Element("id"), layer => ((string)layer.Element("datasource")).Split('=')[1]);
        var byIsOn = project.Descendants("layer-tree-layer")
            .ToLookup(entry => (string)entry.Attribute("checked") == "Qt::Checked", entry => tables[(string)entry.Attribute("id")]);

        Assert.Empty(tables.Values.Except(Query("SELECT table_name FROM gpkg_geometry_columns")));
        Assert.Equal("findings", byIsOn[true].First());
        Assert.Contains("code_corridor_pd8010", byIsOn[false]);
    }

    [Theory]
    [InlineData("metric", "0 km|1 km|2 km|3 km|3.5 km", 1000)]
    [InlineData("us", "0 mi|0.1 mi|0.2 mi", 160.9344)]
    public void Chainage_marks_are_measured_along_the_route(string units, string labels, double stepM)
    {
        Screen("--routes", _scratch.Write("straight.csv", StraightRoute), "--crs", "27700", "--units", units, "--formats", "gpkg");

        var marks = GdalPrograms.Features(Package, "chainage_marks");

        Assert.StartsWith(labels, string.Join('|', marks.Select(mark => mark.Field("label").GetString())));
        Assert.Equal(421_000 + 2 * stepM, marks[2].Coordinates()[0].GetDouble(), 1e-3);
        Assert.Equal(424_500, marks[^1].Coordinates()[0].GetDouble(), 1e-3);
    }

    [Fact]
    public void A_crossing_is_where_the_route_meets_the_road()
    {
        var road = _scratch.Write("road.csv", "name,class,wkt\nMill Lane,minor,\"LINESTRING (422000 341600, 423000 342600)\"\n");
        Screen("--routes", _scratch.Write("straight.csv", StraightRoute), "--roads", road, "--crs", "27700", "--formats", "gpkg,csv");

        var crossing = GdalPrograms.Features(Package, "crossings", "-where", "name = 'Mill Lane'").Single();
        var row = Rows("crossings.csv").Single(row => row.Field("name").GetString() == "Mill Lane");

        Assert.Equal(422_500, crossing.Coordinates()[0].GetDouble(), 1e-3);
        Assert.Equal(422_500, Number(row, "x"), 1e-3);
        Assert.Equal("EPSG:27700", row.Field("crs").GetString());
        var (longitude, latitude) = GdalPrograms.Transform("EPSG:27700", "EPSG:4326", 422_500, 342_100);
        Assert.Equal(longitude, Number(row, "longitude"), 1e-6);
        Assert.Equal(latitude, Number(row, "latitude"), 1e-6);
    }

    [Theory]
    [InlineData(Utm, 0.02)]
    [InlineData("EPSG:4326", 2e-7)]
    public void The_chosen_system_is_that_of_the_tables_and_map_files(string system, double tolerance)
    {
        var site = Screen("--out-crs", system, "--formats", "csv,gpkg,shapefile").GetProperty("routes")[0].GetProperty("interactions")[0];
        var expected = GdalPrograms.Transform("EPSG:27700", system, site.GetProperty("x").GetDouble(), site.GetProperty("y").GetDouble());
        bool IsSite(JsonElement row) =>
            site.GetProperty("reason").GetString().StartsWith(row.Field("reason").GetString(), StringComparison.Ordinal);

        var row = Rows("findings.csv").First(IsSite);

        Assert.Equal(system, row.Field("crs").GetString());
        Assert.Equal(expected.X, Number(row, "x"), tolerance);
        Assert.Equal(expected.Y, Number(row, "y"), tolerance);
        foreach (var file in (string[])[Package, _scratch.PathOf("out/shapefiles")])
        {
            var point = GdalPrograms.Features(file, "findings").First(IsSite).Coordinates();
            Assert.Equal(expected.X, point[0].GetDouble(), tolerance);
            Assert.Equal(expected.Y, point[1].GetDouble(), tolerance);
            Assert.Contains($"ID[\"EPSG\",{system[5..]}]", GdalPrograms.Run("ogrinfo", ["-so", file, "findings"]));
        }
    }

    [Fact]
    public void A_saved_result_keeps_its_system_unless_report_is_given_another()
    {
        Screen("--set", $"output.crs={Utm}", "--formats", "json");
        string SystemWith(params string[] flags)
        {
            var ran =
                Ran.Command(["report", _scratch.PathOf("out/result.json"), "--out", _scratch.PathOf("out"), "--formats", "gpkg", .. flags]);
            Assert.True(ran.Code == 0, ran.Error);
            return Query("SELECT DISTINCT srs_id FROM gpkg_geometry_columns").Single();
        }

        Assert.Equal(["32630", "25830", "27700"], [SystemWith(), SystemWith("--out-crs", "25830"), SystemWith("--out-crs", "measuring")]);
    }

    [Theory]
    [InlineData("EPSG:99999", "is not among the coordinate systems")]
    [InlineData("national grid", "is not an EPSG code")]
    [InlineData("EPSG:28992", "such as EPSG:32630")]
    [InlineData("EPSG:32730", "such as EPSG:32630")]
    public void A_wrong_system_is_refused_before_the_job_runs(string system, string expected)
    {
        var saved = _scratch.Write("saved.json", Ran.Command("screen", Ran.Sample, "--json").Out);

        var loading = Assert.Throws<InputException>(() => StudyFile.Load(Ran.Sample, [$"output.crs={system}"]));
        var reported = Ran.Command("report", saved, "--out", _scratch.PathOf("out"), "--out-crs", system);

        Assert.Contains(expected, loading.Message);
        Assert.Equal(2, reported.Code);
        Assert.Contains(expected, reported.Error);
        Assert.False(Directory.Exists(_scratch.PathOf("out")));
    }

    [Theory]
    [InlineData(Utm)]
    [InlineData("EPSG:4326")]
    public void A_route_comes_back_from_the_drawing(string system)
    {
        var original = Screen("--out-crs", system, "--formats", "dxf").GetProperty("routes").EnumerateArray()
            .Single(route => route.GetProperty("name").GetString() == "Southern");
        var drawing = _scratch.PathOf("out/layers.dxf");

        var again = Ran.Command("screen", Ran.Sample, "--routes", drawing, "--set", "routes.layer=ROUTES-SOUTHERN", "--json").Json;

        // The two grids' scales differ by 4 parts in 10,000 there at most.
        var route = again.GetProperty("routes").EnumerateArray().Single();
        Close.To(original.GetProperty("length_m").GetDouble(), route.GetProperty("length_m").GetDouble(), 4e-4);
        Close.To(original.GetProperty("total_ev").GetDouble(), route.GetProperty("total_ev").GetDouble(), 0.01);
        Assert.Contains("FINDINGS-NEEDS_ACTION", GdalPrograms.Features(drawing).Select(entity => entity.Field("Layer").GetString()));
    }

    [Fact]
    public void An_accepted_finding_is_not_drawn_as_one_that_passes()
    {
        var accepted =
            new ShownFinding("Site", "School", "Accepted", Tone.Caution, "", () => Geometry.Shapes.Point(0, 0)) { IsAccepted = true };

        var layer = PointLayers.Findings([accepted with { IsAccepted = false }, accepted]);

        var status = layer.Data.Table.Rows[1][layer.Data.Table.IndexOf("status")];
        Assert.Equal("accepted", status);
        Assert.Equal("Accepted, not cleared", layer.Style.Symbols[layer.Style.SymbolOf(status)].Label);
    }

    [Fact]
    public void Qra_of_one_route_draws_only_that_route()
    {
        Assert.Equal(0, Ran.Command("qra", Ran.Sample, "--route", "Northern", "--out", _scratch.PathOf("out"), "--formats", "gpkg").Code);

        Assert.Equal(["Northern"], Query("SELECT name FROM routes UNION SELECT route FROM chainage_marks"));
    }

    private static double Number(JsonElement row, string column) =>
        double.Parse(row.Field(column).GetString(), CultureInfo.InvariantCulture);

    /// <summary>The filters are plain SQL, so SQLite can try them.</summary>
    private void AssertEachRowMeetsOneRule(string layer)
    {
        var filters = StyleOf(layer).Descendants("rule").Select(rule => (string)rule.Attribute("filter")).ToList();
        if (filters is not ([""] or ["ELSE"]))
        {
            var met = string.Join(" + ", filters.Where(filter => filter != "ELSE").Select(filter => $"coalesce({filter}, 0)"));
            Assert.Empty(Query($"SELECT '{layer}' FROM {layer} WHERE {met} != 1"));
        }
    }

    private XElement StyleOf(string layer) =>
        XElement.Parse(Query($"SELECT styleQML FROM layer_styles WHERE f_table_name = '{layer}'").Single());

    private List<JsonElement> Rows(string table) => GdalPrograms.Features(_scratch.PathOf($"out/{table}"));

    private JsonElement Screen(params string[] flags) =>
        Ran.Command(["screen", Ran.Sample, "--out", _scratch.PathOf("out"), "--json", .. flags]).Json;

    private List<string> Query(string sql)
    {
        using var database = new SqliteConnection($"Data Source={Package};Pooling=false");
        database.Open();
        using var rows = new SqliteCommand(sql, database).ExecuteReader();
        List<string> cells = [];
        while (rows.Read())
        {
            cells.Add(rows.GetString(0));
        }

        return cells;
    }
}
