using System.Security.Cryptography;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

public sealed class RoleTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_route_overrides_the_pipe_except_where_it_is_blank_or_zero()
    {
        _folder.Write("r.csv", $"PIPE_NAME,BORE,wall_mm,grade,wkt\nA,900,0,X60,\"{Route}\"\nB,,12.7,0,\"{Route}\"\n");

        var study = _folder.LoadAlone(
            "[pipeline]\ndiameter_mm = 610\nwall_mm = 19.1\ngrade = 'X65'\n[routes]\nfile = 'r.csv'\ncolumns.diameter_mm = 'bore'");

        Assert.Equal([("A", 900, 19.1, "X60"), ("B", 610, 12.7, "X65")], study.Routes.Select(
            route => (route.Name, route.Pipe.DiameterMm.Value, route.Pipe.WallMm.Value, route.Pipe.Grade)));
        Assert.Equal(["diameter_mm", "grade"], study.Routes[0].OwnKeys.Order());
    }

    [Fact]
    public void Unnamed_routes_never_share_a_name()
    {
        var study = _folder.Layer("routes", "r.csv",
            $"name,wkt\n,\"{Route}\"\nRoute 1,\"LINESTRING (400000 1, 400100 1)\"\n,\"LINESTRING (400000 2, 400100 2)\"\n");

        Assert.Equal(["Route 2", "Route 1", "Route 3"], study.Routes.Select(route => route.Name));
        Assert.Equal("north", _folder.Layer("routes", "north.csv", $"wkt\n\"{Route}\"\n").Routes[0].Name);
    }

    [Fact]
    public void A_table_of_vertices_is_a_route() =>
        Assert.Equal(
            700, _folder.Layer("routes", "r.csv", "x,y\n400000,300000\n400300,300000\n400300,300400\n").Routes.Single().Lines.Length);

    [Fact]
    public void A_blank_head_count_is_unknown_and_the_file_is_recorded()
    {
        var study = _folder.Layer("areas", "a.csv", $"Name,POP,wkt\nAsh,120,\"{Square(0, 500, 100)}\"\nElm,,\"{Square(900, 500, 100)}\"\n");

        Assert.Equal([120, null], study.Areas.Select(area => area.People));
        var record = study.Inputs.Single(input => input.Role == "areas");
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(_folder.PathOf("a.csv")))), record.Sha256);
        Assert.Equal(
            ("a.csv", "EPSG:27700", 2, 120, "POP"), (record.File, record.Crs, record.Features, record.People, record.Columns["people"]));
        Assert.Empty(study.Notices.Texts());
    }

    [Theory]
    [InlineData("Total")]
    [InlineData("pop2020")]
    [InlineData("POP8")]
    [InlineData("Usual residents")]
    public void A_likely_head_count_that_is_not_mapped_never_passes_in_silence(string column)
    {
        var table = $"{column},wkt\n300,\"{Square(0, 500, 50)}\"\n";

        Assert.Contains(column, _folder.Refusal("dwellings", "a.csv", table));
        Assert.Contains(column, _folder.Refusal("census", "a.csv", table));
        Assert.Contains(_folder.Layer("areas", "a.csv", table).Notices.Texts(), warning => warning.Contains(column));
        Assert.Equal(300, _folder.Layer("dwellings", "a.csv", table, $"columns.population = '{column}'").Dwellings.PeopleIn(0, 3));
        Assert.Equal(3, _folder.Layer("dwellings", "a.csv", table, "columns.people = ''").Dwellings.PeopleIn(0, 3));
    }

    [Theory]
    [InlineData("dwellings", "x,y\n", "", "holds no features")]
    [InlineData("dwellings", "x,y,people\n400000,300100,-25\n", "", "a.csv, row 2: people is -25")]
    [InlineData("dwellings", "x,y,people\n400000,300100,many\n", "", "row 2: people is \"many\"")]
    [InlineData("dwellings", "x,y,pop,people\n400000,300100,1,2\n", "", "could each be its people")]
    [InlineData("dwellings", "a,b\n1,2\n", "", "no columns that give a position")]
    [InlineData("dwellings", "x,y\n400000,300100\n", "columns.people = 'n'", "no column \"n\"")]
    [InlineData("dwellings", "x,y\n400000,300100\n", "crs = 'EPSG:999999'", "a.csv: EPSG:999999")]
    [InlineData("dwellings", "x,y\n400000,300100\n", "crs = 'EPSG:4326'", "should be in degrees")]
    [InlineData("dwellings", "x,y\n-1.95,52.6\n", "", "look like degrees")]
    [InlineData("sites", "x,y,kind\n400000,300100,school\n", "only.kind = 'shcool'",
        "only keeps none of its 1 feature. The values there include \"school\"")]
    [InlineData("areas", "x,y,people\n400000,300100,50\n", "", "for being points, not polygons")]
    [InlineData("roads", "wkt\nPOINT (400000 300100)\n", "", "for being points, not lines")]
    [InlineData("routes", $"wall_mm,wkt\n900,\"{Route}\"\n", "", "row 2: wall_mm is 900")]
    public void A_layer_that_cannot_serve_is_refused_by_name(string role, string table, string keys, string expected) =>
        Assert.Contains(expected, _folder.Refusal(role, "a.csv", table, keys));

    [Fact]
    public void A_file_with_no_system_is_refused_when_the_study_names_none()
    {
        var definition = StudyDefinition.Read(null).WithLayer(Analysis.LayerRole.Dwellings, [_folder.Write("d.csv", "x,y\n1.5,52\n")]);

        Assert.Contains("names no coordinate system", Assert.Throws<InputException>(() => StudyLoader.Load(definition)).Message);
    }

    [Fact]
    public void Sites_take_constants_filters_and_keep_their_columns()
    {
        var study = _folder.Layer(
            "sites", "s.csv", "x,y,NOR,Phase,Opening Hours\n400000,300100,210,Primary,8-16\n400500,300100,900,Closed,\n",
            "kind = 'school'\ncolumns.people = 'nor'\nonly.phase = ['primary', 'secondary']");

        var site = Assert.Single(study.Sites);
        Assert.Equal(("school", 210, "8-16"), (site.Kind, site.People, site.Attributes.Text("opening_hours")));
        Assert.Contains("only names \"secondary\"", Assert.Single(study.Notices.Texts()));
    }

    [Fact]
    public void A_road_without_a_name_takes_its_number_and_a_zero_flow_is_unknown()
    {
        var study = _folder.Layer(
            "roads", "r.csv", $"name,ref,highway,AADF,wkt\n,A1,trunk,\"40,746\",\"{Route}\"\nMill Lane,,minor,0,\"{Route}\"\n");

        Assert.Equal(
            [("A1", "trunk", 40746), ("Mill Lane", "minor", null)], study.Roads.Select(road => (road.Name, road.Class, road.DailyFlow)));
    }

    [Fact]
    public void Layers_of_dwellings_are_joined_and_a_footprint_holds_its_point()
    {
        _folder.Write("a.csv", "x,y\n400000,300100\n");
        _folder.Write("b.csv",
            "units,wkt\n4,\"POLYGON ((400100 300100, 400130 300100, 400130 300102, 400102 300102, 400102 300130, 400100 300130))\"\n");

        var dwellings = _folder.Load("[[dwellings]]\nfile = 'a.csv'\n[[dwellings]]\nfile = 'b.csv'").Dwellings;

        Assert.Equal([3, 12], new[] { dwellings.PeopleIn(0, 3), dwellings.PeopleIn(1, 3) });
        Assert.True(dwellings.Footprints[1].Contains(Geometry.Shapes.Point(dwellings.X[1], dwellings.Y[1])));
    }

    [Fact]
    public void Without_routes_the_frame_comes_from_the_other_layers()
    {
        _folder.Write("d.csv", "lon,lat\n-2,52\n-2,52.01\n");

        var dwellings = _folder.LoadAlone("[dwellings]\nfile = 'd.csv'").Dwellings;

        // A degree of latitude at 52 degrees north is 111,267 m on the WGS 84 ellipsoid.
        Close.To(1112.67, double.Hypot(dwellings.X[1] - dwellings.X[0], dwellings.Y[1] - dwellings.Y[0]), 0.001);
    }
}
