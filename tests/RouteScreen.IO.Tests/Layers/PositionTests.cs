using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Writers;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

/// <summary>Positions as people write them, and the systems that they are in. All the data is invented.</summary>
public sealed class PositionTests : IDisposable
{
    private const string Parallel = """{"type": "LineString", "coordinates": [[-2.5, 52], [-1.5, 52]]}""";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("52°30'36\"N", true, 52.51)]
    [InlineData("52° 30′ 36.0″ S", true, -52.51)]
    [InlineData("N 52 30.6", true, 52.51)]
    [InlineData("52d30m36s", true, 52.51)]
    [InlineData("52º30'36,0''n", true, 52.51)]
    [InlineData("-0:30:36", false, -0.51)]
    [InlineData("001-30-36W", false, -1.51)]
    [InlineData("0.51 W", false, -0.51)]
    [InlineData("0.51°", false, 0.51)]
    [InlineData("52°30'36\"N", false, null)]
    [InlineData("52°70'N", true, null)]
    [InlineData("-52.5 N", true, null)]
    [InlineData("52.5 30 N", true, null)]
    public void An_angle_is_read_as_it_is_written(string text, bool isLatitude, double? degrees) =>
        Assert.Equal(degrees ?? double.NaN, WrittenPosition.Angle(text, isLatitude) ?? double.NaN, 1e-12);

    [Theory]
    [InlineData("SV 00 00", 0, 0, 1000)]
    [InlineData("TQ 30080 80010", 530_080, 180_010, 1)]
    [InlineData("nn166712", 216_600, 771_200, 100)]
    [InlineData("HU 4700 4100", 447_000, 1_141_000, 10)]
    public void A_grid_reference_is_the_corner_of_its_square(string text, double x, double y, double sizeM) =>
        Assert.Equal((x, y, sizeM), WrittenPosition.GridReference(text));

    [Theory]
    [InlineData("x,y\n400100 mE,300200 mN\n")]
    [InlineData("OS Grid Ref\nSK 0010 0020\n")]
    public void A_table_gives_eastings_and_northings_in_words(string table)
    {
        var study = _folder.Layer("dwellings", "d.csv", table);

        Assert.Equal((400_100, 300_200), (study.Dwellings.X.Single(), study.Dwellings.Y.Single()));
        Assert.Empty(study.Notices);
    }

    [Theory]
    [InlineData("x,y\n1°59'24\"W,52°36'N\n")]
    [InlineData("lat_long\n\"52.6, -1.99\"\n")]
    [InlineData("lat_long\n52°36'N 1°59'24\"W\n")]
    [InlineData("latitude,longitude,area_in_meters,confidence,geometry\n52.6,-1.99,80.5,0.8,POINT (-1.99 52.6)\n")]
    public void Angles_need_no_system(string table)
    {
        var plain = _folder.Layer("dwellings", "d.csv", "lon,lat\n-1.99,52.6\n").Dwellings;

        var written = _folder.Layer("dwellings", "d.csv", table).Dwellings;

        Assert.InRange(double.Hypot(written.X.Single() - plain.X[0], written.Y.Single() - plain.Y[0]), 0, 1e-4);
    }

    [Fact]
    public void A_coarse_reference_is_announced_and_a_wrong_one_refused()
    {
        Assert.Contains("up to 100 m", Warning(_folder.Layer("dwellings", "d.csv", "ngr\nSK001002\n")));
        Assert.Contains("row 2: ngr is \"SK 001 0020\"", _folder.Refusal("dwellings", "d.csv", "ngr\nSK 001 0020\n"));
    }

    [Fact]
    public void GeoJSON_stays_on_WGS_84_whatever_the_studys_datum()
    {
        _folder.Write("r.geojson", Parallel);

        Assert.Equal("EPSG:4326", _folder.LoadAlone("routes.file = 'r.geojson'", "crs=4277").Inputs[0].Crs);
    }

    [Fact]
    public void A_long_edge_is_announced_and_the_layer_says_where_it_is_straight()
    {
        var asked = _folder.Layer("routes", "r.geojson", Parallel);
        var ground = _folder.Layer("routes", "r.geojson", Parallel, "edges = 'ground'");
        var file = _folder.Layer("routes", "r.geojson", Parallel, "edges = 'file'");

        // A parallel of length L bows from its chord by L² tan(latitude) / 8N: 68,678 m at 52° gives 118 m.
        Assert.Contains("up to 118 m away", Warning(asked));
        Assert.Empty(ground.Notices.Concat(file.Notices));
        Assert.Equal(118, file.Routes[0].Lines.Coordinates.Max(point => ground.Routes[0].Lines.Distance(new Point(point))), 0.5);
    }

    [Fact]
    public void A_datum_with_no_shift_serves_only_while_all_layers_share_it()
    {
        _folder.Write("r.csv", "wkt\n\"LINESTRING (500000 3800000, 504000 3800000)\"\n");
        _folder.Write("grid.csv", "x,y\n501000,3800050\n");
        _folder.Write("gps.csv", "lon,lat\n114.01,34.33\n");

        // Xian 1980, for which no shift is published.
        var shared = _folder.LoadAlone("routes.file = 'r.csv'\ndwellings.file = 'grid.csv'", "crs=2383");
        var mixed = Assert.Throws<InputException>(() => _folder.LoadAlone("routes.file = 'r.csv'\ndwellings.file = 'gps.csv'", "crs=2383"));

        Assert.Equal(50, shared.Routes[0].Lines.Distance(new Point(shared.Dwellings.X[0], shared.Dwellings.Y[0])));
        Assert.Contains("All layers share it", shared.Notices[0].Text);
        Assert.Contains("input.ntv2_grid", mixed.Message);
    }

    [Fact]
    public void A_rough_shift_between_layers_is_announced()
    {
        _folder.Write("r.csv", "wkt\n\"LINESTRING (2743000 914000, 2747000 914000)\"\n");
        _folder.Write("gps.csv", "lon,lat\n68.01,32.5\n");

        Assert.Contains(
            "m out against gps.csv", Warning(_folder.LoadAlone("routes.file = 'r.csv'\ndwellings.file = 'gps.csv'", "crs=24378")));
    }

    [Fact]
    public void A_code_that_differs_only_in_axis_order_is_no_contradiction() => Assert.Empty(_folder.Layer(
        "routes", "r.geojson",
        """{"type": "LineString", "crs": "EPSG:3044", "coordinates": [[500000, 5700000], [501000, 5700000]]}""", "crs = 25832").Notices);

    [Theory]
    [InlineData("LINESTRING (179.9 -17, -179.7 -17.4)", "MULTILINESTRING ((179.9 -17, 180 -17.1), (-180 -17.1, -179.7 -17.4))")]
    [InlineData("POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))",
        "MULTIPOLYGON (((179 0, 180 0, 180 1, 179 1, 179 0)), ((-180 0, -179 0, -179 1, -180 1, -180 0)))")]
    public void An_exported_shape_is_cut_at_the_antimeridian(string shape, string expected)
    {
        var cut = ExportShapes.InWgs84(new WKTReader().Read(shape), CoordinateSystem.Wgs84);

        Assert.True(new WKTReader().Read(expected).Normalized().EqualsExact(cut.Normalized(), 1e-9), cut.ToString());
    }
}
