using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace RouteScreen.Tests;

/// <summary>GDAL's programs, as an independent reader of the files that we write. A test that needs them is skipped without them.</summary>
internal static class GdalPrograms
{
    /// <summary>What it printed. It must print no warning.</summary>
    public static string Run(string program, string[] args, string input = "")
    {
        var path = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"GDAL's {program} is not installed.");
        using var run = Process.Start(
            new ProcessStartInfo(path, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        var error = run.StandardError.ReadToEndAsync();
        run.StandardInput.Write(input);
        run.StandardInput.Close();
        var output = run.StandardOutput.ReadToEnd();
        Assert.Equal("", error.Result);
        return output;
    }

    /// <summary>As GeoJSON features, in the file's own coordinates unless the arguments say otherwise.</summary>
    public static List<JsonElement> Features(string file, params string[] args) =>
        [.. JsonElement.Parse(Run("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", file, .. args])).GetProperty("features").EnumerateArray()];

    public static (double X, double Y) Transform(string from, string to, double x, double y)
    {
        var parts = Run("gdaltransform", ["-s_srs", from, "-t_srs", to], FormattableString.Invariant($"{x} {y}\n")).Split(' ');
        return (double.Parse(parts[0], CultureInfo.InvariantCulture), double.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    public static JsonElement Field(this JsonElement feature, string name) => feature.GetProperty("properties").GetProperty(name);

    public static JsonElement Coordinates(this JsonElement feature) => feature.GetProperty("geometry").GetProperty("coordinates");
}
