using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;

namespace RouteScreen.IO.Tests.Readers;

public sealed class OsmTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    internal static PbfWriter County()
    {
        var map = new PbfWriter();
        map.Node(1100, 1100, "place=village;name=Ashby");
        var village = map.Corners(1000, 1000, 400);
        map.Relation(
            "type=multipolygon;landuse=residential",
            (map.Way("", village[0], village[1], village[2]), "outer"),
            (map.Way("", village[0], village[3], village[2]), "outer"),
            (map.Square(1200, 1200, 100, ""), "inner"));
        map.Node(6000, 3000, "place=hamlet;name=Undrawn");
        map.Node(7000, 500, "place=farm;name=Far Farm");
        map.Square(1020, 1020, 10, "building=house;name=House");
        map.Square(1050, 1020, 20, "building=apartments;building:levels=4;name=Flats");
        map.Square(3000, 200, 12, "building=yes;name=Unknown");
        map.Square(3020, 200, 3, "building=yes");
        map.Square(3040, 200, 30, "building=barn");
        map.Square(2000, 2000, 150, "amenity=school;name=Ashby School");
        map.Square(2050, 2050, 30, "building=school");
        map.Node(4000, 900, "tourism=caravan_site;name=Lakeside");
        map.Way("highway=trunk;ref=A1;oneway=yes;lanes=2;maxspeed=70 mph", map.Node(5000, -900), map.Node(5000, 900));
        map.Way("highway=tertiary;name=Mill Lane", map.Node(0, 500), map.Node(100, 500), 9999, map.Node(800, 500), map.Node(900, 500));
        map.Way("highway=footway", map.Node(0, 600), map.Node(900, 600));
        map.Relation("type=boundary;boundary=administrative;name=Ashshire", (map.Square(0, -1000, 8000, ""), "outer"));
        map.Relation("type=boundary;boundary=administrative;name=Cut off", (map.Square(500, 0, 3000, ""), "outer"), (9999, "outer"));
        return map;
    }

    [Fact]
    public void Settlements_are_residential_land_and_places_that_nobody_drew()
    {
        var areas = Load().Areas;

        Assert.Equal([("Ashby", null), ("Undrawn", null)], areas.Select(area => (area.Name, area.People)));
        Close.To(150_000, areas[0].Outline.Area, 0.005);
        Close.To(30_000, areas[1].Outline.Area, 0.01);
    }

    [Fact]
    public void Dwellings_leave_out_barns_sheds_and_schools()
    {
        var dwellings = Load().Dwellings;

        // The flats have four floors of 400 square metres, at 80 each.
        Assert.Equal([("House", 1), ("Flats", 20), ("Unknown", 1), ("Far Farm", 1)], dwellings.Names.Select(
            (name, index) => (name, dwellings.UnitsIn(index))));
    }

    [Fact]
    public void A_school_is_one_site_and_a_road_stops_where_the_extract_does()
    {
        var study = Load();

        Assert.Equal(
            [("Lakeside", "caravan_park", false), ("Ashby School", "school", false), (null, "school", true)],
            study.Sites.Select(site => (site.Name, site.Kind, site.IsInAnother)));
        Assert.Equal([("A1", "dual", 2), ("Mill Lane", "tertiary", 1)],
            study.Roads.Select(road => (road.Name, road.Class, road.LanesEachWay.Value)));
        Close.To(200, study.Roads[1].Lines.Length, 0.005);
    }

    [Fact]
    public void The_extract_covers_its_whole_boundary_and_says_what_it_lacks()
    {
        var study = Load();

        Close.To(64e6, study.Coverage.Area, 0.005);
        Assert.Contains(study.Notices.Texts(), warning => warning.Contains("plainly incomplete: 100%") && warning.Contains("Ashby"));
        Assert.Contains(study.Notices.Texts(), warning => warning.Contains("people are estimated"));
    }

    [Fact]
    public void The_studys_own_layers_come_first()
    {
        _folder.Write("c.csv", $"people,wkt\n900,\"{StudyFolder.Square(0, 0, 5000)}\"\n");

        var study = Load("census.file = 'c.csv'");

        Assert.Equal(["routes", "census", "dwellings", "sites", "roads"], study.Inputs.Select(input => input.Role));
    }

    [Fact]
    public void Workplaces_playgrounds_tracks_railways_and_rivers_reach_the_US_classes()
    {
        // The route runs east along 52.6 N. Ten offices and a house make 11 buildings; the estate and the barn add none.
        var map = new PbfWriter();
        map.Square(990, 110, 400, "landuse=industrial");
        for (var i = 0; i < 10; i++)
        {
            map.Square(1000 + 30 * i, 150, 12, "building=office");
        }

        map.Square(1400, -150, 10, "building=house");
        map.Square(1450, -150, 30, "building=barn");
        map.Square(6000, 30, 40, "leisure=playground");
        map.Way("highway=track", map.Node(8000, -500), map.Node(8000, 500));
        map.Way("highway=track;access=private", map.Node(9000, -500), map.Node(9000, 500));
        map.Way("railway=rail", map.Node(4000, -500), map.Node(4000, 500));
        map.Way("waterway=river", map.Node(7000, -500), map.Node(7000, 500));
        map.Way("waterway=stream", map.Node(7500, -500), map.Node(7500, 500));
        _folder.Write("town.osm.pbf", map.ToBytes());
        _folder.Write("r.csv", "wkt\n\"LINESTRING (-2 52.6, -1.85 52.6)\"\n");
        _folder.Write("c.csv", "wkt\n\"POLYGON ((-2.1 52.5, -1.8 52.5, -1.8 52.7, -2.1 52.7, -2.1 52.5))\"\n");
        var data = _folder.LoadAlone("""
            osm.file = 'town.osm.pbf'
            routes = { file = 'r.csv', crs = 'EPSG:4326' }
            coverage = { file = 'c.csv', crs = 'EPSG:4326' }
            pipeline = { substance = 'natural-gas', diameter_in = 30, pressure_psig = 1000, grade = 'X65' }
            """);

        var classes = Classifier.Run(new Study(data)).Routes[0].Classes.Cfr192;

        ClassStretch At(double chainageM) => classes.First(stretch => stretch.ToM > chainageM);
        Assert.Equal(("2", 11), (At(1200).Class, At(1200).Dwellings));
        Assert.Equal(("3", 0.6, 0.72), (At(6020).Class, At(8000).DesignFactor, At(9000).DesignFactor));
        Assert.Equal((0.6, 1.2192, 0.762), (At(4000).DesignFactor, At(7000).MinCoverM, At(7500).MinCoverM));
    }

    private StudyData Load(string keys = "")
    {
        _folder.Write("county.osm.pbf", County().ToBytes());
        _folder.Write("r.csv", $"wkt\n\"{StudyFolder.Route}\"\n");
        return _folder.LoadAlone($"osm.file = 'county.osm.pbf'\nroutes.file = 'r.csv'\n{keys}");
    }
}
