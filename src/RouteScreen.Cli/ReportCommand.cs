using System.CommandLine;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>Writes a saved result's report, tables and map files, without its study.</summary>
internal sealed class ReportCommand : ExampledCommand
{
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancel;
    private readonly FolderOptions _folder;
    private readonly Argument<string> _result = new("RESULT") { Description = "A result.json, from --out or --json" };

    private readonly Option<string> _system = new(FolderOptions.SystemFlag.Name)
    {
        Description = FolderOptions.SystemFlag.Help,
        HelpName = FolderOptions.SystemFlag.ValueName,
    };

    public ReportCommand(Terminal terminal, CancellationToken cancel)
        : base(
            "report",
            "Write the report, tables and map files of a saved result, without its study",
            "routescreen report results/result.json --out meeting",
            "routescreen report result.json --out . --formats html,gpkg",
            "routescreen report result.json --out cad --formats dxf --out-crs EPSG:27700")
    {
        _terminal = terminal;
        _cancel = cancel;
        Add(_result);
        _folder = new FolderOptions(this);
        Add(_system);
    }

    protected override int Run(ParseResult parsed)
    {
        var output = _folder.Read(parsed) ?? throw new InputException($"Give a folder to write to. For example: {Examples[0]}");
        var result = ResultFile.Load(parsed.GetRequiredValue(_result));
        output.Tell(Export.Write(output.Folder, result, output.Formats, output.Report, parsed.GetValue(_system), _cancel), _terminal);

        var shown = Jobs.Present(result);
        _terminal.Tell("note", shown.Lacks is { } lacks ? [lacks] : []);
        new Summary(_terminal).PrintAnswer(shown);
        _terminal.Tell("warning", result.Decisive());
        return ExitCode.Ran;
    }
}
