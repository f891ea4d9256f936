namespace RouteScreen.Tests;

/// <summary>
/// An invented study whose answers can be foreseen. A straight valley falls to the south at 1 in 20, with sides of 1 in 5, and a 2 km
/// pipe crosses it half way along. Lowby lies on its floor 600 m below the pipe, and Highby as far away up its side.
/// </summary>
internal static class Valley
{
    public static string Write(Scratch scratch, string village = "Lowby")
    {
        // Cells of 100 m over 397 to 403 km east and 297 to 303 km north. The sides level off 600 m from the floor.
        static double Level(int column, int row) => 400 - 5 * row + 0.2 * Math.Min(600, Math.Abs(100 * column - 3000));
        var rows = Enumerable.Range(0, 61)
            .Select(row => string.Join(' ', Enumerable.Range(0, 61).Select(column => Invariant($"{Level(column, row)}"))));
        scratch.Write("heights.asc", $"ncols 61\nnrows 61\nxllcenter 397000\nyllcenter 297000\ncellsize 100\n{string.Join('\n', rows)}\n");
        scratch.Write("routes.csv", "name,wkt\nCross,\"LINESTRING (399000 300000, 401000 300000)\"\n");
        scratch.Write("villages.csv", $"""
            name,people,wkt
            "{village.Replace("\"", "\"\"")}",200,"POLYGON ((399970 299300, 400030 299300, 400030 299400, 399970 299400, 399970 299300))"
            Highby,300,"POLYGON ((400450 300450, 400550 300450, 400550 300550, 400450 300550, 400450 300450))"
            """);
        scratch.Write("sites.csv", "name,kind,people,x,y\nBeck School,school,80,400010,299600\n");
        scratch.Write("roads.csv", "name,class,wkt\nBeck Lane,minor,\"LINESTRING (400010 299700, 400010 299200)\"\n");
        scratch.Write("coverage.csv", "wkt\n\"POLYGON ((390000 290000, 410000 290000, 410000 310000, 390000 310000, 390000 290000))\"\n");
        return scratch.Write("study.toml", """
            name = "Valley"
            crs = "EPSG:27700"
            pipeline = { substance = "co2-dense", diameter_mm = 406, wall_mm = 19.1, pressure_barg = 135, grade = "X65" }
            cloud = { duration_min = 8, extent_m = 2500 }
            routes = { file = "routes.csv" }
            elevation = { file = "heights.asc" }
            areas = { file = "villages.csv" }
            sites = { file = "sites.csv" }
            roads = { file = "roads.csv" }
            coverage = { file = "coverage.csv" }
            """);
    }
}
