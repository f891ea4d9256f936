using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

public sealed class JoinTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Head_counts_join_by_key_and_are_shared_by_area_with_nobody_lost()
    {
        _folder.Write("counts.csv", "Census 2021\nGeography code;Total;Share\n19001;1.200;0,5\n e02 ;50;0,1\nE09;7;0,1\n");
        var zones = $"code,wkt\n019001,\"{Square(0, 500, 100)}\"\n019001,\"{Square(500, 500, 300)}\"\n"
            + $"E02,\"{Square(1000, 500, 100)}\"\nE03,\"{Square(2000, 500, 100)}\"\n";

        var study = _folder.Layer(
            "areas", "a.csv", zones, "join = { file = 'counts.csv', key = 'code', to = 'geography code', columns.people = 'Total' }");

        Assert.Equal([120, 1080, 50, null], study.Areas.Select(area => area.People));
        Assert.Equal(("areas.join", 7, 64), (study.Inputs[2].Role, study.Inputs[2].UnplacedPeople, study.Inputs[2].Sha256.Length));
        Assert.Contains(study.Notices.Texts(), warning => warning.Contains("no row for 1 feature: E03"));
    }

    [Fact]
    public void An_outline_drawn_twice_still_holds_its_whole_joined_count()
    {
        _folder.Write("counts.csv", "code,people\nE01,500\n");
        var zone = $"E01,\"{Square(0, 500, 100)}\"\n";

        var study = _folder.Layer("areas", "a.csv", $"code,wkt\n{zone}{zone}", "join = { file = 'counts.csv', key = 'code' }");

        Assert.Equal(500, study.Areas.Sum(area => area.People));
    }

    [Fact]
    public void Postcodes_join_whatever_their_spacing()
    {
        _folder.Write("counts.csv", "postcode,population\nle15 0aq,40\n");

        var dwellings = _folder.Layer("dwellings", "d.csv", "Postcode,x,y\nLE150AQ,400100,300100\nLE150AR,400200,300100\n",
            "join = { file = 'counts.csv', key = 'postcode' }").Dwellings;

        Assert.Equal([40, 3], new[] { dwellings.PeopleIn(0, 3), dwellings.PeopleIn(1, 3) });
    }

    [Theory]
    [InlineData("code,people\nX1,5\n", "none of its keys")]
    [InlineData("code,people\nE01,5\nE01,6\n", "row 3: the key \"E01\" is repeated")]
    [InlineData("id,people\nE01,5\n", "use join.to")]
    [InlineData("code,Total\nE01,5\n", "\"Total\"")]
    public void A_join_that_cannot_work_is_refused(string counts, string expected)
    {
        _folder.Write("counts.csv", counts);

        Assert.Contains(expected, _folder.Refusal(
            "census", "a.csv", $"code,wkt\nE01,\"{Square(0, 500, 100)}\"\n", "join = { file = 'counts.csv', key = 'code' }"));
    }

    [Fact]
    public void Each_centroid_goes_to_one_outline_or_is_counted_as_unplaced()
    {
        // Inside the first; on the shared edge; 140 m from the second; 160 m from it.
        _folder.Write("centroids.csv", "x,y,pop\n400050,300550,1\n400100,300550,10\n400440,300550,100\n400460,300550,1000\n");

        var study = _folder.Layer("areas", "a.csv",
            $"wkt\n\"{Square(0, 500, 100)}\"\n\"{Square(100, 500, 200)}\"\n\"{Square(5000, 500, 100)}\"\n", "join.file = 'centroids.csv'");

        Assert.Equal([11, 100, null], study.Areas.Select(area => area.People));
        Assert.Equal(1000, study.Inputs[2].UnplacedPeople);
    }

    [Fact]
    public void Traffic_counts_are_summed_over_directions_and_keep_to_their_own_road()
    {
        _folder.Write("counts.csv", """
            road_name,direction_of_travel,year,x,y,all_motor_vehicles
            M9,N,2017,401000,300100,20000
            M9,S,2017,401000,300100,21000
            M9,S,2016,401000,300100,19000
            U,C,2017,401001,302500,150
            U,C,2017,403010,300100,300
            """);
        const string roads = """
            ref,name,wkt
            M9,,"LINESTRING (401000 299000, 401000 301000)"
            M9,,"LINESTRING (401000 301000, 401000 303000)"
            ,Mill Lane,"LINESTRING (403000 299000, 403000 301000)"
            B12,,"LINESTRING (400000 300100, 402000 300100)"
            """;

        var study = _folder.Layer("roads", "r.csv", roads, "join.file = 'counts.csv'");

        Assert.Equal([41_000, 41_000, 300, null], study.Roads.Select(road => road.DailyFlow));
    }
}
