using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using Microsoft.Data.Sqlite;
using MiniExcelLibs;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Writers;

namespace RouteScreen.IO.Tests.Writers;

public sealed class ResultFolderTests : IDisposable
{
    private const double SmallRisk = 1.2345678901234567e-16;
    private const string Hostile = "=HYPERLINK(\"x\"), <b>Môn</b>";

    private static readonly ResultTable Table = new(
        "findings",
        "Findings",
        [new("name", "Name"), new("id", "Id"), new("expected_casualties", "EV", "0.00e0"),
            new("expected_casualties_a", "EV"), new("meets", "Meets"), new("tone", "Tone")],
        [[Hostile, 1, SmallRisk, -2.5, true, DayOfWeek.Monday], [new string('é', 300) + "\u0001", 1, 3, double.NaN, false, null],
            [null, null, null, null, null, null]]);

    private static readonly ResultLayer Layer = new(Table, [.. new[]
    {
        "POINT (362895 155602)",
        "POLYGON ((362000 155000, 362000 156000, 369000 156000, 362000 155000), (362100 155800, 362200 155900, "
            + "362100 155900, 362100 155800))",
        "MULTILINESTRING ((362000 155000, 372000 156000), (0 0, 1 1))",
    }.Select(new WKTReader().Read)]);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CSV_keeps_every_digit_in_any_locale_and_runs_no_formula()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;

        Write();

        var row = File.ReadAllLines(Out("findings.csv"))[1];
        Assert.StartsWith("\"'=HYPERLINK(\"\"x\"\"), <b>Môn</b>\",1,", row);
        Assert.EndsWith(",-2.5,true,monday", row);
        Assert.Equal(SmallRisk, double.Parse(row.Split(',')[3], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void The_workbook_holds_numbers_and_text_and_continues_long_tables()
    {
        var path = _scratch.PathOf("t.xlsx");
        WorkbookWriter.Write(path, new([], [Table, Table with { Name = "empty", Rows = [] }]), rowsPerSheet: 2);

        var first = (IDictionary<string, object>)MiniExcel.Query(path, useHeaderRow: true).First();
        Assert.Equal(["findings", "findings_2", "empty"], MiniExcel.GetSheetNames(path));
        Assert.Equal((Hostile, SmallRisk), (first["name"], first["expected_casualties"]));
        Assert.DoesNotContain(XmlIn(path, "xl/worksheets/sheet1.xml").Descendants(), element => element.Name.LocalName == "f");
        Assert.Single(MiniExcel.Query(path, sheetName: "empty"));
    }

    [Fact]
    public void GeoJSON_and_KMZ_are_in_WGS_84()
    {
        Write();

        var feature = JsonElement.Parse(File.ReadAllText(Out("findings.geojson"))).GetProperty("features")[0];
        Assert.Equal(-2.5335813, feature.GetProperty("geometry").GetProperty("coordinates")[0].GetDouble(), 1e-6);
        Assert.Equal(SmallRisk, feature.GetProperty("properties").GetProperty("expected_casualties").GetDouble());
        var placemark = XmlIn(Out("layers.kmz"), "doc.kml").Descendants().First(element => element.Name.LocalName == "Placemark");
        Assert.Matches(@"^-2\.53358\d+,51\.29832\d+$", placemark.Elements().Last().Value);
        Assert.DoesNotContain("<b>", placemark.Value);
        Assert.Contains("EV</th><td>1.23e-16</td>", placemark.Value);
    }

    [Fact]
    public void The_GeoPackage_and_shapefiles_keep_the_frame_and_small_risks()
    {
        Write();

        using var database = new SqliteConnection($"Data Source={Out("layers.gpkg")};Pooling=false");
        database.Open();
        using var row = new SqliteCommand("SELECT geom, name, expected_casualties FROM findings", database).ExecuteReader();
        row.Read();
        var shape = new GeoPackageGeoReader { HandleSRID = true }.Read((byte[])row[0]);
        Assert.Equal((27700, 362895.0, Hostile, SmallRisk), (shape.SRID, shape.Coordinate.X, row.GetString(1), row.GetDouble(2)));

        var point = Shapefile.ReadAllFeatures(Out("shapefiles/findings_points.shp")).Single().Attributes;
        Assert.Equal(["name", "id", "expec_casu", "expe_cas_a", "meets", "tone"], point.GetNames());
        Close.To(SmallRisk, (double)point["expec_casu"], 1e-10);
        Assert.Equal(new string('é', 127), Shapefile.ReadAllFeatures(Out("shapefiles/findings_polygons.shp")).Single().Attributes["name"]);
        Assert.Equal(27700, CoordinateSystem.Parse(File.ReadAllText(Out("shapefiles/findings_lines.prj"))).Epsg);
    }

    [Fact]
    public void Short_names_are_unique() =>
        Assert.Equal(["min_wal_2", "min_wal_mm"], ShapefileWriter.ShortNames(["min_wall_mm", "min_wal_mm"]));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void GDAL_opens_every_map_file_without_a_warning(bool fitted)
    {
        var ogrinfo = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "ogrinfo")).FirstOrDefault(File.Exists);
        Assert.SkipWhen(ogrinfo is null, "GDAL's ogrinfo is not installed.");
        Write(frame: fitted ? MeasuringFrame.Choose(CoordinateSystem.Wgs84, [new(-101, 41), new(-92, 47)]) : null);

        foreach (var name in (string[])["layers.gpkg", "layers.kmz", "findings.geojson", "shapefiles"])
        {
            using var run = Process.Start(
                new ProcessStartInfo(ogrinfo, ["-al", Out(name)]) { RedirectStandardOutput = true, RedirectStandardError = true });
            Assert.Equal(3, run.StandardOutput.ReadToEnd().Split("OGRFeature(").Length - 1);
            Assert.Equal("", run.StandardError.ReadToEnd());
        }
    }

    [Fact]
    public void An_input_is_never_replaced_even_through_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        var input = Path.Combine(Directory.CreateDirectory(_scratch.PathOf("data")).FullName, "findings.csv");
        File.WriteAllText(input, "mine");
        Directory.CreateSymbolicLink(_scratch.PathOf("out"), "data");

        Assert.Contains("is an input", Assert.Throws<InputException>(() => Write(input: input)).Message);
        Assert.Equal([input], Directory.GetFileSystemEntries(_scratch.PathOf("data")));
        Assert.Equal("mine", File.ReadAllText(input));
    }

    [Fact]
    public void A_second_run_removes_our_stale_files_and_loses_none_of_the_users()
    {
        Write();
        File.WriteAllText(Out("notes.txt"), "mine");
        File.WriteAllText(Out("findings.csv"), "edited");

        var report = Write(new FolderContents { Tables = [Table], Formats = OutputFormats.Csv }, input: Out("findings.geojson"));

        Assert.Equal(
            [".routescreen-files", "findings.csv", "findings.csv.bak", "findings.geojson", "notes.txt", "result.json"],
            Directory.GetFileSystemEntries(Out(""), "*", SearchOption.AllDirectories)
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal));
        Assert.Equal("edited", File.ReadAllText(Out("findings.csv.bak")));
        Assert.Contains("layers.gpkg", report.Removed);
        Assert.Single(report.Warnings);
    }

    [Fact]
    public void A_failed_run_leaves_the_last_one_whole()
    {
        Write();
        var before = Directory.GetFileSystemEntries(Out("")).Order();

        var error = Assert.Throws<InputException>(() =>
            Write(new FolderContents { TextFiles = [("report.html", _ => throw new IOException("Disk full."))] }));

        Assert.Contains("Disk full", error.Message);
        Assert.Equal(before, Directory.GetFileSystemEntries(Out("")).Order());
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_named()
    {
        _scratch.Write("out", "");

        Assert.Contains("is a file", Assert.Throws<InputException>(() => Write()).Message);
    }

    private static XDocument XmlIn(string path, string entry)
    {
        using var zip = ZipFile.OpenRead(path);
        return XDocument.Load(zip.GetEntry(entry).Open());
    }

    private string Out(string name) => Path.Combine(_scratch.PathOf("out"), name);

    private FolderReport Write(FolderContents contents = null, string input = null, MeasuringFrame frame = null)
    {
        var result = new Bare
        {
            Inputs = input is null ? [] : [new InputFile { Role = "routes", File = input, Sha256 = "", FullPaths = [input] }],
        };
        var empty = new ResultLayer(Table with { Name = "none", Rows = [] }, []);
        contents ??= new FolderContents { Tables = [Table], Layers = [Layer, empty] };
        return ResultFolder.Write(Out(""), result, contents with { System = new(frame?.System ?? CoordinateSystem.Parse("27700")) });
    }

    private sealed record Bare : JobResult
    {
        public Bare() => Settings = JsonElement.Parse("{}");
    }
}
