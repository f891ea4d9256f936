using System.Diagnostics;
using System.Text.Json;

namespace RouteScreen.Cli.Tests;

/// <summary>A command that was run, with what it printed.</summary>
internal sealed record Ran(int Code, string Out, string Error)
{
    public static string Sample { get; } = Repository.PathOf("samples/wolds/study.toml");

    public JsonElement Json => Code == 0 ? JsonElement.Parse(Out) : throw new InvalidOperationException(Error);

    public static Ran Command(params string[] args)
    {
        StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        return new Ran(Commands.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }

    /// <summary>In a process of its own, from the repository's root.</summary>
    public static Ran Program(string assembly, string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using var process = Process.Start(start);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Ran(process.ExitCode, output, error.Result);
    }
}
