using System.Globalization;
using System.Text;
using RouteScreen.Analysis;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>
/// Damages good files at random. Each must load, whole and valid, or be refused with our own error. FUZZ_ROUNDS lengthens the run.
/// </summary>
public sealed class FuzzTests : IDisposable
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "100", CultureInfo.InvariantCulture);

    private static readonly string[] Splinters =
        ["\"", ",", ";", "\n", "[", "]", "{", "}", "(", ")", "<", "-", ".", "0", "9", "e308", "NaN", "null",
            "\0", "\\ud800", "=", " ", "é", "99999999999"];

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["sites.csv"] =
            "Title\nname;kind;lon;lat;people;presence\n\"A; b\";school;-1,95;52,6;1.250;0,5\nB;shop;-1,96;52,61;;\n"
                + "C;shop;-1,97;52,62;3;1\n",
        ["dwellings.csv"] = $"units,storeys,wkt\n2,1;2,\"{Square(10, 10, 10)}\"\n,3,\"MULTIPOINT ((400100 300100), (400200 300100))\"\n",
        ["routes.csv"] = "name,diameter_in,x,y\nA,24,400000,300000\nA,24,401000,300000\nB,0,400000,300500\nB,0,401000,300900\n",
        ["transect.csv"] = "Distance (km),resident (cpm),outdoor\nkm,,\n0,0.06,2e-7\n1.5,0,0\n",
        ["weather.csv"] = WeatherFileTests.Table,
        ["weather.epw"] = WeatherFileTests.Epw,
        ["routes.gpx"] = "<gpx><rte><name>A</name><rtept lat=\"52\" lon=\"-2\"/><rtept lat=\"52.01\" lon=\"-2\"/></rte></gpx>",
        ["routes.dxf"] =
            DxfTests.Drawing(DxfTests.BulgingPolyline, DxfTests.OldPolyline, "ARC|8|Pipe|10|402000|20|301000|40|1000|50|270|51|0"),
        ["esri.json"] = JsonTests.EsriAreas,
        ["angles.csv"] = "lat,lon\n52°36'00.5\"N,1°59'W\nN 52 36.1,-1:58:30\n52.61 N,1.97 W\n",
        ["references.csv"] = "ngr\nSK 0010 0010\nSK002003\n",
        ["vertices.csv"] =
            "route,kp,wall_mm,x,y\nA,0,9,400000,300000\nA,1,12,401000,300000\nA,2,,402000,300000\nA,0,,400000,300000\nA,1,,1,2\n",
        ["study.toml"] = "name = \"A\"\nsections = [{ from_m = 1, slabs = true }]\n[pipeline]\nwall_in = 0.5\n[risk.factors]\noutdoor = 2\n"
            + "[[sites]]\nfile = 'a.csv'\nonly = { a = [1] }\njoin = { file = 'b.csv', key = 'k' }\n[osm]\nfile = 'c.pbf'\n",
    };

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sites", "sites.csv")]
    [InlineData("dwellings", "dwellings.csv")]
    [InlineData("routes", "routes.csv")]
    [InlineData("routes", "routes.gpx")]
    [InlineData("risk.transect", "transect.csv")]
    [InlineData("consequence.weather_file", "weather.csv")]
    [InlineData("consequence.weather_file", "weather.epw")]
    [InlineData("study", "study.toml")]
    [InlineData("osm", "county.osm.pbf")]
    [InlineData("areas", "towns.geojson")]
    [InlineData("areas", "towns.kml")]
    [InlineData("areas", "towns.kmz")]
    [InlineData("areas", "towns.shp")]
    [InlineData("areas", "towns.dbf")]
    [InlineData("areas", "towns.prj")]
    [InlineData("areas", "towns.shp.zip")]
    [InlineData("areas", "towns.xlsx")]
    [InlineData("areas", "towns.gpkg")]
    [InlineData("routes", "routes.dxf")]
    [InlineData("routes", "vertices.csv")]
    [InlineData("areas", "esri.json")]
    [InlineData("dwellings", "angles.csv")]
    [InlineData("dwellings", "references.csv")]
    [InlineData("dwellings", "buildings.parquet")]
    [InlineData("osm", "hamlet.osm")]
    [InlineData("osm", "hamlet-lz4.osm.pbf")]
    [InlineData("areas", "towns.shx")]
    [InlineData("areas", "solid.shp")]
    [InlineData("census", "grid-masked.tif")]
    [InlineData("census", "grid-own-cone.tif")]
    [InlineData("census", "grid-world-file.tif.aux.xml")]
    [InlineData("census", "grid-world-file.tfw")]
    [InlineData("census", "grid.asc")]
    [InlineData("elevation", "grid-lzw.tif")]
    [InlineData("elevation", "grid-zstd-float.tif")]
    public void A_damaged_file_loads_or_is_refused(string key, string name)
    {
        var good = Texts.TryGetValue(name, out var text) ? Encoding.UTF8.GetBytes(text)
            : name == "county.osm.pbf" ? OsmTests.County().ToBytes(compressed: false)
            : File.ReadAllBytes(Fixture(name));
        string[] parts =
            ["towns.shp", "towns.dbf", "solid.dbf", "grid-world-file.tif", "grid-world-file.tfw", "grid-world-file.tif.aux.xml"];
        Array.ForEach(parts, part => _folder.Write(part, File.ReadAllBytes(Fixture(part))));
        var path = _folder.PathOf(Path.GetExtension(name) switch
        {
            ".dbf" or ".prj" or ".shx" => "towns.shp",
            ".xml" or ".tfw" => "grid-world-file.tif",
            _ => name,
        });
        _folder.Write(name, good);
        Load(key, path);

        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            _folder.Write(name, Damage(good, new Random(seed)));
            var error = Record.Exception(() => Load(key, path));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds);
    }

    [Fact]
    public void Damaged_curves_give_a_shape_or_our_own_fault()
    {
        // A polygon whose ring is an arc from (0, 0) through (100, 100) to (200, 0), and a line back.
        byte[] Points(int kind, params double[] ordinates) =>
            [1, .. BitConverter.GetBytes(kind), .. BitConverter.GetBytes(ordinates.Length / 2),
                .. ordinates.SelectMany(BitConverter.GetBytes)];
        byte[] good =
            [1, 10, 0, 0, 0, 1, 0, 0, 0, 1, 9, 0, 0, 0, 2, 0, 0, 0, .. Points(8, 0, 0, 100, 100, 200, 0), .. Points(2, 200, 0, 0, 0)];

        Close.To(Math.PI * 100 * 100 / 2, new IO.Readers.WkbShape(good).Read().Area, 1e-5);
        for (var seed = 0; seed < 10 * Rounds; seed++)
        {
            var error = Record.Exception(() => new IO.Readers.WkbShape(Damage(good, new Random(seed))).Read());
            Assert.True(error is null or InvalidDataException, $"Seed {seed}: {error}");
        }
    }

    private static void Load(string key, string path)
    {
        if (key == "study")
        {
            StudyDefinition.Read(path).ToToml(".");
            return;
        }

        var study = StudyLoader.LoadData(StudyDefinition.Read(null).Set("crs=27700").Set("input.use_gdal=false").Set($"{key}={path}"));
        var shapes = study.Areas.Select(area => area.Outline).Concat(study.Routes.Select(route => route.Lines))
            .Concat(study.Sites.Select(site => site.Shape));
        Assert.All(shapes, shape =>
            Assert.True(!shape.IsEmpty && (shape.Dimension == NetTopologySuite.Geometries.Dimension.Curve || shape.IsValid)));
        Assert.Equal(2, study.Settings.Consequence.Weather.Sum(weather => weather.Day + weather.Night), 9);
        Assert.All(study.Settings.Consequence.Weather, weather => Assert.InRange(weather.WindMS, 0.5, 60));
        Assert.All(study.Dwellings.X.Concat(study.Dwellings.Y)
            .Concat(study.Inputs.Select((InputFile input) => input.People ?? 0)), number => Assert.True(double.IsFinite(number)));
    }

    private static byte[] Damage(byte[] good, Random random)
    {
        var bytes = good.ToList();
        for (var blows = random.Next(1, 4); blows > 0 && bytes.Count > 0; blows--)
        {
            // Padding is not worth hitting.
            var at = Enumerable.Range(0, 50).Select(_ => random.Next(bytes.Count)).FirstOrDefault(index => bytes[index] != 0);
            var length = Math.Min(random.Next(1, 20), bytes.Count - at);
            Action blow = random.Next(8) switch
            {
                0 => () => bytes.RemoveRange(at, length),
                1 => () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
                2 or 3 => () => bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)])),
                4 when random.Next(3) == 0 => () => bytes.RemoveRange(at, bytes.Count - at),
                5 => () => bytes[at] ^= (byte)(1 << random.Next(8)),
                _ => () => bytes[Math.Min(at + random.Next(4), bytes.Count - 1)] = (byte)random.Next(256),
            };
            blow();
        }

        return [.. bytes];
    }
}
