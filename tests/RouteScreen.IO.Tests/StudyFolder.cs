using RouteScreen.Analysis;

namespace RouteScreen.IO.Tests;

/// <summary>A folder of invented layers in the British National Grid, and the study that reads them.</summary>
internal sealed class StudyFolder : IDisposable
{
    public const string Route = "LINESTRING (400000 300000, 410000 300000)";

    private readonly Scratch _scratch = new();

    public string Folder => _scratch.Folder;

    /// <summary>A square with its south-west corner so many metres from the route's start.</summary>
    public static string Square(double east, double north, double side)
    {
        var (x, y) = (400_000 + east, 300_000 + north);
        return Invariant($"POLYGON (({x} {y}, {x + side} {y}, {x + side} {y + side}, {x} {y + side}, {x} {y}))");
    }

    public string PathOf(string name) => _scratch.PathOf(name);

    public string Write(string name, string text) => _scratch.Write(name, text);

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>Loads these tables beside a straight route.</summary>
    public StudyData Load(string tables, params string[] overrides)
    {
        Write("route.csv", $"name,wkt\nMain,\"{Route}\"\n");
        return LoadAlone($"[routes]\nfile = \"route.csv\"\n{tables}", overrides);
    }

    public StudyData LoadAlone(string tables, params string[] overrides) =>
        StudyFile.Load(Write("study.toml", $"crs = \"EPSG:27700\"\n{tables}"), overrides).Data;

    /// <summary>Writes a file and loads it in a role, with any further keys.</summary>
    public StudyData Layer(string role, string name, string text, string keys = "")
    {
        Write(name, text);
        return role == "routes" ? LoadAlone($"[routes]\nfile = \"{name}\"\n{keys}") : Load($"[{role}]\nfile = \"{name}\"\n{keys}");
    }

    public string Refusal(string role, string name, string text, string keys = "") => Assert.Throws<InputException>(() => Layer(role, name, text, keys)).Message;

    public void Dispose() => _scratch.Dispose();
}
