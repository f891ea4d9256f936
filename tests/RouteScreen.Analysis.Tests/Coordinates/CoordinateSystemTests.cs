using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis.Tests.Coordinates;

public class CoordinateSystemTests
{
    private const string OsgbEsri =
        """GEOGCS["GCS_OSGB 1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],"""
        + """PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]""";

    private const string BritishGridEsri = $"""
        PROJCS["Anything",{OsgbEsri},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",49],PARAMETER["central_meridian",-2],
        PARAMETER["scale_factor",0.9996012717],PARAMETER["false_easting",400000],PARAMETER["false_northing",-100000],UNIT["Meter",1]]
        """;

    [Theory]
    [InlineData("EPSG:27700", 27700)]
    [InlineData(" epsg: 27700 ", 27700)]
    [InlineData("27700", 27700)]
    [InlineData("urn:ogc:def:crs:EPSG::27700", 27700)]
    [InlineData("urn:x-ogc:def:crs:EPSG:6.6:29902", 29902)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/3035", 3035)]
    [InlineData("EPSG:27700+5701", 27700)]
    [InlineData("urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709", 28992)]
    [InlineData("EPSG:7405", 27700)]
    [InlineData("EPSG:4979", 4326)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", 4326)]
    [InlineData("WGS 84", 4326)]
    [InlineData("ESRI:102100", 3857)]
    [InlineData(BritishGridEsri, 27700)]
    [InlineData("\uFEFF" + OsgbEsri + "\r\n", 4277)]
    [InlineData(BritishGridEsri + ",VERTCS[\"Newlyn\",VDATUM[\"Newlyn\"]]", 27700)]
    [InlineData("Projection UTM\nZone 30\nDatum WGS84\nUnits METERS\nZunits NO\nParameters\n", 32630)]
    [InlineData("Projection UTM\r\nZone 33\r\nDatum WGS84\r\nUnits METERS\r\nYshift 10000000\r\nParameters\r\n", 32733)]
    [InlineData("Projection GEOGRAPHIC\nDatum NAD83\nUnits DD\nParameters\n", 4269)]
    [InlineData("Projection ALBERS\nDatum NAD83\nUnits METERS\nParameters\n29 30 0.0 /* 1st\n45 30 0\n-96 0 0\n23 0 0\n0.0\n0.0\n", 5070)]
    public void Each_spelling_resolves_to_our_definition(string text, int code) => Assert.Equal(code, CoordinateSystem.Parse(text).Epsg);

    [Fact]
    public void Every_dialect_of_WKT_that_PROJ_writes_resolves_with_or_without_its_code()
    {
        var rows = File.ReadAllLines(Repository.PathOf("tests/RouteScreen.Analysis.Tests/Coordinates/proj-wkt.tsv"))
            .Where(line => line[0] != '#').Select(line => line.Split('\t')).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Equal("EPSG:" + row[0], CoordinateSystem.Parse(row[1]).Id));
    }

    [Theory]
    [InlineData("", "not an EPSG code")]
    [InlineData("British", "not an EPSG code")]
    [InlineData("ESRI:27700", "not an EPSG code")]
    [InlineData("+proj=utm +zone=30", "not an EPSG code")]
    [InlineData("EPSG:3031", "EPSG:3031 is not among")]
    [InlineData("LOCAL_CS[\"Site\",UNIT[\"metre\",1]]", "no place on the earth")]
    [InlineData("PROJCS[\"Cut\",GEOGCS[\"short\"]", "damaged")]
    [InlineData("GEOGCS[\"x\",DATUM[\"D_unknown\",SPHEROID[\"Airy\",6377563.396,299.3249646]]]", "D_unknown")]
    [InlineData("GEOGCS[\"x\",DATUM[\"D_WGS_1984\",SPHEROID[\"Sphere\",6371000,0]]]", "D_WGS_1984")]
    public void An_unknown_system_is_refused_with_a_remedy(string text, string reason)
    {
        var message = Assert.Throws<InputException>(() => CoordinateSystem.Parse(text)).Message;

        Assert.Contains(reason, message);
        Assert.Contains("Give the layer's EPSG code", message);
    }

    [Theory]
    [InlineData("EPSG:26915+6360", 1200.0 / 3937)]
    [InlineData("EPSG:7405", 1.0)]
    [InlineData("EPSG:27700+5715", -1.0)]
    [InlineData("EPSG:2277", null)]
    [InlineData(BritishGridEsri, null)]
    [InlineData(BritishGridEsri + ",VERTCS[\"Feet\",VDATUM[\"Newlyn\"],PARAMETER[\"Direction\",1],UNIT[\"Foot\",0.3048]]", 0.3048)]
    [InlineData("Projection UTM\nZone 15\nZunits FEET\n", 1200.0 / 3937)]
    public void A_vertical_system_gives_the_unit_of_height(string text, double? metres) =>
        Assert.Equal(metres ?? 0, HeightUnits.Of(text) ?? 0, 1e-10);

    [Fact]
    public void A_definition_that_contradicts_its_own_code_is_refused()
    {
        var edited = CoordinateSystem.Parse("27700").Wkt.Replace("400000", "400100");

        Assert.Contains("other parameters", Assert.Throws<InputException>(() => CoordinateSystem.Parse(edited)).Message);
    }

    [Fact]
    public void A_site_grid_on_a_known_datum_keeps_its_parameters_and_gains_the_shift()
    {
        var site = CoordinateSystem.Parse(BritishGridEsri.Replace("400000", "1000"));

        var (longitude, latitude) = CoordinateTransform.Between(site, CoordinateSystem.Wgs84).Apply(362895 - 399000, 155602);

        Assert.Null(site.Epsg);
        Assert.Equal(-2.5335813, longitude, 1e-6);
        Assert.Equal(51.2983258, latitude, 1e-6);
    }

    [Theory]
    [InlineData("27700")]
    [InlineData("4326")]
    [InlineData("3857")]
    [InlineData("2277")]
    [InlineData("5070")]
    [InlineData("3035")]
    [InlineData("28992")]
    [InlineData("26931")]
    [InlineData("5514")]
    [InlineData("27200")]
    [InlineData("27572")]
    [InlineData("3068")]
    [InlineData("3395")]
    [InlineData("ESRI:54009")]
    public void What_we_write_we_read_back(string code)
    {
        var system = CoordinateSystem.Parse(code);

        Assert.Equal(system, CoordinateSystem.Parse(system.Wkt));
        Assert.Equal(system, CoordinateSystem.Parse(system.EsriWkt));
    }

    [Theory]
    [InlineData("27700", 490000, 440000, true)]
    [InlineData("27700", 490000, 5440000, false)]
    [InlineData("27700", 1e300, 0, false)]
    [InlineData("26915", 450000, 4600000, true)]
    [InlineData("26915", 4600000, 450000, false)]
    [InlineData("4326", 490000, 440000, false)]
    [InlineData("4277", 53.8, -0.5, false)]
    [InlineData("4269", 175, 52, true)]
    public void The_area_of_use_shows_up_swapped_axes_and_wrong_systems(string code, double x, double y, bool covered) =>
        Assert.Equal(covered, CoordinateSystem.Parse(code).Covers(x, y));

    [Fact]
    public void Damaged_WKT_gives_a_system_or_an_input_error()
    {
        var random = new Random(1);
        var whole = CoordinateSystem.Parse("2277").Wkt;
        var refused = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var at = random.Next(whole.Length - 10);
            var damaged = whole.Remove(at, random.Next(10)).Insert(at, "[]\",0-e"[random.Next(7)].ToString());
            var error = Record.Exception(() => CoordinateSystem.Parse(damaged).Covers(0, 0));
            Assert.True(error is null or InputException, $"{damaged}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 299);
    }
}
