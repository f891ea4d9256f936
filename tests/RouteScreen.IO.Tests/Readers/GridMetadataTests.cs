using RouteScreen.Analysis;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>What a grid, and the files beside it, say of its values and its place. All the data is invented.</summary>
public sealed class GridMetadataTests : IDisposable
{
    /// <summary>Two cells of 200 m beside the route, holding 50 and 700.</summary>
    private const string TwoCells = "ncols 2\nnrows 1\nxllcorner 400000\nyllcorner 300200\ncellsize 200\n50 700\n";

    /// <summary>The sum of 300 × row + column over 18 rows and 20 columns, less the cell of 305 that has no data.</summary>
    private const double FixturePeople = (300 * 153 * 20) + (190 * 18) - 305;

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The first corner in the British grid is from gdaltransform, of GDAL 3.6.2.
    [Theory]
    [InlineData("grid-own-mercator.tif", 399_097.49, 312_780.59)]
    [InlineData("grid-own-cone.tif", 400_017.28, 301_533.90)]
    [InlineData("grid-own-albers.tif", 399_096.54, 312_585.92)]
    [InlineData("grid-mollweide.tif", 400_870.39, 297_026.94)]
    public void A_grid_in_a_projection_of_its_own_is_placed_and_keeps_its_total(string name, double x, double y)
    {
        var study = _folder.Open("census", Fixture(name));
        var below = study.Census.Single(cell => cell.People == 300).Outline.Coordinates;
        var twoBelow = study.Census.Single(cell => cell.People == 600).Outline.Coordinates;

        // The first cell is empty, so its corner is found from the two beneath it.
        Assert.InRange(double.Hypot(2 * below[0].X - twoBelow[0].X - x, 2 * below[0].Y - twoBelow[0].Y - y), 0, 0.05);
        Assert.Equal(FixturePeople, study.Census.Sum(cell => cell.People));
    }

    [Fact]
    public void A_unit_beside_a_code_overrules_the_codes_own()
    {
        // The key for the linear unit, 3076, is changed from metres (9001) to feet (9002), as some programs write it.
        var bytes = File.ReadAllBytes(Fixture("grid-lzw.tif"));
        bytes[bytes.AsSpan().IndexOf((byte[])[0x04, 0x0C, 0, 0, 1, 0, 0x29, 0x23]) + 6]++;

        var cell = _folder.Layer("census", "g.tif", bytes).Census[0].Outline.EnvelopeInternal;

        Assert.Equal(400_100 * 0.3048, cell.MinX, 0.01);
        Assert.Equal(30.48, cell.Width, 0.01);
    }

    [Theory]
    [InlineData("<NoDataValue>700</NoDataValue>", "", 50)]
    [InlineData("<Scale>0.1</Scale><Offset>1</Offset>", "", 77)]
    [InlineData("<UnitType>persons/km²</UnitType>", "", 30)]
    [InlineData("<UnitType>people per hectare</UnitType>", "", 3000)]
    [InlineData("<UnitType>persons/km2</UnitType>", "grid_unit = 'per cell'", 750)]
    [InlineData("", "grid_unit = 'per km2'", 30)]
    [InlineData("", "no_data = [50]", 700)]
    public void A_sidecar_or_the_layer_says_what_the_values_mean(string band, string keys, double people)
    {
        var study = Load("census", band, keys);

        Assert.Equal(people, study.Census.Sum(cell => cell.People.Value), 1e-4);
        Assert.DoesNotContain(study.Notices, notice => notice.Level == NoticeLevel.Decisive);
    }

    [Theory]
    [InlineData("<UnitType>ftUS</UnitType>", "", 50 * 1200.0 / 3937)]
    [InlineData("<UnitType>cm</UnitType>", "", 0.5)]
    [InlineData("<Scale>10</Scale>", "", 500)]
    [InlineData("", "crs = 'EPSG:27700+8228'", 50 * 0.3048)]
    [InlineData("<UnitType>cubits</UnitType>", "grid_unit = 'ft'", 50 * 0.3048)]
    public void Heights_come_out_in_metres(string band, string keys, double metres) =>
        Assert.Equal(metres, Load("elevation", band, keys).Elevation.At(400_100, 300_300).Value, 1e-4);

    [Fact]
    public void A_vertical_system_in_the_keys_gives_the_unit_even_in_an_archive()
    {
        var zip = Zip(("tile/ground.tif", File.ReadAllBytes(Fixture("grid-feet.tif"))), ("readme.txt", [1]));

        Assert.Equal(900 * 1200.0 / 3937, _folder.Layer("elevation", "g.zip", zip).Elevation.At(400_050, 301_450).Value, 1e-3);
    }

    [Fact]
    public void A_doubtful_unit_or_code_never_passes_in_silence()
    {
        Assert.Contains("\"cubits\"", Assert.Throws<InputException>(() => Load("elevation", "<UnitType>cubits</UnitType>")).Message);
        Assert.Contains("grid_unit", Assert.Throws<InputException>(() => Load("census", "<UnitType>density</UnitType>")).Message);
        Assert.Contains("may mean otherwise", Warning(_folder.Layer("census", "xyz_pd_2020_1km.asc", TwoCells)));
        Assert.Contains("-200", Warning(_folder.Layer("census", "sea.asc", TwoCells.Replace("700", "-200"))));
    }

    [Fact]
    public void Advice_to_reproject_people_keeps_them()
    {
        _folder.Write("g.prj", "EPSG:3031");

        Assert.Contains("-r sum", _folder.Refusal("census", "g.asc", TwoCells));
    }

    private StudyData Load(string role, string band, string keys = "")
    {
        _folder.Write("g.asc.aux.xml", $"<PAMDataset><PAMRasterBand band=\"1\">{band}</PAMRasterBand></PAMDataset>");
        return _folder.Layer(role, "g.asc", TwoCells, keys);
    }
}
