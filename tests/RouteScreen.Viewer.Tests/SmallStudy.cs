namespace RouteScreen.Viewer.Tests;

/// <summary>
/// A study small enough to work by hand. Risk is 1e-7 exp(-y / 500 m). "Near" runs east for 6 km, 100 m south of a square
/// kilometre that holds 5,000 people; "Far" is 4 km farther south and has a thicker wall of its own.
/// </summary>
internal static class SmallStudy
{
    public const string Hostile = "=1+1<script>alert(\"_x^{2}\")</script>";

    public static string Write(Scratch scratch, string town = "Ashby", string near = "Near", string name = "Small")
    {
        static string Quoted(string text) => System.Text.Json.JsonSerializer.Serialize(text);
        static string Cell(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
        scratch.Write("transect.csv", "distance_m,resident\n" + string.Concat(Enumerable.Range(0, 13)
            .Select(row => Invariant($"{500 * row},{1e-7 * Math.Exp(-row)}\n"))));
        scratch.Write("routes.csv", $"""
            name,wall_mm,wkt
            {Cell(near)},,"LINESTRING (400000 300000, 403000 300000, 406000 300000)"
            Far,25,"LINESTRING (400000 296000, 406000 296000)"
            """);
        scratch.Write("towns.csv", $"""
            name,Residents2021,wkt
            {Cell(town)},5000,"POLYGON ((402500 300100, 403500 300100, 403500 301100, 402500 301100, 402500 300100))"
            """);
        scratch.Write("coverage.csv", "wkt\n\"POLYGON ((390000 285000, 416000 285000, 416000 310000, 390000 310000, 390000 285000))\"\n");
        return scratch.Write("study.toml", $$"""
            # A comment that must not be lost.
            name = {{Quoted(name)}}
            crs = "EPSG:27700"
            pipeline = { wall_mm = 19 }
            risk = { transect = "transect.csv" }
            routes = { file = "routes.csv" }
            areas = { file = "towns.csv", columns = { people = "Residents2021" } }
            coverage = { file = "coverage.csv" }
            """);
    }
}
