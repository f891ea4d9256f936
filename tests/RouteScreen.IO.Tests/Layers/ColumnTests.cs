using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

/// <summary>Columns that may matter are read, or asked about. All the data is invented.</summary>
public sealed class ColumnTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("aantal_verblijfsobjecten")]
    [InlineData("aantal_ver")]
    [InlineData("NUM_UNITS")]
    [InlineData("Households")]
    [InlineData("No of flats")]
    public void A_publishers_count_of_homes_is_read(string column) =>
        Assert.Equal(90, _folder.Layer("dwellings", "d.csv", $"x,y,{column}\n400000,300100,30\n").Dwellings.PeopleIn(0, 3));

    [Theory]
    [InlineData("Wohnungen", "units")]
    [InlineData("nb_logements", "units")]
    [InlineData("Bostäder", "units")]
    [InlineData("UnitsRes", "units")]
    [InlineData("HOUSING20", "units")]
    [InlineData("befolkning", "people")]
    [InlineData("BBTOT", "people")]
    [InlineData("Población", "people")]
    [InlineData("Население", "people")]
    [InlineData("人口", "people")]
    public void A_likely_count_in_any_language_stops_a_layer_of_dwellings_until_it_is_settled(string column, string attribute)
    {
        var table = $"x,y,{column}\n400000,300100,30\n";

        Assert.Contains($"dwellings.columns.{attribute} to \"{column}\"", _folder.Refusal("dwellings", "d.csv", table));
        Assert.Empty(_folder.Layer("dwellings", "d.csv", table, $"columns.{attribute} = ''").Notices);
    }

    [Fact]
    public void Small_whole_numbers_under_an_unknown_name_are_asked_about() => Assert.Contains(
        "\"Q7\" holds small whole numbers", Warning(_folder.Layer("dwellings", "d.csv", "x,y,Q7\n400000,300100,1\n400050,300100,48\n")));

    [Fact]
    public void Ordinary_columns_of_an_address_list_raise_nothing() => Assert.Empty(_folder.Layer("dwellings", "d.csv", """
        x,y,n,dwelling_id,PO_BOX_NUMBER,house_number,height,year_built,residential,dwelling
        400000,300100,1,71,12,4,9,1931,yes,detached
        400050,300100,2,35,,17,6,1988,yes,terraced
        """).Notices);

    [Fact]
    public void Counts_of_homes_or_traffic_that_are_not_read_are_named()
    {
        Assert.Contains("\"homes\"", Warning(_folder.Layer("dwellings", "d.csv", "x,y,people,homes\n400000,300100,90,30\n")));
        Assert.Contains("\"homes\"", Warning(_folder.Layer("areas", "a.csv", $"homes,wkt\n30,\"{Square(0, 500, 50)}\"\n")));
        Assert.Contains("\"AADT_2023\"", Warning(_folder.Layer("roads", "r.csv", $"class,AADT_2023,wkt\nminor,60000,\"{Route}\"\n")));
    }

    [Theory]
    [InlineData("-99997", "", true)]
    [InlineData("-999", "", true)]
    [InlineData("-666666666", "", true)]
    [InlineData("-999", "no_data = [-999]", false)]
    [InlineData("9999", "no_data = 9999", false)]
    public void A_code_for_no_data_is_unknown(string code, string keys, bool warns)
    {
        var study = _folder.Layer("sites", "s.csv", $"x,y,population\n400000,300100,80\n400500,300100,{code}\n", keys);

        Assert.Equal([80, null], study.Sites.Select(site => site.People));
        Assert.Equal(warns, study.Notices.Texts().Exists(text => text.Contains("first at row 3")));
    }

    [Theory]
    [InlineData("class,roadNumber,formOfWay,trunkRoad", "A Road,A77,Collapsed Dual Carriageway,true", "A77", "dual", null)]
    [InlineData("class,roadNumber,formOfWay,trunkRoad", "A Road,A77,Single Carriageway,true", "A77", "trunk", 1.0)]
    [InlineData("class,roadNumber,formOfWay,trunkRoad", "A Road,A77,Single Carriageway,false", "A77", "A Road", null)]
    [InlineData("class,roadNumber,formOfWay,trunkRoad", "B Road,B77,Dual Carriageway,false", "B77", "B Road", 2.0)]
    [InlineData(
        "road_classification,road_classification_number,form_of_way,name_1", "Motorway,M77,Dual Carriageway,", "M77", "Motorway", null)]
    [InlineData("fclass,ref,oneway,maxspeed", "trunk,A77,F,112", "A77", "dual", null)]
    [InlineData("class,name,carriageway", "primary,Elm Way,Undivided", "Elm Way", "primary", null)]
    public void A_roads_form_raises_its_class(string header, string row, string name, string roadClass, double? lanes)
    {
        var road = _folder.Layer("roads", "r.csv", $"{header},wkt\n{row},\"{Route}\"\n").Roads.Single();

        Assert.Equal((name, roadClass, lanes), (road.Name, road.Class, road.LanesEachWay));
    }

    [Fact]
    public void A_column_that_overrides_the_study_is_announced_and_a_change_on_the_command_line_beats_it()
    {
        _folder.Write("r.csv", $"substance,wall_in,wkt\nNatural Gas,0.5,\"{Route}\"\n");
        const string Study = "routes.file = 'r.csv'\n[pipeline]\nsubstance = 'co2-dense'\n";

        var plain = _folder.LoadAlone(Study);
        var changed = _folder.LoadAlone(Study, "pipeline.substance=co2-gas", "pipeline.wall_mm=20");

        Assert.Equal(("natural-gas", 12.7), (plain.Routes[0].Pipe.Substance, plain.Routes[0].Pipe.WallMm));
        Assert.Contains("r.csv: its column \"substance\" overrides pipeline.substance = co2-dense", Warning(plain));
        Assert.Equal(("co2-gas", 20), (changed.Routes[0].Pipe.Substance, changed.Routes[0].Pipe.WallMm));
        Assert.Empty(changed.Notices);
    }

    [Fact]
    public void A_maps_tag_for_todays_substance_gives_way_to_the_study()
    {
        _folder.Write("r.csv", $"man_made,substance,wkt\npipeline,gas,\"{Route}\"\n");

        var study = _folder.LoadAlone("routes.file = 'r.csv'\npipeline.substance = 'co2-dense'");

        Assert.Equal("co2-dense", study.Routes[0].Pipe.Substance);
        Assert.Contains("contradicts the study", Warning(study));
        Assert.Contains(
            "r.csv, row 2: \"substance\" is \"gas\"", Assert.Throws<InputException>(() => _folder.Open("routes", "r.csv")).Message);
    }

    [Theory]
    [InlineData("\n\"Invented\"\n\"Population :\",\"All\"\n\"Date "
        + ":\",\"2021\"\n\n\"area\",\"mnemonic\",\"2021\"\n\n\"a\",\"Z1\",40\n\"b\",\"Z2\",2\n"
        + "\"Column Total\",\"\",42\n", "mnemonic", "2021", "Z1", "Z2")]
    [InlineData("Population,All\n\narea,code,All\na,Z1,40\nb,Z2,2\n", "code", "All", "Z1", "Z2")]
    [InlineData("area,All\nZ1 : Ash,40\nZ2 : Elm,2\n", "area", "All", "Z1", "Z2")]
    [InlineData("GEO_ID,P1_001N,\nGeography,!!Total:,\n1000000US069990001001000,40,\n1000000US069990001001001,2,\n",
        "GEO_ID", "P1_001N", "069990001001000", "69990001001001")]
    public void A_census_table_joins_as_it_is_downloaded(string table, string to, string people, string first, string second)
    {
        _folder.Write("t.csv", table);

        var study = _folder.Layer("census", "z.csv", $"zone,wkt\n{first},\"{Square(0, 500, 50)}\"\n{second},\"{Square(100, 500, 50)}\"\n",
            $"join = {{ file = 't.csv', key = 'zone', to = '{to}', columns.people = '{people}' }}");

        Assert.Equal([40, 2], study.Census.Select(zone => zone.People.Value));
        Assert.DoesNotContain(study.Notices, notice => notice.Level == NoticeLevel.Decisive);
    }

    [Fact]
    public void The_new_layer_keys_are_saved_and_a_line_separator_is_only_a_character()
    {
        var path = _folder.Write("s.toml", "name = \"A\u2028B\" # C\u0085D\n"
            + "[census]\nfile = 'a.tif'\nno_data = [-7, 255]\npartial = true\nedges = 'file'\ngrid_unit = 'per ha'\n");

        var saved = StudyDefinition.Read(_folder.Write("t.toml", StudyDefinition.Read(path).ToToml(_folder.Folder)));

        var layer = saved.LayersOf(Analysis.LayerRole.Census).Single();
        Assert.Equal("A\u2028B", saved.Settings.Name);
        Assert.Equal([-7, 255], layer.NoData);
        Assert.Equal((true, EdgeReading.File, "per ha"), (layer.Partial, layer.Edges, layer.GridUnit));
    }
}
