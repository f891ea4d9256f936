using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Writers;

namespace RouteScreen.IO.Tests.Writers;

public sealed class DxfWriterTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Ynys Môn", "Ynys Môn")]
    [InlineData(@"\U+0041", @"\ U+0041")]
    [InlineData("A\n  0\nEOF", "A   0 EOF")]
    [InlineData("50%%d of x^J", "50% %d of x^J")]
    public void A_label_stays_text(string name, string expected)
    {
        var read = GdalPrograms.Features(Write(name, "POINT (400000 300000)"), "-where", "Layer = 'PLACES-TEXT'");

        Assert.Equal(expected, read.Single().Field("Text").GetString());
    }

    [Fact]
    public void A_letter_outside_the_code_page_is_written_by_its_number() => Assert.Equal(@"T\U+0177", DxfGroups.Escaped("Tŷ"));

    [Theory]
    [InlineData('ŷ')]
    [InlineData('%')]
    public void A_long_label_is_cut_to_what_CAD_takes(char letter) =>
        Assert.InRange(DxfGroups.Escaped(new string(letter, 1000)).Length, 100, 255);

    [Fact]
    public void A_polygon_is_a_closed_line_for_each_ring()
    {
        var path = Write("Town", "POLYGON ((0 0, 0 900, 900 900, 900 0, 0 0), (100 100, 200 100, 200 200, 100 100))");

        var rings = GdalPrograms.Features(path, "-where", "Layer = 'PLACES'").ConvertAll(ring => ring.Coordinates());

        Assert.Equal([5, 4], rings.Select(ring => ring.GetArrayLength()));
        Assert.Equal([200, 100], rings[1][1].EnumerateArray().Take(2).Select(ordinate => ordinate.GetDouble()));
    }

    /// <summary>The expected colours are those of GDAL's copy of the AutoCAD Color Index.</summary>
    [Theory]
    [InlineData("#FF0000", "#ff0000")]
    [InlineData("#80C0FF", "#7fbfff")]
    [InlineData("#008000", "#007f00")]
    [InlineData("#1B2733", "#000000")]
    public void A_layer_has_the_nearest_colour(string colour, string expected) =>
        Assert.Contains($"PEN(c:{expected}", GdalPrograms.Run("ogrinfo", ["-al", Write("A", "LINESTRING (0 0, 9 9)", colour)]));

    [Theory]
    [InlineData("27700", "6")]
    [InlineData("3417", "21")]
    [InlineData("2222", "2")]
    public void The_header_gives_the_systems_unit(string system, string code)
    {
        var lines = File.ReadAllLines(Write("A", "POINT (1 1)", system: system));

        Assert.Equal(code, lines[Array.IndexOf(lines, "$INSUNITS") + 2]);
    }

    private string Write(string name, string wkt, string colour = "#FF0000", string system = "27700")
    {
        var layer = new ResultLayer(new("places", "Places", [new("name", "Name")], [[name]]), [new WKTReader().Read(wkt)])
        {
            Look = new LayerLook([new Symbol("", colour)], _ => 0) { LabelColumn = 0 },
        };
        var path = _scratch.PathOf("drawing.dxf");
        DxfWriter.Write(path, [name], [layer], CoordinateSystem.Parse(system));
        return path;
    }
}
