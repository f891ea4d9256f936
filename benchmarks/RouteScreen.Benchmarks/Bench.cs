using System.Diagnostics;
using System.Globalization;

namespace RouteScreen.Benchmarks;

/// <summary>A whole process's wall time and peak memory, and the file that holds its standard output.</summary>
internal sealed record Measured(double Seconds, double Megabytes, string Output);

/// <summary>Runs and times processes, and prints the table's rows.</summary>
internal sealed class Bench(string folder, string? tool, string python, int runs)
{
    private int _outputs;

    public string Folder { get; } = folder;

    public string Python { get; } = python;

    public int Runs { get; } = runs;

    public string Tool => tool ??= Install();

    public static void Row(string name, Measured measured, string ratio = "") => Row(name, measured.Seconds, measured.Megabytes, ratio);

    public static void Row(string name, double seconds, double? megabytes, string ratio = "") =>
        Console.WriteLine($"| {name} | {seconds:G3} | {megabytes:N0} | {ratio} |");

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public static Measured Median(List<Measured> runs) =>
        new(Median(runs.Select(run => run.Seconds)), Median(runs.Select(run => run.Megabytes)), runs[^1].Output);

    public Measured Time(int times, string program, params string[] args) =>
        Median([.. Enumerable.Range(0, times).Select(_ => Once(program, args))]);

    private Measured Once(string program, string[] args)
    {
        var output = Path.Combine(Folder, $"output-{_outputs++}");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            "/bin/sh", ["-c", "exec /usr/bin/time -f %M -o \"$0.kb\" \"$@\" >\"$0\" 2>\"$0.log\"", output, program, .. args]);
        process.WaitForExit();
        return process.ExitCode == 0
            ? new Measured(
                clock.Elapsed.TotalSeconds, double.Parse(File.ReadAllText(output + ".kb"), CultureInfo.InvariantCulture) / 1024, output)
            : throw new InvalidOperationException($"{program} {string.Join(' ', args)} failed:\n{File.ReadAllText(output + ".log")}");
    }

    private string Install()
    {
        Once("dotnet", ["pack", "src/RouteScreen.Cli", "-o", Path.Combine(Folder, "packages")]);
        var tool = Path.Combine(Folder, "tool");
        Once("dotnet", ["tool", "install", "RouteScreen.Cli", "--tool-path", tool, "--source", Path.Combine(Folder, "packages")]);
        return Path.Combine(Folder, "tool", "routescreen");
    }
}
