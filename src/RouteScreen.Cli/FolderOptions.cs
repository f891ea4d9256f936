using System.CommandLine;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>The arguments that say where a result's files go, and which of them.</summary>
internal sealed class FolderOptions
{
    public static readonly JobFlag SystemFlag = JobFlag.ForKey(
        "--out-crs", "CODE", OutputSystem.Key, "Coordinate system of the GeoPackage, shapefiles, DXF and x and y, such as EPSG:27700");

    private const string Report = "html";

    private static readonly string[] FormatNames = [Report, "csv", "xlsx", "gpkg", "geojson", "shapefile", "kmz", "dxf", "geotiff"];

    private readonly Option<string> _out = new("--out")
    {
        Description = "Write result.json, tables, map layers and report.html to this folder",
        HelpName = "DIR",
    };

    private readonly Option<string> _formats = new("--formats")
    {
        Description = $"With --out, write only these beside result.json: {string.Join(", ", FormatNames)}",
        HelpName = "LIST",
    };

    public FolderOptions(Command command)
    {
        command.Add(_out);
        command.Add(_formats);
    }

    /// <summary>Null if no folder was given.</summary>
    public WantedFiles? Read(ParseResult parsed)
    {
        var folder = parsed.GetValue(_out);
        var list = parsed.GetValue(_formats);
        if (folder is null)
        {
            return list is null ? null : throw new InputException("--formats chooses what --out writes. Give --out DIR too.");
        }

        if (folder.Trim().Length == 0)
        {
            throw new InputException("--out needs the name of a folder.");
        }

        if (list is null)
        {
            return new WantedFiles(folder, OutputFormats.All, Report: true);
        }

        var names = list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var formats = names.Where(name => name is not (Report or "json")).Select(FormatNamed);
        return new WantedFiles(folder, formats.Aggregate(OutputFormats.None, (all, one) => all | one), names.Contains(Report));
    }

    private static OutputFormats FormatNamed(string name) => FormatNames.Contains(name)
        ? Enum.Parse<OutputFormats>(name, ignoreCase: true)
        : throw new InputException($"--formats: \"{name}\" is not a format. Choose from {string.Join(", ", FormatNames)}.");
}

internal sealed record WantedFiles(string Folder, OutputFormats Formats, bool Report)
{
    public void Tell(FolderReport written, Terminal terminal)
    {
        var removed = written.Removed.Count > 0 ? $", and removed {written.Removed.Count} left by an earlier run" : "";
        var advice = Report ? " Start with report.html." : "";
        terminal.Tell("warning", written.Warnings);
        terminal.Error.WriteLine(Terminal.Plain($"Wrote {Figures.Count(written.Written.Count, "file")} to {Folder}{removed}.{advice}"));
    }
}
