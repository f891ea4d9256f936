using System.Buffers.Binary;
using System.Text;
using Microsoft.Data.Sqlite;
using MiniExcelLibs;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

public sealed class VectorFormatTests : IDisposable
{
    private const string Line = "<LineString><coordinates>-2,52.6,0 -1.99, 52.6</coordinates></LineString>";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("towns.shp")]
    [InlineData("towns.shp.zip")]
    [InlineData("towns.gpkg")]
    [InlineData("towns.geojson")]
    [InlineData("towns.kml")]
    [InlineData("towns.kmz")]
    [InlineData("towns.xlsx")]
    public void What_gdal_wrote_in_any_format_and_system_comes_back_to_the_same_place(string name)
    {
        var areas = _folder.Open("areas", Fixture(name)).Areas;

        Assert.Equal([("Môn", 1250), ("Elm", null)], areas.Select(area => (area.Name, area.People)));
        Close.To(30_000, areas[0].Outline.Area, 1e-4);
        Close.To(20_000, areas[1].Outline.Area, 1e-4);
        Assert.InRange(areas[0].Outline.Centroid.Distance(Geometry.Shapes.Point(401_100, 300_600)), 0, 0.05);
        Assert.All(areas.SelectMany(area => area.Outline.Coordinates), point =>
            Assert.IsType<NetTopologySuite.Geometries.Coordinate>(point));
    }

    [Fact]
    public void A_shapefile_records_its_parts_whatever_their_letter_case()
    {
        CopyShapefile("DBF", "PRJ");

        var record = _folder.Open("areas", "towns.shp").Inputs[1];

        Assert.Equal(["towns.DBF", "towns.PRJ"], record.Sidecars.Keys.Order(), StringComparer.OrdinalIgnoreCase);
        Assert.Equal(3, record.FullPaths.Count);
    }

    [Theory]
    [InlineData("ANSI 1252", "Môn")]
    [InlineData("88591", "Môn")]
    [InlineData("windows-1251\r\n", "Mфn")]
    public void A_cpg_file_names_the_code_page(string codePage, string expected)
    {
        CopyShapefile("dbf", "prj");
        _folder.Write("towns.cpg", codePage);

        Assert.Equal(expected, _folder.Open("areas", "towns.shp").Areas[0].Name);
    }

    [Fact]
    public void A_shapefile_that_has_lost_its_table_or_some_shapes_is_refused()
    {
        var shapes = File.ReadAllBytes(Fixture("towns.shp"));
        Assert.Contains(".dbf file", _folder.Refusal("areas", "towns.shp", shapes));

        CopyShapefile("dbf", "prj");
        var firstEnds = 108 + (2 * BinaryPrimitives.ReadInt32BigEndian(shapes.AsSpan(104)));
        BinaryPrimitives.WriteInt32BigEndian(shapes.AsSpan(24), firstEnds / 2);
        Assert.Contains("same number of features", _folder.Refusal("areas", "towns.shp", shapes[..firstEnds]));
    }

    [Fact]
    public void Shapefile_rings_that_are_open_or_wound_the_wrong_way_keep_their_area()
    {
        CopyShapefile("dbf", "prj");
        var shapes = File.ReadAllBytes(Fixture("towns.shp"));

        // Each record has two rings of five points, after 60 bytes of its own.
        Span<byte> Point(int record, int index) => shapes.AsSpan(160 + (220 * record) + (16 * index), 16);
        foreach (var (record, ring) in new[] { (0, 0), (0, 5), (1, 0) })
        {
            var second = Point(record, ring + 1).ToArray();
            Point(record, ring + 3).CopyTo(Point(record, ring + 1));
            second.CopyTo(Point(record, ring + 3));
        }

        Point(1, 8).CopyTo(Point(1, 9));

        Assert.Equal([30_000, 20_000], _folder.Layer("areas", "towns.shp", shapes).Areas.Select(area => area.Outline.Area));
    }

    [Fact]
    public void A_geopackage_of_several_layers_needs_one_chosen_and_is_left_as_it_was()
    {
        File.Copy(Fixture("towns.gpkg"), _folder.PathOf("two #1.gpkg"));
        using (var database = new SqliteConnection($"Data Source={_folder.PathOf("two #1.gpkg")};Pooling=false"))
        {
            database.Open();
            new SqliteCommand("""
                CREATE TABLE "big ""towns" AS SELECT * FROM towns WHERE population > 0;
                INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('big "towns', 'features', 3857);
                INSERT INTO gpkg_geometry_columns VALUES ('big "towns', 'geom', 'MULTIPOLYGON', 3857, 1, 1);
                PRAGMA journal_mode = WAL;
                """, database).ExecuteNonQuery();
        }

        Assert.Contains("Choose one with areas.layer", Assert.Throws<InputException>(() => _folder.Open("areas", "two #1.gpkg")).Message);
        Assert.Single(_folder.Open("areas", "two #1.gpkg", "layer = 'Big \"Towns'").Areas);
        Assert.Single(Directory.GetFiles(_folder.Folder, "two*"));
        var preview = LayerPreview.Of(_folder.PathOf("two #1.gpkg"), "towns");
        Assert.Equal((2, "EPSG:3857", "Surface", "population"),
            (preview.Layers.Count, preview.Crs, preview.Kind.ToString(), preview.HeadCountColumns.Single()));
    }

    [Fact]
    public void Geojson_may_order_its_members_freely_and_a_damaged_feature_is_counted()
    {
        var study = _folder.Layer("areas", "a.geojson", """
            {"features": [
              {"geometry": {"coordinates": [[[401000, 300500, 9], [401100, 300500, 9], [4.011e5, 300600, 9]]], "type": "Polygon"},
               "properties": {"pop": "1,250"}},
              {"type": "Feature", "geometry": null, "properties": {"name": "Lost", "pop": 40}},
              {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": null}, "properties": null},],
             "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}, "type": "FeatureCollection"}
            """);

        Assert.Equal((5000, 1250), (study.Areas.Single().Outline.Area, study.Areas[0].People));
        Assert.Equal((2, 40), (study.Inputs[1].UnplacedFeatures, study.Inputs[1].UnplacedPeople));
        Assert.Contains("feature 2 (Lost)", Assert.Single(study.Notices.Texts()));
    }

    [Fact]
    public void Broken_json_is_refused_at_its_line() => Assert.Contains(
        "a.geojson, line 4",
        _folder.Refusal("routes", "a.geojson", "{\"type\": \"LineString\",\n\"coordinates\": [[1, 2],\n[3, 4]],\n oops}"));

    [Fact]
    public void Kml_gives_folders_extended_data_and_the_table_in_an_arcgis_balloon()
    {
        var kml = $"""
            <kml xmlns="http://earth.google.com/kml/2.1"><Document>
            <Folder><name>Old</name><Placemark><name>A</name>{Line}</Placemark></Folder>
            <Folder><name>New</name>
              <Placemark><name>B</name><ExtendedData><Data name="wall_mm"><value>22</value></Data></ExtendedData>{Line}</Placemark>
              <Folder><Placemark><name>C</name><description><![CDATA[<tr><td>wall_mm</td> <td>25.4</td></tr>]]></description>
                <gx:Track><gx:coord>-2 52.6 0</gx:coord><gx:coord>-2 52.61 0</gx:coord></gx:Track></Placemark></Folder>
            </Folder></Document></kml>
            """;

        var routes = _folder.Layer("routes", "r.kml", kml, "layer = 'new'").Routes;

        Assert.Equal([("B", 22), ("C", 25.4)], routes.Select(route => (route.Name, route.Pipe.WallMm.Value)));
        Assert.Equal(3, _folder.Layer("routes", "r.kml", kml).Routes.Count);
    }

    [Fact]
    public void A_kmz_follows_each_link_inside_it_once_and_none_outside()
    {
        static byte[] Kml(string content, params string[] links) => Encoding.UTF8.GetBytes(
            $"<kml><Document>{content}{string.Concat(links.Select(Link))}</Document></kml>");
        static string Link(string href) => $"<NetworkLink><Link><href>{href}</href></Link></NetworkLink>";
        _folder.Write("outside.kml", Kml($"<Placemark><name>Outside</name>{Line}</Placemark>"));

        var study = _folder.Layer("routes", "r.kmz", Zip(
            ("doc.kml", Kml("", "layers/my%20lines.kml", "outside.kml", "../outside.kml")),
            ("layers/my lines.kml", Kml($"<Placemark><name>Inside</name>{Line}</Placemark>", "../doc.kml"))));

        Assert.Equal("Inside", Assert.Single(study.Routes).Name);
        Assert.Contains("2 network links", Assert.Single(study.Notices.Texts()));
    }

    [Fact]
    public void Gpx_gives_lines_or_waypoints_as_the_role_needs()
    {
        const string gpx = """
            <gpx xmlns="http://www.topografix.com/GPX/1/1">
            <wpt lat="52.6" lon="-1.95"><name>St Anne's</name><type>school</type><extensions><people>90</people></extensions></wpt>
            <rte><name>Plan</name><rtept lat="52" lon="-2"/><rtept lat="52.01" lon="-2"/></rte>
            <trk><name>Walked</name><trkseg><trkpt lat="52" lon="-2"><ele>90</ele></trkpt><trkpt lat="52.02" lon="-2"/></trkseg></trk></gpx>
            """;

        var routes = _folder.Layer("routes", "a.gpx", gpx).Routes;
        var site = _folder.Layer("sites", "a.gpx", gpx).Sites.Single();

        Assert.Equal(["Plan", "Walked"], routes.Select(route => route.Name));
        Close.To(2 * 1112.67, routes[1].Lines.Length, 0.001);
        Assert.Equal(("St Anne's", "school", 90), (site.Name, site.Kind, site.People));
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_and_row_that_hold_the_table()
    {
        static Dictionary<string, object> Row(object a, object b = null, object c = null) => new() { ["A"] = a, ["B"] = b, ["C"] = c };
        MiniExcel.SaveAs(_folder.PathOf("d.xlsx"), printHeader: false, value: new Dictionary<string, object>
        {
            ["Notes"] = new[] { Row("Surveyed in spring") },
            ["Homes"] = new[] { Row("Survey"), Row(null), Row("Easting", "Northing", "People"),
                Row(400_100, 300_100, "2,5"), Row("Total", null, 2.5) },
        });

        var study = _folder.Open("dwellings", "d.xlsx");

        Assert.Equal((400_100, 2.5, "Homes"), (study.Dwellings.X.Single(), study.Dwellings.PeopleIn(0, 3), study.Inputs[1].Layer));
    }

    [Fact]
    public void Zip_and_gzip_are_unpacked_and_a_download_cut_short_is_refused()
    {
        var table = Encoding.ASCII.GetBytes(
            "x,y\n" + string.Concat(Enumerable.Range(0, 5000).Select(row => Invariant($"{400_000 + row},300100\n"))));

        Assert.Equal(5000, _folder.Layer("dwellings", "d.csv.gz", Gzip(table)).Dwellings.Count);
        Assert.Equal(5000, _folder.Layer(
            "dwellings", "d.zip", Zip(("readme.txt", [1]), ("data/d.csv", table), ("__MACOSX/._d.csv", [1]))).Dwellings.Count);
        Assert.Contains("cut short", _folder.Refusal("dwellings", "d.csv.gz", Gzip(table)[..^500]));
    }

    private void CopyShapefile(params string[] companions)
    {
        foreach (var extension in companions.Append("shp"))
        {
            _folder.Write($"towns.{extension}", File.ReadAllBytes(Fixture($"towns.{extension.ToLowerInvariant()}")));
        }
    }
}
