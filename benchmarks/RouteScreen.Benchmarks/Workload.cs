namespace RouteScreen.Benchmarks;

/// <summary>Seeded, invented country in British National Grid metres.</summary>
internal static class Workload
{
    private const double SideM = 200_000;
    private const double WestM = 300_000;
    private const double SouthM = 200_000;

    /// <summary>
    /// For each unit of scale, a square of 200 km with 4,000 settlements, a million scattered dwellings and ten routes across it.
    /// </summary>
    public static string Region(string folder, int scale)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        (double X, double Y) Anywhere() => (WestM + SideM * random.NextDouble(), SouthM + scale * SideM * random.NextDouble());

        Layer(folder, "areas", Enumerable.Range(0, 4000 * scale).Select(i =>
        {
            // Head counts follow a power law, at 30 people a hectare.
            var people = Math.Min(200_000, Math.Floor(40 * Math.Pow(1 - random.NextDouble(), -0.9)));
            return Polygon($"Place {i}", people, Blob(Anywhere(), Math.Sqrt(people / 30 * 1e4 / Math.PI), 48, random));
        }));
        Layer(folder, "routes", Enumerable.Range(0, 10 * scale).Select(i =>
            Line($"Route {i}", Wander((WestM, SouthM + SideM * (i / 10 + 0.2 + 0.6 * random.NextDouble())), SideM, 800, random))));
        File.WriteAllLines(
            Path.Combine(folder, "dwellings.csv"),
            Enumerable.Range(0, 1_000_000 * scale).Select(_ => Anywhere()).Select(at => $"{at.X:0.0},{at.Y:0.0}").Prepend("x,y"));
        File.WriteAllLines(Path.Combine(folder, "transect.csv"),
            Enumerable.Range(0, 21).Select(row => $"{250 * row},{6e-8 * Math.Exp(-250 * row / 640.0):0.0000e0}")
                .Prepend("distance_m,resident"));
        return folder;
    }

    public static string StudyOf(string region, string folder)
    {
        var path = Path.Combine(folder, "study.toml");
        string Named(string file) => $"'{Path.GetFullPath(Path.Combine(region, file))}'";
        File.WriteAllText(path, $"""
            crs = "EPSG:27700"
            risk.transect = {Named("transect.csv")}
            routes.file = {Named("routes.geojson")}
            areas.file = {Named("areas.geojson")}
            dwellings.file = {Named("dwellings.csv")}
            """);
        return path;
    }

    /// <summary>One route across the region, surveyed at very many points.</summary>
    public static string DenseRoute(string folder, int vertices) =>
        Layer(folder, $"route-{vertices}", [Line("Surveyed", Wander((WestM, SouthM + SideM / 2), SideM, vertices, new Random(2)))]);

    /// <summary>A city 10 km across, with a ragged outline, on the region's middle line.</summary>
    public static string City(string folder, int vertices) =>
        Layer(
            folder,
            $"city-{vertices}",
            [Polygon("City", 300_000, Blob((WestM + SideM / 2, SouthM + SideM / 2 + 6000), 5000, vertices, new Random(3)))]);

    /// <summary>A strip of touching zones 200 m square along the middle line, dense and sparse in turns of a few kilometres.</summary>
    public static string Census(string folder, int zones) => Layer(folder, $"census-{zones}", Enumerable.Range(0, zones).Select(i =>
    {
        double x = WestM + 200 * (i / 200), y = SouthM + SideM / 2 + 200 * (i % 200 - 100);
        var people = Math.Sin(x / 1500) + Math.Sin(y / 1100) > 0.6 ? 80 : 2;
        return Polygon($"Zone {i}", people, [(x, y), (x + 200, y), (x + 200, y + 200), (x, y + 200)]);
    }));

    public static string Straight(string folder) =>
        Layer(folder, "straight", [Line("Straight", [(WestM, SouthM + SideM / 2), (WestM + SideM, SouthM + SideM / 2)])]);

    private static List<(double X, double Y)> Blob((double X, double Y) centre, double radiusM, int vertices, Random random)
    {
        var phase = Math.Tau * random.NextDouble();
        return [.. from i in Enumerable.Range(0, vertices)
                   let angle = Math.Tau * i / vertices
                   let r = radiusM
                       * (1 + 0.25 * Math.Sin(3 * angle + phase) + Math.Min(0.16, 200.0 / vertices) * (random.NextDouble() - 0.5))
                   select (centre.X + r * Math.Cos(angle), centre.Y + r * Math.Sin(angle))];
    }

    /// <summary>Eastward, drifting on a few long waves, so that it is about 5% longer than the straight line.</summary>
    private static List<(double X, double Y)> Wander((double X, double Y) start, double spanM, int segments, Random random)
    {
        var waves = Enumerable.Range(0, 6)
            .Select(_ => (LengthM: 1200 + 6000 * random.NextDouble(), Phase: Math.Tau * random.NextDouble()))
            .ToList();
        return [.. from i in Enumerable.Range(0, segments + 1)
                   let x = spanM * i / segments
                   select (start.X + x, start.Y + waves.Sum(wave => 0.19 * wave.LengthM * Math.Sin(x / wave.LengthM + wave.Phase)))];
    }

    private static string Points(IEnumerable<(double X, double Y)> points) =>
        $"[{string.Join(",", points.Select(at => $"[{at.X:0.###},{at.Y:0.###}]"))}]";

    private static string Line(string name, List<(double X, double Y)> points) =>
        Feature($"\"name\":\"{name}\"", "LineString", Points(points));

    private static string Polygon(string name, double people, List<(double X, double Y)> ring) =>
        Feature($"\"name\":\"{name}\",\"population\":{people}", "Polygon", $"[{Points(ring.Append(ring[0]))}]");

    private static string Feature(string properties, string type, string coordinates) =>
        $$$"""{"type":"Feature","properties":{{{{properties}}}},"geometry":{"type":"{{{type}}}","coordinates":{{{coordinates}}}}}""";

    private static string Layer(string folder, string name, IEnumerable<string> features)
    {
        var path = Path.Combine(folder, name + ".geojson");
        File.WriteAllText(
            path,
            """{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},"features":["""
            + string.Join(",\n", features) + "]}");
        return path;
    }
}
