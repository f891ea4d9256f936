using System.Net;
using System.Net.Sockets;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>Formats that GDAL converts. Each is written by GDAL too, so most are skipped without it. All the data is invented.</summary>
public sealed class GdalTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("t.gdb", "OpenFileGDB")]
    [InlineData("t.gml", "GML")]
    [InlineData("t.tab", "MapInfo File")]
    [InlineData("t.mif", "MapInfo File")]
    [InlineData("t.fgb", "FlatGeobuf")]
    public void A_layer_is_converted_and_that_is_recorded(string name, string driver)
    {
        _folder.Gdal("ogr2ogr", "-f", driver, "-nlt", "MULTIPOLYGON", name, Fixture("towns.shp"));
        var before = Directory.GetFileSystemEntries(_folder.Folder, "t.*");

        var study = _folder.Open("areas", name);

        // MapInfo keeps positions to about a centimetre.
        Assert.Equal([20_000, 30_000], study.Areas.Select(area => Math.Round(area.Outline.Area / 10) * 10).Order());
        Assert.Equal((1250, 64), (study.Inputs[1].People, study.Inputs[1].Sha256.Length));
        Assert.Contains($"from {driver} to GPKG", study.Inputs[1].Conversion);
        Assert.Equal(before, Directory.GetFileSystemEntries(_folder.Folder, "t.*"));
    }

    [Fact]
    public void A_zipped_geodatabase_is_read()
    {
        _folder.Gdal("ogr2ogr", "-f", "OpenFileGDB", "t.gdb", Fixture("towns.shp"));
        var parts = Directory.GetFiles(_folder.PathOf("t.gdb"))
            .Select(path => ($"data/t.gdb/{Path.GetFileName(path)}", File.ReadAllBytes(path)));

        Assert.Equal(1250, _folder.Layer("areas", "t.zip", Zip([.. parts])).Inputs[1].People);
    }

    [Fact]
    public void A_height_tile_and_an_unusual_GeoTIFF_are_converted()
    {
        _folder.Gdal("gdal_translate", "--version");

        // An SRTM tile is 1201 rows of 1201 big-endian heights, here all 258 m, and its name is its south-west corner.
        byte[] tile = [.. Enumerable.Repeat<byte[]>([1, 2], 1201 * 1201).SelectMany(height => height)];

        Assert.Equal(258, _folder.Layer("elevation", "N52W002.hgt", tile).Elevation.At(405_000, 300_000));
        Assert.Equal(_folder.Open("census", Fixture("grid.asc")).Inputs[1].People,
            _folder.Open("census", Fixture("grid-lerc.tif")).Inputs[1].People);
    }

    [Fact]
    public void A_file_cut_short_or_a_page_of_an_answer_is_refused()
    {
        _folder.Gdal("ogr2ogr", "t.gml", Fixture("towns.shp"));
        var whole = File.ReadAllText(_folder.PathOf("t.gml"));

        Assert.Contains("could not convert it", _folder.Refusal("areas", "t.gml", whole[..^400]));
        Assert.Contains("2 of 70 features", _folder.Refusal(
            "areas", "t.gml", whole.Replace("<ogr:FeatureCollection", "<ogr:FeatureCollection numberMatched=\"70\" numberReturned=\"2\"")));
    }

    [Fact]
    public void Nothing_that_a_file_links_to_is_fetched()
    {
        _folder.Gdal("ogr2ogr", "t.gml", Fixture("towns.shp"));
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var address = $"http://{server.LocalEndpoint}/";
        _folder.Write("t.xsd",
            $"<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\"><xs:include schemaLocation=\"{address}a.xsd\"/></xs:schema>");
        var linking = File.ReadAllText(_folder.PathOf("t.gml"))
            .Replace(" t.xsd", $" {address}?SERVICE=WFS&amp;VERSION=1.1.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=towns");

        Assert.Equal(1250, _folder.Layer("areas", "t.gml", linking, "[input]\ngdal_limit_s = 30").Inputs[1].People);
        Assert.False(server.Pending());
    }

    [Fact]
    public void Only_the_formats_own_driver_is_used()
    {
        _folder.Gdal("ogr2ogr", "--version");

        // Left to itself, GDAL would take this for a virtual layer, and read the file that it names.
        var pointer = $"x<OGRVRTDataSource><OGRVRTLayer "
            + $"name=\"towns\"><SrcDataSource>{Fixture("towns.shp")}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";

        Assert.Contains("could not convert it", _folder.Refusal("areas", "t.fgb", pointer));
    }

    [Fact]
    public void The_time_limit_ends_a_conversion()
    {
        _folder.Gdal("ogr2ogr", "-nlt", "MULTIPOLYGON", "t.fgb", Fixture("towns.shp"));

        Assert.Contains("input.gdal_limit_s",
            Assert.Throws<InputException>(() => _folder.Open("areas", "t.fgb", "[input]\ngdal_limit_s = 1e-9")).Message);
    }

    [Theory]
    [InlineData("routes", "r.tab", "!table\n!version 300\n", "a MapInfo table", "ogr2ogr new.gpkg \"r.tab\"")]
    [InlineData("routes", "r.xml", "<c xmlns:gml=\"http://www.opengis.net/gml\"/>", "GML", "ogr2ogr new.gpkg \"r.xml\"")]
    [InlineData("elevation", "N52W002.hgt", "..", "an SRTM height tile", "gdal_translate")]
    public void Without_GDAL_the_format_is_named_with_the_command(string role, string name, string text, string format, string command)
    {
        var message = _folder.Refusal(role, name, text, "[input]\nuse_gdal = false");

        Assert.Contains($"it is {format}", message);
        Assert.Contains(command, message);
    }

    [Fact]
    public void Without_GDAL_an_unusual_GeoTIFF_is_never_taken_as_empty() => Assert.Contains(
        "compression",
        Assert.Throws<InputException>(() => _folder.Open("census", Fixture("grid-lerc.tif"), "[input]\nuse_gdal = false")).Message);
}
