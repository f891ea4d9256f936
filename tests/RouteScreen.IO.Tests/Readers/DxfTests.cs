using NetTopologySuite.Geometries;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>CAD drawings, and curves and solids in other formats. All the data is invented.</summary>
public sealed class DxfTests : IDisposable
{
    /// <summary>2 km east, a quarter circle of 1 km radius to the left, and 2 km north. The bulge is tan(22.5°).</summary>
    public const string BulgingPolyline =
        "LWPOLYLINE|8|Pipe|70|0|10|400000|20|300000|10|402000|20|300000|42|0.41421356237309503|10|403000|20|301000|10|403000|20|303000";

    public const string OldPolyline =
        "POLYLINE|8|Pipe|70|0|0|VERTEX|8|Pipe|10|400000|20|300000|0|VERTEX|10|402000|20|300000|42|0.41421356237309503"
        + "|0|VERTEX|10|403000|20|301000|0|VERTEX|10|403000|20|303000|0|SEQEND";

    private const string Straights =
        "LINE|8|Pipe|10|400000|20|300000|11|402000|21|300000|0|LINE|8|PIPE|10|403000|20|301000|11|403000|21|303000";
    private const double BendLengthM = 4000 + 500 * Math.PI;

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    public static string Drawing(params string[] entities) =>
        $"0|SECTION|2|ENTITIES|{string.Concat(entities.Select(entity => $"0|{entity}|"))}0|ENDSEC|0|EOF|".Replace("|", "\r\n");

    [Theory]
    [InlineData(BulgingPolyline)]
    [InlineData(OldPolyline)]
    [InlineData(Straights + "|0|ARC|8|Pipe|10|402000|20|301000|40|1000|50|270|51|0")]
    [InlineData(Straights + "|0|ARC|8|Pipe|10|-402000|20|301000|40|1000|50|180|51|270|230|-1")]
    public void A_bend_keeps_within_a_centimetre_of_its_arc(string entities)
    {
        var routes = _folder.Layer(
            "routes", "r.dxf", Drawing(entities, "TEXT|8|Notes|10|1|20|1|1|Pipe", "LINE|8|Pipe|67|1|10|0|20|0|11|9|21|9")).Routes;

        Assert.All(routes, route => Assert.Equal("Pipe", route.Name));
        AssertBend(routes.Select(route => route.Lines).ToList());
    }

    [Fact]
    public void Curves_in_a_GeoPackage_are_read_to_the_same_tolerance()
    {
        AssertBend([_folder.Open("routes", Fixture("curves.gpkg"), "only.name = 'Bend'").Routes.Single().Lines]);
        Assert.InRange(
            _folder.Open("areas", Fixture("curves.gpkg"), "only.name = 'Ring'").Areas.Single().Outline.Area, Math.PI * 99.99 * 99.99,
            Math.PI * 1e4);
    }

    [Fact]
    public void A_solid_is_the_ground_that_it_covers()
    {
        var area = _folder.Open("areas", Fixture("solid.shp")).Areas.Single();

        Assert.Equal((600, 40), (area.Outline.Area, area.People));
    }

    [Fact]
    public void The_layer_is_chosen_and_a_closed_polyline_is_an_outline()
    {
        var drawing = Drawing(BulgingPolyline, @"LWPOLYLINE|8|M\U+00F4n|70|1|10|400000|20|300500|10|400100|20|300500|10|400100|20|300600");

        Assert.Contains("several layers: \"Pipe\", \"Môn\"", _folder.Refusal("areas", "a.dxf", drawing));
        Assert.Equal(5000, _folder.Layer("areas", "a.dxf", drawing, "layer = 'Môn'").Areas.Single().Outline.Area);
    }

    [Fact]
    public void Nothing_on_the_layer_is_dropped_in_silence()
    {
        Assert.Contains("\"SPLINE\" cannot be read", _folder.Refusal("routes", "r.dxf", Drawing(BulgingPolyline, "SPLINE|8|Pipe")));
        Assert.Contains("ends before", _folder.Refusal("routes", "r.dxf", Drawing(BulgingPolyline)[..^30]));
        Assert.Contains("1 block", Warning(_folder.Layer("dwellings", "d.dxf", Drawing("INSERT|8|Homes|2|House|10|400000|20|300100"))));
    }

    [Theory]
    [InlineData(4, "400000000|20|300000000|11|401000000|21|300000000")]
    [InlineData(4, "400000|20|300000|11|401000|21|300000")]
    [InlineData(6, "400000|20|300000|11|401000|21|300000")]
    public void The_drawings_unit_is_used_where_its_numbers_need_it(int unit, string ends)
    {
        var header = Invariant($"0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n{unit}\n0\nENDSEC\n");

        Assert.Equal(1000, _folder.Layer("routes", "r.dxf", header + Drawing($"LINE|8|Pipe|10|{ends}")).Routes.Single().Lines.Length, 1e-6);
    }

    private static void AssertBend(List<Shape> lines)
    {
        var chords =
            lines.SelectMany(line => line.Coordinates.Zip(line.Coordinates.Skip(1), (from, to) => new LineSegment(from, to).MidPoint))
            .Where(middle => middle is { X: > 402_000, Y: < 301_000 }).ToList();

        Assert.Equal(BendLengthM, lines.Sum(line => line.Length), 0.01);
        Assert.NotEmpty(chords);
        Assert.All(chords, middle => Assert.InRange(middle.Distance(new Coordinate(402_000, 301_000)), 999.99, 1000));
    }
}
