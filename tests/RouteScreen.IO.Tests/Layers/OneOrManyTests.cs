using RouteScreen.Analysis;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

/// <summary>One feature is not always one thing, nor one name one route. All the data is invented.</summary>
public sealed class OneOrManyTests : IDisposable
{
    /// <summary>Two legs of 500 m each, north and south of the line between the same ends.</summary>
    private const string North = "LINESTRING (400000 300000, 400400 300300, 400800 300000)";

    private const string South = "LINESTRING (400800 300000, 400400 299700, 400000 300000)";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Merged_footprints_are_buildings_that_share_their_counts_by_area()
    {
        var merged = $"\"MULTIPOLYGON ({Square(0, 100, 10)[8..]}, {Square(50, 100, 20)[8..]})\"";
        _folder.Write("t.csv", "code,people\nA,50\n");

        var bare = _folder.Layer("dwellings", "d.csv", $"wkt\n{merged}\n").Dwellings;
        var counted = _folder.Layer("dwellings", "d.csv", $"people,wkt\n50,{merged}\n").Dwellings;
        var joined = _folder.Layer("dwellings", "d.csv", $"code,wkt\nA,{merged}\n", "join = { file = 't.csv', key = 'code' }").Dwellings;

        Assert.Equal([400_005, 400_060], bare.X);
        Assert.Equal([10, 40], counted.People);
        Assert.Equal(50, joined.People.Sum(), 1e-4);
    }

    [Theory]
    [InlineData("Route", "N,N,N,S,S,S", "N", "S")]
    [InlineData("route_id", "1,1,1,2,2,2", "1", "2")]
    [InlineData("Alignment", "N,N,N,S,S,S", "N", "S")]
    [InlineData("name,Option", "P1;N,P2;N,P3;N,P4;S,P5;S,P6;S", "N", "S")]
    [InlineData("name,Option", "Start;N,Bend;N,End;N,Start;S,Bend;S,End;S", "N", "S")]
    [InlineData("name,Pipeline", "N;Alder,N;Alder,N;Alder,S;Alder,S;Alder,S;Alder", "N", "S")]
    [InlineData("Scheme", "N,N,N,S,S,S", "N", "S")]
    [InlineData("KP", "0,0.5,1,0,0.5,1", "r (1)", "r (2)")]
    public void Options_in_one_table_of_vertices_are_told_apart(string header, string cells, string first, string second)
    {
        string[] points = ["400000,300000", "400400,300300", "400800,300000", "400000,300000", "400400,299700", "400800,300000"];
        var rows = cells.Split(',').Zip(points, (cell, point) => $"{cell.Replace(';', ',')},{point}\n");

        Assert.Equal([(first, 1000), (second, 1000)], Lengths(_folder.Layer("routes", "r.csv", $"{header},x,y\n{string.Concat(rows)}")));
    }

    [Theory]
    [InlineData("name", "IP1", "IP2", "IP3")]
    [InlineData("Point name", "Start", "", "End")]
    [InlineData("Line", "1", "2", "3")]
    public void A_label_for_each_point_leaves_one_route(string header, string first, string second, string third) => Assert.Equal(
        [("r", 1000)],
        Lengths(_folder.Layer("routes", "r.csv", $"{header},x,y\n{first},400000,300000\n{second},400400,300300\n{third},400800,300000\n")));

    [Fact]
    public void Names_among_blanks_could_mean_two_things_and_are_refused() => Assert.Contains(
        "row 3: \"name\" is blank",
        _folder.Refusal("routes", "r.csv", "name,x,y\nA,400000,300000\n,400100,300000\nB,400200,300000\n,400300,300000\n"));

    [Fact]
    public void Rows_are_put_in_the_order_of_their_numbers() => Assert.Equal(
        [("r", 300)], Lengths(_folder.Layer("routes", "r.csv", "seq,x,y\n1,400000,300000\n10,400300,300000\n2,400100,300000\n")));

    [Fact]
    public void A_column_that_changes_where_the_line_doubles_back_is_asked_about() =>
        Assert.Contains("\"Scheme\" changes", Warning(_folder.Layer(
        "routes", "r.csv", "Scheme,x,y\nN,400000,300000\nN,400800,300000\nS,400000,300050\nS,400800,300050\n")));

    [Fact]
    public void A_vertexs_pipe_holds_until_another_changes_it()
    {
        var study = _folder.Layer("routes", "r.csv", "wall_mm,x,y\n19,400000,300000\n,400100,300000\n9,400300,300000\n9,400700,300000\n");

        Assert.Equal(
            [("r", 19, 300), ("r", 9, 400)], study.Routes.Select(route => (route.Name, route.Pipe.WallMm.Value, route.Lines.Length)));
    }

    [Fact]
    public void Whole_lines_with_one_name_are_options_but_fragments_are_not()
    {
        var options = _folder.Layer("routes", "r.csv", $"name,folder,wkt\nPath,North,\"{North}\"\nPath,South,\"{South}\"\n");
        var merged = _folder.Layer("routes", "r.csv", $"name,wkt\nPath,\"MULTILINESTRING ({North[11..]}, {South[11..]})\"\n");
        var fragments =
            _folder.Layer("routes", "r.csv", $"name,wkt\nPath,\"{North}\"\nPath,\"LINESTRING (400800 300000, 401000 300000)\"\n");

        Assert.Equal([("Path (North)", 1000), ("Path (South)", 1000)], Lengths(options));
        Assert.Contains("have the same ends", Warning(options));
        Assert.Equal([("Path (1)", 1000), ("Path (2)", 1000)], Lengths(merged));
        Assert.Equal([("Path", 1000), ("Path", 200)], Lengths(fragments));
        Assert.Empty(fragments.Notices);
    }

    [Fact]
    public void Lines_whose_one_name_the_study_uses_keep_it()
    {
        var study = _folder.Layer(
            "routes", "r.csv", $"name,wkt\nPath,\"{North}\"\nPath,\"{South}\"\n", "[[sections]]\nroute = 'Path'\nslabs = true");

        Assert.Equal([("Path", 1000), ("Path", 1000)], Lengths(study));
        Assert.Contains("taken as one route", Warning(study));
    }

    [Fact]
    public void Twin_pipes_keep_their_one_name() => Assert.Equal(["Twin", "Twin"], _folder.Layer(
        "routes", "r.csv", $"name,wkt\nTwin,\"{StudyFolder.Route}\"\nTwin,\"LINESTRING (400000 300020, 410000 300020)\"\n").Routes.Select(
            route => route.Name));

    [Fact]
    public void Lines_with_one_name_that_fan_out_are_asked_about() => Assert.Contains("set out together", Warning(
        _folder.Layer("routes", "r.csv", $"name,wkt\nPath,\"{North}\"\nPath,\"LINESTRING (400000 300000, 400800 299400)\"\n")));

    [Fact]
    public void A_journey_that_is_both_route_and_track_is_read_as_the_track() => Assert.Equal(3, _folder.Layer("routes", "r.gpx", """
        <gpx><rte><name>A</name><rtept lat="52.6" lon="-2"/><rtept lat="52.6" lon="-1.98"/></rte>
        <trk><name>A</name>
        <trkseg><trkpt lat="52.6" lon="-2"/><trkpt lat="52.61" lon="-1.99"/><trkpt lat="52.6" lon="-1.98"/></trkseg></trk></gpx>
        """).Routes.Single().Lines.NumPoints);

    private static List<(string, double)> Lengths(StudyData study) => [.. study.Routes.Select(route => (route.Name, route.Lines.Length))];
}
