using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis.Tests.Coordinates;

public class CoordinateTransformTests
{
    private static readonly CoordinateSystem Osgb = CoordinateSystem.Parse("4277");

    // Expected values are from PROJ 9.1.1.
    [Theory]
    [InlineData("4326", -0.5, 53.8, "27700", 498892.099, 434787.427)]
    [InlineData("27700", 490000, 440000, "3857", -70514.375, 7141506.410)]
    [InlineData("27700", 490000, 440000, "32630", 655676.300, 5969256.871)]
    [InlineData("4326", 5.2, 52.1, "28992", 142173.069, 456878.051)]
    [InlineData("4326", -7.5, 53.2, "29903", 233463.546, 216704.333)]
    [InlineData("4326", -7.5, 53.2, "2157", 633407.153, 716734.876)]
    [InlineData("4258", 10.5, 50.2, "3035", 4356701.811, 3009876.194)]
    [InlineData("4269", -97.7, 30.3, "2277", 3127546.443, 10082681.230)]
    [InlineData("26915", 450000, 4600000, "3417", 4894002.307, 3299108.140)]
    [InlineData("4326", -95, 42, "5070", 82264.728, 2111345.210)]
    [InlineData("4269", -134, 57, "26931", 798421.424, 575147.120)]
    [InlineData("4326", 8, 47, "2056", 2642695.420, 1205590.522)]
    [InlineData("4326", -2, 52.6, "ESRI:54009", -146776.404, 6142967.935)]
    public void Points_land_within_five_centimetres_of_PROJ(string from, double x, double y, string to, double expectedX, double expectedY)
    {
        var (actualX, actualY) = CoordinateTransform.Between(CoordinateSystem.Parse(from), CoordinateSystem.Parse(to)).Apply(x, y);

        Assert.InRange(double.Hypot(actualX - expectedX, actualY - expectedY), 0, 0.05);
    }

    [Fact]
    public void A_shape_is_copied_and_agrees_with_its_points()
    {
        var transform = CoordinateTransform.Between(CoordinateSystem.Wgs84, CoordinateSystem.Parse("27700"));
        var shape = (Polygon)new WKTReader().Read("POLYGON ((-1 53, 0 53, 0 54, -1 53))");
        double[] x = [-1, 0, 0, -1], y = [53, 53, 54, 53];

        var moved = transform.Apply(shape);
        transform.Apply(x, y);

        Assert.Equal(x.Zip(y), moved.Coordinates.Select(c => (c.X, c.Y)));
        Assert.Equal(x.Max(), moved.EnvelopeInternal.MaxX);
        Assert.Equal(-1, shape.Coordinate.X);
        Assert.Same(shape, CoordinateTransform.Between(Osgb, Osgb).Apply(shape));
        Assert.Contains("accurate to 2 m", transform.DatumShiftAt(-1, 53));
    }

    [Theory]
    [InlineData("4326", 490000, 440000)]
    [InlineData("4326", 0, 95)]
    [InlineData("28992", double.NaN, 0)]
    [InlineData("3035", 9e7, 9e7)]
    public void An_impossible_point_is_NaN(string from, double x, double y) =>
        Assert.True(double.IsNaN(CoordinateTransform.Between(CoordinateSystem.Parse(from), CoordinateSystem.Parse("27700")).Apply(x, y).X));

    [Fact]
    public void A_grid_replaces_the_Helmert_shift_where_it_reaches()
    {
        var grid = Ntv2Grid.Parse(Grid(), "test.gsb");
        var (there, back) = (CoordinateTransform.Between(Osgb, CoordinateSystem.Wgs84, grid),
            CoordinateTransform.Between(CoordinateSystem.Wgs84, Osgb, grid));

        var (longitude, latitude) = there.Apply(-1.25, 53.5);

        // A quarter of the way west and half way north: 2 seconds north and 5 seconds west.
        Assert.Equal(-1.25 - 5.0 / 3600, longitude, 1e-10);
        Assert.Equal(53.5 + 2.0 / 3600, latitude, 1e-10);
        Assert.Equal(-1.25, back.Apply(longitude, latitude).X, 1e-9);
        Assert.Equal(CoordinateTransform.Between(Osgb, CoordinateSystem.Wgs84).Apply(-3, 56), there.Apply(-3, 56));
        Assert.False(CoordinateTransform.Between(CoordinateSystem.Parse("28992"), CoordinateSystem.Wgs84, grid).UsesGrid);
    }

    [Theory]
    [InlineData("DHDN90", "31467", true)]
    [InlineData("DHDN90", "28992", false)]
    [InlineData("DHDN90", "31287", false)]
    [InlineData("CH1903", "21781", true)]
    [InlineData("CH1903", "2056", false)]
    [InlineData("BESSEL", "28992", false)]
    public void A_grid_serves_the_datum_that_it_names_and_not_all_on_its_ellipsoid(string name, string code, bool serves) =>
        Assert.Equal(serves, Ntv2Grid.Parse(Grid(name, 6377397.155, 6356078.963), "test.gsb").Serves(CoordinateSystem.Parse(code)));

    [Fact]
    public void A_damaged_grid_is_refused_or_still_usable()
    {
        Assert.Contains("test.gsb is cut short", Assert.Throws<InputException>(() => Ntv2Grid.Parse(Grid()[..^8], "test.gsb")).Message);
        for (var at = 0; at < Grid().Length; at++)
        {
            var bytes = Grid();
            bytes[at] ^= 0xC1;
            Assert.True(Record.Exception(() => Ntv2Grid.Parse(bytes, "test.gsb").Backward(-1.5, 53.5)) is null or InputException);
        }
    }

    /// <summary>One cell, 1 to 2 degrees west and 53 to 54 north. It shifts 1 to 3 seconds north and 4 to 8 seconds west.</summary>
    private static byte[] Grid(string datum = "OSGB36", double majorM = 6377563.396, double minorM = 6356256.909)
    {
        (string Key, object Value)[] records =
        [
            ("NUM_OREC", 11), ("NUM_SREC", 11), ("NUM_FILE", 1), ("GS_TYPE", "SECONDS"), ("VERSION", ""),
                ("SYSTEM_F", datum), ("SYSTEM_T", "ETRS89"),
            ("MAJOR_F", majorM), ("MINOR_F", minorM), ("MAJOR_T", 6378137.0), ("MINOR_T", 6356752.314),
            ("SUB_NAME", "ALL"), ("PARENT", "NONE"), ("CREATED", ""), ("UPDATED", ""), ("S_LAT", 53 * 3600.0), ("N_LAT", 54 * 3600.0),
            ("E_LONG", 3600.0), ("W_LONG", 7200.0), ("LAT_INC", 3600.0), ("LONG_INC", 3600.0), ("GS_COUNT", 4),
        ];
        float[] nodes = [1, 4, 0, 0, 1, 8, 0, 0, 3, 4, 0, 0, 3, 8, 0, 0];
        static byte[] Bytes(object value) => value switch
        {
            int whole => BitConverter.GetBytes((long)whole),
            double real => BitConverter.GetBytes(real),
            _ => Encoding.ASCII.GetBytes(((string)value).PadRight(8)),
        };
        return [.. records.SelectMany(record => Bytes(record.Key).Concat(Bytes(record.Value))), .. nodes.SelectMany(BitConverter.GetBytes)];
    }
}
