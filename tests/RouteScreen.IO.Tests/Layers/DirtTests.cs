using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.IO.Layers;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Layers;

public sealed class DirtTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void People_who_cannot_be_placed_are_counted()
    {
        var study = _folder.Layer(
            "dwellings", "d.csv", "lon,lat,people\n-1.95,52.6,2\n-1.96,52.6,2\n-1.97,52.6,2\n0,0,10\n,,\n,52.6,\n-1.95,152.6,100\n");

        Assert.Equal((3, 6, 3, 113),
            (study.Dwellings.Count, study.Inputs[1].People, study.Inputs[1].UnplacedFeatures, study.Inputs[1].UnplacedPeople));
        Assert.Contains(
            study.Notices.Texts(), warning => warning.Contains("2 features with 13 people left out") && warning.Contains("row 5"));
    }

    [Theory]
    [InlineData("POLYGON ((401000 300500, 401100 300600, 401100 300500, 401000 300600, 401000 300500))", 5000)]
    [InlineData("MULTIPOLYGON (((401000 300500, 401100 300500, 401100 300600, 401000 300600, 401000 300500)), "
        + "((401050 300500, 401150 300500, 401150 300600, 401050 300600, 401050 300500)))", 15_000)]
    [InlineData("POLYGON ((401000 300500, 401100 300500, 401000 300500))", 1100)]
    public void An_invalid_polygon_is_repaired_and_listed_with_its_people(string wkt, double squareMetres)
    {
        var study = _folder.Layer("areas", "a.csv", $"name,people,wkt\nAsh,120,\"{wkt}\"\n");

        Assert.True(study.Areas.Single().Outline.IsValid);
        Close.To(squareMetres, study.Areas[0].Outline.Area, 0.001);
        Assert.Equal((120, "row 2 (Ash)"), (study.Areas[0].People, study.Inputs[1].Repaired.Single()));
    }

    [Fact]
    public void The_quick_check_never_passes_a_ring_that_the_full_one_fails()
    {
        // A coarse lattice makes rings that touch, double back and repeat points.
        var (random, passed) = (new Random(1), 0);
        for (var trial = 0; trial < 20_000; trial++)
        {
            Coordinate[] corners = [.. Enumerable.Range(0, random.Next(3, 8))
                .Select(_ => new Coordinate(400_000 + (0.1 * random.Next(5)), 300_000 + (0.1 * random.Next(5))))];
            var polygon = Shapes.Factory.CreatePolygon([.. corners, corners[0]]);
            if (Outlines.IsPlainlySimple(polygon.Coordinates))
            {
                passed++;
                Assert.True(polygon.IsValid, polygon.AsText());
            }
        }

        Assert.InRange(passed, 2000, 20_000);
    }

    [Fact]
    public void An_exact_copy_counts_once_but_dwellings_at_one_spot_all_count()
    {
        var town = $"Ash,120,\"{Square(0, 500, 100)}\"\n";

        var areas = _folder.Layer("areas", "a.csv", $"name,people,wkt\n{town}{town}{town.Replace("120", "30")}");
        var flats = _folder.Layer("dwellings", "d.csv", "x,y\n400100,300100\n400100,300100\n");

        Assert.Equal([120, 30], areas.Areas.Select(area => area.People.Value));
        Assert.Contains("exact copy of another: row 3 (Ash)", Assert.Single(areas.Notices.Texts()));
        Assert.Equal(2, flats.Dwellings.Count);
        Assert.Contains("1 dwelling at the same spot", Assert.Single(flats.Notices.Texts()));
    }

    [Fact]
    public void A_layer_with_swapped_axes_is_refused_until_the_study_says_so()
    {
        const string swapped = "lon,lat\n52.6,-1.95\n";

        Assert.Contains("dwellings.swap_axes", _folder.Refusal("dwellings", "d.csv", swapped));
        Assert.Equal(
            _folder.Layer("dwellings", "d.csv", "lon,lat\n-1.95,52.6\n").Dwellings.X,
            _folder.Layer("dwellings", "d.csv", swapped, "swap_axes = true").Dwellings.X);
    }

    [Fact]
    public void Routes_with_swapped_axes_are_named()
    {
        _folder.Write("r.geojson", """{"type": "LineString", "coordinates": [[52.6, -2], [52.6, -1.9]]}""");
        _folder.Write("d.csv", "x,y\n400100,300100\n");

        Assert.Contains("routes.swap_axes", Assert.Throws<InputException>(
            () => _folder.LoadAlone("routes.file = 'r.geojson'\ndwellings.file = 'd.csv'")).Message);
    }

    [Fact]
    public void Axes_that_can_only_be_swapped_are_put_right()
    {
        var study = _folder.Layer("routes", "r.geojson", """{"type": "LineString", "coordinates": [[42, -93.5], [42.01, -93.5]]}""");

        Close.To(1110.7, study.Routes[0].Lines.Length, 0.001);
    }

    [Fact]
    public void One_swapped_row_is_put_back_among_the_rest()
    {
        var study = _folder.Layer("dwellings", "d.csv", "lon,lat\n-1.95,52.6\n-1.96,52.6\n52.6,-1.955\n-1.97,52.6\n");

        Assert.InRange(study.Dwellings.X[2], study.Dwellings.X[1], study.Dwellings.X[0]);
        Assert.Contains("x and y were exchanged for 1 feature", Assert.Single(study.Notices.Texts()));
    }

    [Fact]
    public void A_layer_far_from_every_route_is_named() =>
        Assert.Contains(
            "over 50 km from every route", Assert.Single(_folder.Layer("sites", "s.csv", "x,y\n600000,150000\n").Notices.Texts()));
}
