using System.ComponentModel;
using System.Diagnostics;

namespace RouteScreen.IO.Readers.Gdal;

/// <summary>
/// One of GDAL's programs, run without a shell, for a limited time, and with every driver switched off but those that a conversion
/// needs. Only the user's environment says where it is: a study file cannot choose what is run.
/// </summary>
internal sealed class GdalTool
{
    public const string FolderVariable = "ROUTESCREEN_GDAL";

    /// <summary>Stop GDAL following anything that a file links to, or asking the network for a datum grid.</summary>
    private static readonly Dictionary<string, string> StayLocal = new()
    {
        ["GML_DOWNLOAD_SCHEMA"] = "NO",
        ["GML_DOWNLOAD_WFS_SCHEMA"] = "NO",
        ["GML_SKIP_RESOLVE_ELEMS"] = "ALL",
        ["CPL_VSIL_CURL_ALLOWED_FILENAME"] = "none",
        ["CPL_VSIL_CURL_ALLOWED_EXTENSIONS"] = ".none",
        ["GDAL_DRIVER_PATH"] = "disable",
        ["PROJ_NETWORK"] = "OFF",
    };

    private readonly string _program;
    private readonly SourceRequest _request;

    private GdalTool(string program, SourceRequest request)
    {
        _program = program;
        _request = request;
    }

    private string Name => Path.GetFileNameWithoutExtension(_program);

    /// <summary>Null if it is not installed, or the study says not to use it.</summary>
    public static GdalTool? Find(string name, SourceRequest request)
    {
        var file = OperatingSystem.IsWindows() ? name + ".exe" : name;
        var program = request.Settings.Input.UseGdal
            ? Folders().Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists)
            : null;
        return program is null ? null : new GdalTool(program, request);
    }

    /// <summary>Runs a conversion from one driver to another, and describes it for the record.</summary>
    public string Convert(string fromDriver, string toDriver, IEnumerable<string> arguments, string folder)
    {
        // Each line reads "  GML -vector- (rw+v): Geography Markup Language".
        var drivers = Run(["--formats"], folder, []).Split('\n')
            .Where(line => line.StartsWith(' ') && line.Contains(" -", StringComparison.Ordinal))
            .Select(line => line[..line.IndexOf(" -", StringComparison.Ordinal)].Trim()).ToList();
        if (!drivers.Contains(fromDriver))
        {
            throw _request.Error($"the {Name} that was found has no {fromDriver} driver. Save the file in another format.");
        }

        Run(arguments, folder, [.. drivers.Except([fromDriver, toDriver])]);
        var version = Run(["--version"], folder, []).Split(',')[0].Trim();
        return $"{Name} of {version}, from {fromDriver} to {toDriver}";
    }

    private static IEnumerable<string> Folders()
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen)
        {
            return [chosen];
        }

        // QGIS brings GDAL with it, but does not put it on the path.
        var programs = OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles) : "/Applications";
        var installed = Directory.Exists(programs)
            ? Directory.EnumerateDirectories(programs, "QGIS*").OrderDescending(StringComparer.Ordinal).ToList()
            : [];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(installed.SelectMany(
                qgis => ((string[])["bin", "Contents/MacOS/bin", "Contents/MacOS"]).Select(bin => Path.Combine(qgis, bin))))
            .Append(@"C:\OSGeo4W\bin");
    }

    private ProcessStartInfo StartInfo(IEnumerable<string> arguments, string folder, string[] skipped)
    {
        var start = new ProcessStartInfo(_program, arguments)
        {
            UseShellExecute = false,
            CreateNoWindow = true,
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in StayLocal)
        {
            start.Environment[name] = value;
        }

        start.Environment["GDAL_SKIP"] = string.Join(',', skipped);

        // QGIS's own launcher would say where PROJ keeps its tables.
        var tables =
            Array.ConvertAll(["../share/proj", "../../Resources/proj"], path => Path.GetFullPath(path, Path.GetDirectoryName(_program)!));
        if (Array.Find(tables, Directory.Exists) is { } found && !start.Environment.ContainsKey("PROJ_DATA"))
        {
            start.Environment.TryAdd("PROJ_LIB", found);
        }

        return start;
    }

    private string Run(IEnumerable<string> arguments, string folder, string[] skipped)
    {
        using var process = new Process { StartInfo = StartInfo(arguments, folder, skipped) };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw _request.Error($"{_program} could not be started to convert it ({error.Message}). Check {FolderVariable} and the path.");
        }

        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var limitS = _request.Settings.Input.GdalLimitS;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_request.Cancel);
        limit.CancelAfter(TimeSpan.FromSeconds(limitS));
        try
        {
            process.WaitForExitAsync(limit.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            _request.Cancel.ThrowIfCancellationRequested();
            throw _request.Error(Invariant($"{Name} did not convert it in {limitS} s. Cut it down, or raise input.gdal_limit_s."));
        }

        // GDAL can meet an error, keep the features before it, and still report success.
        var complaint = errors.Result.Split('\n').FirstOrDefault(line => line.StartsWith("ERROR", StringComparison.Ordinal));
        if (process.ExitCode == 0 && complaint is null)
        {
            return output.Result;
        }

        var said = string.Concat((complaint ?? "its content is not what its name says").Where(letter => !char.IsControl(letter)));
        throw _request.Error($"{Name} could not convert it ({said.TrimEnd('.')}). Check that it is whole, and opens in a GIS.");
    }
}
