using System.Text;
using RouteScreen.IO.Readers;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

public sealed class LimitTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.geojson", "", "[")]
    [InlineData("a.geojson", "", "{\"type\":\"GeometryCollection\",\"geometries\":[")]
    [InlineData("a.kml", "<kml>", "<Folder>")]
    [InlineData("a.gpx", "<gpx>", "<a>")]
    [InlineData("a.csv", "wkt\n", "GEOMETRYCOLLECTION(")]
    public void Deep_nesting_is_refused(string name, string opening, string level) =>
        Assert.Contains("limit of 64 levels", _folder.Refusal("routes", name, opening + Repeat(level, 50_000)));

    [Theory]
    [InlineData("name = ", "[")]
    [InlineData("name = ", "{ a = ")]
    [InlineData("", "a.")]
    public void Deep_nesting_in_a_study_file_is_refused(string opening, string level) =>
        Assert.Throws<InputException>(() => StudyDefinition.Read(_folder.Write("s.toml", opening + Repeat(level, 20_000) + "a = 1")));

    [Fact]
    public void Deep_nesting_in_a_binary_shape_is_refused()
    {
        byte[] collectionOfOne = [1, 7, 0, 0, 0, 1, 0, 0, 0];

        Assert.Throws<InvalidDataException>(
            () => new WkbShape(Enumerable.Repeat(collectionOfOne, 50_000).SelectMany(level => level).ToArray()).Read());
    }

    [Fact]
    public void An_archive_that_unpacks_out_of_all_proportion_is_refused()
    {
        var filler = new byte[Limits.FreeExpansionBytes + 1];
        Array.Fill(filler, (byte)' ');

        Assert.Contains("times its packed size", _folder.Refusal("routes", "a.kmz", Zip(("doc.kml", filler))));
        Assert.Contains("times its packed size", _folder.Refusal("routes", "a.geojson.gz", Gzip(filler)));
    }

    [Fact]
    public void A_grid_a_row_or_a_study_file_beyond_the_limits_is_refused()
    {
        Assert.Contains(
            "fewer values", _folder.Refusal("census", "g.asc", "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1"));
        Assert.Contains(
            "cells in a grid",
            Assert.Throws<InputException>(() => _folder.LoadAlone($"census.file = '{Fixture("grid-vast.tif")}'")).Message);
        Assert.Contains("columns", _folder.Refusal("dwellings", "d.csv", "x,y" + Repeat(",a", 40_000)));
        Assert.Contains("bytes", Assert.Throws<InputException>(
            () => StudyDefinition.Read(_folder.Write("s.toml", new byte[Limits.StudyFileBytes + 1]))).Message);
    }

    [Fact]
    public void A_line_of_too_many_vertices_is_refused() => Assert.Contains(
        "vertices in a feature",
        _folder.Refusal("routes", "a.geojson", $"{{\"coordinates\": [{Repeat("[1,1],", Limits.Vertices)}[1,1]]}}"));

    [Fact]
    public void Xml_resolves_no_entity()
    {
        var secret = new Uri(_folder.Write("secret.txt", "private"));
        var document =
            $"<?xml version=\"1.0\"?><!DOCTYPE kml [<!ENTITY s SYSTEM \"{secret}\">]><kml><Placemark><name>&s;</name></Placemark></kml>";

        Assert.Contains("DOCTYPE", _folder.Refusal("routes", "a.kml", document));
        Assert.Contains("DOCTYPE", _folder.Refusal("routes", "a.gpx", document));
        Assert.Contains("DOCTYPE", _folder.Refusal("sites", "a.xlsx", Zip(("xl/workbook.xml", Encoding.UTF8.GetBytes(document)))));
    }

    [Fact]
    public void A_connection_string_is_refused_without_repeating_its_password() =>
        Assert.DoesNotContain(
            "hunter2", Assert.Throws<InputException>(() => LayerSpec.For("postgresql://me:hunter2@db.invalid/gis")).Message);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
