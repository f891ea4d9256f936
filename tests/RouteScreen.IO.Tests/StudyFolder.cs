using System.Diagnostics;
using System.IO.Compression;
using System.Text;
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

    /// <summary>A file written by another program. scripts/make-fixtures.sh says what each holds.</summary>
    public static string Fixture(string name) => Repository.PathOf($"tests/RouteScreen.IO.Tests/Fixtures/{name}");

    public static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                using var member = zip.CreateEntry(name).Open();
                member.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Gzip(byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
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

    /// <summary>Loads a file in a role, with any further keys.</summary>
    public StudyData Open(string role, string file, string keys = "") =>
        role == "routes" ? LoadAlone($"[routes]\nfile = '{file}'\n{keys}") : Load($"[{role}]\nfile = '{file}'\n{keys}");

    public StudyData Layer(string role, string name, string text, string keys = "") =>
        Layer(role, name, Encoding.UTF8.GetBytes(text), keys);

    public StudyData Layer(string role, string name, byte[] bytes, string keys = "")
    {
        Write(name, bytes);
        return Open(role, name, keys);
    }

    public string Refusal(string role, string name, string text, string keys = "") =>
        Refusal(role, name, Encoding.UTF8.GetBytes(text), keys);

    public string Refusal(string role, string name, byte[] bytes, string keys = "") =>
        Assert.Throws<InputException>(() => Layer(role, name, bytes, keys)).Message;

    /// <summary>Runs one of GDAL's programs in the folder, or skips the test if it is not installed.</summary>
    public void Gdal(string program, params string[] arguments)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"GDAL's {program} is not installed.");
        using var process = Process.Start(new ProcessStartInfo(
            path, arguments)
        { WorkingDirectory = Folder, RedirectStandardError = true, RedirectStandardOutput = true });
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors);
    }

    /// <summary>The text of the only decisive notice.</summary>
    public static string Warning(StudyData study) => Assert.Single(study.Notices, notice => notice.Level == NoticeLevel.Decisive).Text;

    public void Dispose() => _scratch.Dispose();
}
