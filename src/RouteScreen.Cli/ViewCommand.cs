using System.CommandLine;
using RouteScreen.Viewer;

namespace RouteScreen.Cli;

internal sealed class ViewCommand : ExampledCommand
{
    private readonly StudyOptions _study;

    public ViewCommand()
        : base("view", "Open the desktop map, to explore findings and edit routes", "routescreen view study.toml", "routescreen view") =>
        _study = new StudyOptions(this, []);

    protected override int Run(ParseResult parsed) => ViewerApp.Run(_study.Read(parsed));
}
