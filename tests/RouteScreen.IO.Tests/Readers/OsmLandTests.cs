using RouteScreen.Analysis;

namespace RouteScreen.IO.Tests.Readers;

public sealed class OsmLandTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_extract_supplies_each_kind_of_land()
    {
        var map = OsmTests.County();
        string[] outlines =
        [
            "natural=water;water=reservoir;leisure=nature_reserve", "natural=water;water=river", "landuse=quarry", "landuse=military",
            "aeroway=aerodrome", "amenity=grave_yard", "landuse=forest", "boundary=protected_area;protect_class=5",
            "historic=archaeological_site", "landuse=farmland",
        ];
        string[] lines = ["waterway=canal", "railway=rail", "railway=abandoned", "man_made=pipeline", "power=line"];
        foreach (var (i, tags) in outlines.Index())
        {
            map.Square(500 * i, 5000, 200, tags);
        }

        foreach (var (i, tags) in lines.Index())
        {
            map.Way(tags, map.Node(500 * i, 5500), map.Node(500 * i, 6500));
        }

        var study = Load(map);

        Assert.Equal(
            [
                "lake", "reserve", "river", "quarry", "military", "airfield", "cemetery", "wood", "protected", "ancient",
                "canal", "railway", "pipeline", "power_line",
            ],
            study.Layer(LayerRole.Land).Select(land => land.Attributes.Text("kind")));
        Assert.Equal(["A1", "Mill Lane"], study.Roads.Select(road => road.Name));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_sea_lies_to_the_right_of_the_coast_and_round_its_islands(bool northward)
    {
        var map = OsmTests.County();
        long[] coast = [map.Node(7500, -1000), map.Node(7500, 3000), map.Node(7500, 7000)];
        coast = northward ? coast : [.. coast.Reverse()];
        map.Way("natural=coastline", coast[0], coast[1]);
        map.Way("natural=coastline", coast[1], coast[2]);
        map.Square(northward ? 7700 : 100, 4000, 100, "natural=coastline");

        var sea = Load(map).Layer(LayerRole.Land).Single(land => land.Attributes.Text("kind") == "sea").Shape;

        // The county is 8 km square, and its box is grown by about 1% on each side.
        Close.To((northward ? 580 : 7580) * 8160, sea.Area, 0.06);
        Assert.Equal(1, ((NetTopologySuite.Geometries.Polygon)sea).NumInteriorRings);
    }

    [Fact]
    public void A_studys_own_land_adds_to_the_extracts()
    {
        var map = OsmTests.County();
        map.Square(500, 5000, 200, "natural=water");
        _folder.Write("own.csv", "name,type,wkt\nMoss,SSSI,\"POLYGON ((-0.7 52.6, -0.69 52.6, -0.69 52.61, -0.7 52.6))\"");

        var land = Load(map, "[land]\nfile = 'own.csv'\ncrs = 'EPSG:4326'").Layer(LayerRole.Land);

        Assert.Equal(["SSSI", "lake"], land.Select(each => each.Attributes.Text("kind")));
    }

    private StudyData Load(PbfWriter map, string more = "")
    {
        _folder.Write("county.osm.pbf", map.ToBytes());
        return _folder.Load($"[osm]\nfile = 'county.osm.pbf'\n{more}");
    }
}
