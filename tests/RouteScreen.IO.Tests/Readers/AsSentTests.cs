using System.Buffers.Binary;
using System.Text;
using Microsoft.Data.Sqlite;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>Files as they arrive: misnamed, packed, edited in place, or written by other programs. All the data is invented.</summary>
public sealed class AsSentTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("towns.geojson", "towns.csv")]
    [InlineData("towns.geojson", "towns.csv.gz")]
    [InlineData("towns.gpkg", "towns.db")]
    [InlineData("towns.gpkg", "towns.gpkg.gz")]
    [InlineData("towns.gpkg", "towns.zip")]
    [InlineData("towns.kml", "towns.kmz")]
    [InlineData("towns.kml", "towns.xml")]
    [InlineData("towns.kmz", "towns.kml")]
    [InlineData("towns.xlsx", "towns.csv")]
    [InlineData("towns.shp.zip", "download")]
    public void A_file_is_known_by_its_content(string fixture, string name)
    {
        var bytes = File.ReadAllBytes(Fixture(fixture));
        var sent = Path.GetExtension(name) switch
        {
            ".gz" => Gzip(bytes),
            ".zip" => Zip(($"data/{fixture}", bytes), ("licence.txt", [1])),
            _ => bytes,
        };

        var record = _folder.Layer("areas", name, sent).Inputs[1];

        Assert.Equal((2, 1250), (record.Features, record.People));
    }

    [Fact]
    public void A_text_table_named_as_a_workbook_is_read() =>
        Assert.Equal(400_000, _folder.Layer("dwellings", "d.xls", "x\ty\n400000\t300100\n").Dwellings.X.Single());

    [Theory]
    [InlineData("r.geojson", "<!DOCTYPE html><html><body>Sign in</body></html>", "web page")]
    [InlineData("r.dxf", "AC1032\0\0\0\0\0", "binary AutoCAD")]
    [InlineData("r.xml", "<?xml version=\"1.0\"?><LandXML/>", "LandXML")]
    [InlineData("r.gml", "<OGRVRTDataSource/>", "only points to other files")]
    [InlineData("a00000009.gdbtable", "..", "Name the .gdb folder")]
    [InlineData("r.csv", "wkt\n\"CIRCULARSTRING (1 1, 2 2, 3 1)\"\n", "curved shape")]
    public void A_sound_file_that_cannot_be_read_is_named_for_what_it_is(string name, string text, string expected) =>
        Assert.Contains(expected, _folder.Refusal("routes", name, text));

    [Fact]
    public void GeoParquet_gives_shapes_and_nested_columns_from_every_group_of_rows()
    {
        var study = _folder.Open("dwellings", Fixture("buildings.parquet"), "columns.name = 'names.primary'");

        Assert.Equal([null, "Elm Court", "Môn"], study.Dwellings.Names);
        Assert.Equal([float.NaN, 6, 2], study.Dwellings.Storeys);

        // At 52.6° north a ten-thousandth of a degree is 11.128 m by 6.776 m.
        Assert.All(study.Dwellings.Footprints, outline => Close.To(11.128 * 6.776, outline.Area, 0.002));
        Assert.Empty(study.Notices);
    }

    [Theory]
    [InlineData("hamlet.osm")]
    [InlineData("hamlet.osm.pbf")]
    [InlineData("hamlet-plain-nodes.osm.pbf")]
    [InlineData("hamlet-lz4.osm.pbf")]
    [InlineData("hamlet-located.osm.pbf")]
    public void What_osmium_writes_is_read(string name)
    {
        var study = _folder.Open("osm", Fixture(name));

        Close.To(11.128 * 2 * 6.776, study.Dwellings.Footprints.Single().Area, 0.002);
        Assert.Equal(("Elm", "M99"), (study.Sites.Single().Name, study.Roads.Single().Name));
        Close.To(200 * 11.128, study.Roads[0].Lines.Length, 0.001);
    }

    [Fact]
    public void An_extract_that_lacks_its_nodes_or_was_cut_off_is_refused()
    {
        _folder.Write(
            "cut.osm", File.ReadAllText(Fixture("hamlet.osm")).Replace("</osm>", "<remark>runtime error: Query timed out</remark></osm>"));

        Assert.Contains(
            "lacks their nodes", Assert.Throws<InputException>(() => _folder.Open("osm", Fixture("hamlet-no-nodes.osm.pbf"))).Message);
        Assert.Contains("incomplete", Assert.Throws<InputException>(() => _folder.Open("osm", "cut.osm")).Message);
    }

    [Fact]
    public void A_shapefiles_index_says_where_its_shapes_are()
    {
        // As an edit in place does, the first shape is written again at the end, and what it was is spoilt.
        var shapes = File.ReadAllBytes(Fixture("towns.shp"));
        var index = File.ReadAllBytes(Fixture("towns.shx"));
        var first = shapes[100..(2 * BinaryPrimitives.ReadInt32BigEndian(index.AsSpan(108)))];
        Array.Fill<byte>(shapes, 0xEE, 100, first.Length);
        BinaryPrimitives.WriteInt32BigEndian(index.AsSpan(100), shapes.Length / 2);
        _folder.Write("t.shx", index);
        _folder.Write("t.dbf", File.ReadAllBytes(Fixture("towns.dbf")));

        Assert.Equal([30_000, 20_000], _folder.Layer("areas", "t.shp", [.. shapes, .. first]).Areas.Select(area => area.Outline.Area));
    }

    [Fact]
    public void A_logical_that_was_never_set_is_blank()
    {
        // Two rows of one logical column.
        var table = new byte[65];
        ((byte[])[3, 0, 0, 0, 2, 0, 0, 0, 65, 0, 2]).CopyTo(table, 0);
        "cased\0\0\0\0\0\0L\0\0\0\0\u0001"u8.CopyTo(table.AsSpan(32));
        table[64] = 0x0D;
        _folder.Write("t.dbf", [.. table, .. " T ?"u8]);

        var roads = _folder.Layer("roads", "t.shp", File.ReadAllBytes(Fixture("towns.shp"))).Roads;

        Assert.Equal(["true", null], roads.Select(road => road.Attributes.Text("cased")));
    }

    [Fact]
    public void A_GeoPackage_reached_through_a_link_keeps_its_pending_edits()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        var real = _folder.Write("real.gpkg", File.ReadAllBytes(Fixture("towns.gpkg")));
        File.CreateSymbolicLink(_folder.PathOf("link.gpkg"), real);
        using var editor = new SqliteConnection($"Data Source={real};Pooling=false");
        editor.Open();
        new SqliteCommand("PRAGMA journal_mode = WAL; UPDATE towns SET population = 7 WHERE population = 1250", editor).ExecuteNonQuery();

        Assert.Equal(7, _folder.Open("areas", "link.gpkg").Inputs[1].People);
    }

    [Theory]
    [InlineData("-2,52.6,0,-1.99,52.6,0,-1.98,52.61,0", 3)]
    [InlineData("-2,52.6,10,-1.99,52.6,12", 2)]
    [InlineData("-2,52.6,-1.99,52.6,-1.98,52.61", 3)]
    public void KML_positions_may_be_parted_by_commas(string text, int vertices) => Assert.Equal(vertices, _folder.Layer(
        "routes", "r.kml",
        $"<kml><Placemark><LineString><coordinates>{text}</coordinates></LineString></Placemark></kml>").Routes[0].Lines.NumPoints);

    [Fact]
    public void KML_data_may_be_in_a_namespace_of_its_own() => Assert.Equal(45, _folder.Layer("dwellings", "d.kml", """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><ExtendedData xmlns:s="urn:survey"><s:block><s:people>45</s:people></s:block>
        </ExtendedData><Point><coordinates>-1.99,52.6</coordinates></Point></Placemark></kml>
        """).Dwellings.People.Single());

    [Fact]
    public void A_cell_without_a_reference_follows_the_one_before()
    {
        var rows =
            $"<row>{Cells("x", "y", "note", "people")}</row><row><c><v>400000</v></c><c><v>300100</v></c><c r='D2'><v>8</v></c></row>"
            + "<row r='5'><c r='A5'><v>400050</v></c><c><v>300100</v></c><c/><c><f>3*3</f><v>9</v></c></row>";

        var dwellings = _folder.Layer("dwellings", "d.xlsx", Workbook(rows)).Dwellings;

        Assert.Equal([400_000, 400_050], dwellings.X);
        Assert.Equal([8, 9], dwellings.People);
    }

    [Theory]
    [InlineData("<c><f>3*3</f></c>")]
    [InlineData("<c><f>3*3</f><v/></c>")]
    public void A_formula_with_no_saved_value_is_refused_only_where_it_is_read(string cell)
    {
        byte[] Book(string column) => Workbook($"<row>{Cells("x", "y", column)}</row><row>{Cells("400000", "300100")}{cell}</row>");

        Assert.Contains("row 2: people is a formula whose value was never saved", _folder.Refusal("dwellings", "d.xlsx", Book("people")));
        Assert.Equal(1, _folder.Layer("dwellings", "d.xlsx", Book("check")).Dwellings.Count);
    }

    [Fact]
    public void A_merged_cell_stands_in_each_of_its_rows()
    {
        string[][] cells =
            [["name", "x", "y"], ["A", "400000", "300000"], ["", "400300", "300000"], ["B", "400000", "300500"], ["", "400000", "300900"]];
        var book =
            Workbook(string.Concat(cells.Select(row => $"<row>{Cells(row)}</row>")), "<mergeCell ref='A2:A3'/><mergeCell ref='A4:A5'/>");

        Assert.Equal(
            [("A", 300), ("B", 400)], _folder.Layer("routes", "r.xlsx", book).Routes.Select(route => (route.Name, route.Lines.Length)));
    }

    private static string Cells(params string[] texts) =>
        string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));

    private static byte[] Workbook(string rows, string merged = "") => Zip(
        ("xl/workbook.xml", "<workbook xmlns:r='urn:r'><sheets><sheet name='One' r:id='a'/></sheets></workbook>"u8.ToArray()),
        ("xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='urn:x/worksheet' Target='one.xml'/></Relationships>"u8.ToArray()),
        ("xl/one.xml", Encoding.UTF8.GetBytes($"<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>")));
}
