using System.CommandLine;
using RouteScreen.IO;
using RouteScreen.Viewer;

namespace RouteScreen.Cli;

internal sealed class ViewCommand : ExampledCommand
{
    private readonly StudyOptions _study;

    public ViewCommand()
        : base(
            "view",
            "Open the desktop map, to explore findings and edit routes, or to read a saved result.json",
            "routescreen view study.toml",
            "routescreen view results/result.json",
            "routescreen view") =>
        _study = new StudyOptions(this, []);

    protected override int Run(ParseResult parsed)
    {
        if (_study.File(parsed) is not { } file || !ResultFile.IsNamedBy(file))
        {
            return ViewerApp.Run(_study.Read(parsed));
        }

        return _study.AnyFlagGiven(parsed)
            ? throw new InputException($"{file} is a saved result, which flags cannot change. Leave them out, or view its study.")
            : ViewerApp.Show(file);
    }
}
