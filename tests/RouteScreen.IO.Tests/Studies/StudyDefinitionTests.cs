using System.Globalization;
using System.Text;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Tests.Studies;

public sealed class StudyDefinitionTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Keys_bind_in_any_letter_case_and_are_recorded_as_given()
    {
        var definition = Read("Name = 'Trial'\n[Pipeline]\nWALL_MM = 19.1\ndiameter-mm = \"610\"\n[risk.factors]\noutdoor = 4");

        Assert.Equal(("Trial", 19.1, 610, 4), (definition.Settings.Name, definition.Settings.Pipeline.WallMm,
            definition.Settings.Pipeline.DiameterMm, definition.Settings.Risk.Factors.Outdoor));
        Assert.Equal(["name", "pipeline.diameter_mm", "pipeline.wall_mm", "risk.factors.outdoor"], definition.GivenKeys.Order());
    }

    [Theory]
    [InlineData("[pipeline]\nwal_mm = 1", "Did you mean pipeline.wall_mm?")]
    [InlineData("[pipeline]\ndiameter = 1", "Did you mean pipeline.diameter_mm?")]
    [InlineData("[pipeline]\noccupancy = 1", "Did you mean screening.occupancy?")]
    [InlineData("[dwelings]\nfile = 'a.csv'", "Did you mean dwellings?")]
    [InlineData("[areas]\nfiel = 'a.csv'", "Did you mean areas.file?")]
    [InlineData("[sites]\nfile = 'a.csv'\nknd = 'school'", "Did you mean sites.kind?")]
    [InlineData("[areas]\ncolumns = { peeple = 'Total' }", "Did you mean areas.columns.people?")]
    [InlineData("[pipeline]\nwall_mm = 0", "pipeline.wall_mm is 0, but must be more than 0 and at most 200")]
    [InlineData("[pipeline]\nwall_mm = nan", "must be a number")]
    [InlineData("[pipeline]\nwall_mm = [1, 2]", "must be a single value")]
    [InlineData("pipeline = 3", "must be a table")]
    [InlineData("[pipeline]\nwall_mm = 19\nwall_in = 1", "both give pipeline.wall_mm")]
    [InlineData("[pipeline]\nwall_mm = 19,1", "line 2: \"wall_mm = 19,1\" is not valid TOML. Write numbers with a decimal point")]
    [InlineData("[pipeline]\nwall_mm = 19\nwall_mm = 20", "wall_mm")]
    [InlineData("name = “Trial”", "curly quotes")]
    [InlineData("[routes]\nfile = \"C:\\gis\\a.shp\"", "forward slashes")]
    [InlineData("[routes]\nfile = 'https://example.org/a.geojson'", "opens neither")]
    public void A_faulty_study_file_is_refused_with_the_remedy(string toml, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(toml)).Message);

    [Fact]
    public void Set_changes_a_copy_and_an_empty_value_restores_the_default()
    {
        var original = Read("[pipeline]\ntemperature_c = 30");

        var changed = original.Set("pipeline.temperature_c=-5").Set("name=Leeds, \"north\" = best");
        var restored = changed.Set("pipeline.temperature_c=");

        Assert.Equal([30, -5, 10], new[] { original, changed, restored }.Select(definition => definition.Settings.Pipeline.TemperatureC));
        Assert.Equal("Leeds, \"north\" = best", restored.Settings.Name);
        Assert.Equal(["name"], restored.GivenKeys);
    }

    [Fact]
    public void Us_units_are_converted_by_key_or_by_suffix()
    {
        var pipe = Read("[pipeline]\ndiameter_in = 24\nwall_mm = '0.5 in'\ncover_ft = 4")
            .Set("pipeline.pressure_psig=1450.377").Settings.Pipeline;

        Assert.Equal((609.6, 12.7, 1.2192), (pipe.DiameterMm, pipe.WallMm, pipe.CoverM));
        Assert.Equal(100, pipe.PressureBarg.Value, 4);
    }

    [Fact]
    public void Paths_in_the_file_follow_the_file_and_paths_that_are_set_follow_the_current_folder()
    {
        var definition = Read("[risk]\ntransect = 't.csv'\n[areas]\nfile = \"data\\towns.shp\"").Set("roads.file=r.shp");

        Assert.Equal(_folder.PathOf("t.csv"), definition.Settings.Risk.Transect);
        Assert.Equal(Path.Combine(_folder.Folder, "data", "towns.shp"), definition.LayersOf(LayerRole.Areas)[0].File.Full);
        Assert.Equal(Path.GetFullPath("r.shp"), definition.LayersOf(LayerRole.Roads)[0].File.Full);
    }

    [Fact]
    public void A_layer_key_reaches_every_layer_of_its_role_or_one_by_number()
    {
        var definition = Read("[[sites]]\nfile = 'a.csv'\n[[sites]]\nfile = 'b.csv'").Set("sites.crs=27700").Set("sites.2.kind=school");

        var sites = definition.LayersOf(LayerRole.Sites);
        Assert.Equal(["27700", "27700"], sites.Select(site => site.Crs));
        Assert.Equal([null, "school"], sites.Select(site => site.Constants.GetValueOrDefault("kind")));
        Assert.Null(Assert.Single(definition.WithLayer(LayerRole.Sites, ["c.csv"]).LayersOf(LayerRole.Sites)).Crs);
    }

    [Fact]
    public void A_definition_saved_elsewhere_reads_back_the_same_in_a_decimal_comma_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        var definition = Read("""
            name = "A \"quoted\" \\ name"
            sections = [{ from_m = 100.5, to_m = 900, wall_mm = 25 }]
            risk = { transect = "t.csv", factors = { vehicle = 2.5e-7 } }
            osm.file = "county.osm.pbf"
            [[sites]]
            file = "a.csv"
            kind = "school"
            columns = { population = "On roll" }
            only = { "School type" = ["primary", 3] }
            [[sites]]
            file = "postgis:gis.sites"
            [areas]
            file = "towns.shp"
            join = { file = "counts.csv", key = "code", decimal = "," }
            """);
        var elsewhere = Directory.CreateDirectory(_folder.PathOf("saved")).FullName;

        var toml = definition.ToToml(elsewhere);
        var again = StudyDefinition.Read(_folder.Write("saved/study.toml", toml));

        Assert.Contains("transect = \"../t.csv\"", toml);
        Assert.Equal(toml, again.ToToml(elsewhere));
        Assert.Equal(definition.Settings.Name, again.Settings.Name);
        Assert.Equal(definition.Settings.Risk, again.Settings.Risk);
        Assert.Equal((100.5, 25), (again.Settings.Sections[0].FromM, again.Settings.Sections[0].WallMm));
        Assert.Equal(_folder.PathOf("counts.csv"), again.LayersOf(LayerRole.Areas)[0].Join.File.Full);
        Assert.Equal("On roll", again.LayersOf(LayerRole.Sites)[0].Columns["people"]);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("windows-1252")]
    public void A_study_file_may_be_saved_in_any_usual_encoding(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        var path = _folder.Write("study.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes("name = \"Môn\"\r\n")]);

        Assert.Equal("Môn", StudyDefinition.Read(path).Settings.Name);
    }

    private StudyDefinition Read(string toml) => StudyDefinition.Read(_folder.Write("study.toml", toml));
}
