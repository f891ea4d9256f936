using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.IO.Readers;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>GeoJSON, Esri JSON, and what a web service says of its answer. All the data is invented.</summary>
public sealed class JsonTests : IDisposable
{
    public const string EsriAreas = """
        {"spatialReference": {"wkid": 27700}, "features": [{"attributes": {"NAME": "Ash", "POP": 70}, "geometry": {"rings": [
          [[401000, 300500], [401000, 300700], [401200, 300700], [401200, 300500], [401000, 300500]],
          [[401050, 300550], [401150, 300550], [401150, 300650], [401050, 300650], [401050, 300550]]]}}]}
        """;

    private const string Home = """{"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [-1.99, 52.6]}}""";

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Shapes_are_read_as_NetTopologySuite_writes_and_reads_them()
    {
        var random = new Random(15);
        var texts = Enumerable.Range(0, 300).Select(_ => new GeoJsonWriter().Write(RandomShape(random, depth: 0))).ToList();
        var spec = LayerSpec.For(_folder.Write("shapes.geojsonl", string.Join('\n', texts)));

        using var ours = Formats.Open(new SourceRequest(spec.File, spec));

        foreach (var text in texts)
        {
            Assert.True(ours.MoveNext());
            var theirs = ShapeBuilder.Parts(new NetTopologySuite.IO.GeoJsonReader().Read<Shape>(text));
            Assert.Equal(theirs, ShapeBuilder.Parts(ours.ReadShape()), (one, other) => one.EqualsExact(other));
        }

        Assert.False(ours.MoveNext());
    }

    [Theory]
    [InlineData("\"exceededTransferLimit\": true")]
    [InlineData("\"properties\": {\"exceededTransferLimit\": true}")]
    [InlineData("\"numberMatched\": 900, \"numberReturned\": 1")]
    [InlineData("\"totalFeatures\": 900")]
    [InlineData("\"links\": [{\"rel\": \"self\"}, {\"rel\": \"next\", \"href\": \"page2\"}]")]
    public void One_page_of_a_download_is_refused_until_the_study_says_that_it_knows(string member)
    {
        var page = $$"""{"type": "FeatureCollection", "features": [{{Home}}], {{member}}}""";

        Assert.Contains("incomplete", _folder.Refusal("dwellings", "d.geojson", page));
        Assert.Contains("incomplete", Warning(_folder.Layer("dwellings", "d.geojson", page, "partial = true")));
    }

    [Theory]
    [InlineData("\"exceededTransferLimit\": false")]
    [InlineData("\"numberMatched\": \"unknown\"")]
    [InlineData("\"numberMatched\": 1, \"links\": [{\"rel\": \"next\"}]")]
    public void A_whole_answer_raises_nothing(string member) =>
        Assert.Empty(
            _folder.Layer("dwellings", "d.geojson", $$"""{{{member}}, "type": "FeatureCollection", "features": [{{Home}}]}""").Notices);

    [Fact]
    public void Esri_JSON_gives_outlines_lines_and_points()
    {
        var area = _folder.Layer("areas", "a.json", EsriAreas).Areas.Single();
        var route = _folder.Layer("routes", "r.json", """
            {"features": [{"geometry": {"paths": [[[400000, 300000, 5], [400300, 300400, 6]]]}, "attributes": {}}]}
            """).Routes.Single();
        var homes = _folder.Layer("dwellings", "d.json", """
            {"spatialReference": {"wkid": 102100, "latestWkid": 3857}, "features": [
              {"attributes": {"people": 4}, "geometry": {"x": -220000, "y": 6910000}},
              {"attributes": {"people": 2}, "geometry": {"x": "NaN", "y": "NaN"}}]}
            """).Inputs[1];

        Assert.Equal(("Ash", 70, 30_000), (area.Name, area.People, area.Outline.Area));
        Assert.Equal(500, route.Lines.Length);
        Assert.Equal(("EPSG:3857", 4, 2), (homes.Crs, homes.People, homes.UnplacedPeople));
    }

    [Theory]
    [InlineData("""{"error": {"code": 499, "message": "Token Required"}}""", "error message, not data: \"Token Required\"")]
    [InlineData("""{"features": [{"geometry": {"curvePaths": []}}]}""", "f=geojson")]
    [InlineData("""{"version": 0.6, "elements": []}""", "Overpass JSON")]
    [InlineData("""[{"x": 400000, "y": 300100, "people": 90}]""", "no GeoJSON type")]
    public void Other_JSON_is_named_for_what_it_is(string text, string expected) =>
        Assert.Contains(expected, _folder.Refusal("dwellings", "d.json", text));

    private static Shape RandomShape(Random random, int depth)
    {
        var factory = GeometryFactory.Default;
        Coordinate Place() => new(
            Math.Round(random.NextDouble() * 360 - 180, random.Next(16)), (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 7)));
        T[] Some<T>(Func<T> make, int least = 1) => [.. Enumerable.Range(0, random.Next(least, 5)).Select(_ => make())];
        LineString Line() => factory.CreateLineString(Some(Place, 2));
        LinearRing Close(Coordinate[] points) => factory.CreateLinearRing([.. points, points[0]]);
        Polygon Polygon() => factory.CreatePolygon(Close(Some(Place, 3)), Some(() => Close(Some(Place, 3)), 0));
        return random.Next(depth < 2 ? 7 : 6) switch
        {
            0 => factory.CreatePoint(Place()),
            1 => Line(),
            2 => Polygon(),
            3 => factory.CreateMultiPointFromCoords(Some(Place)),
            4 => factory.CreateMultiLineString(Some(Line)),
            5 => factory.CreateMultiPolygon(Some(Polygon)),
            _ => factory.CreateGeometryCollection(Some(() => RandomShape(random, depth + 1))),
        };
    }
}
