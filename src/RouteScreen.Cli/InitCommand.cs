using System.CommandLine;
using System.Text;
using RouteScreen.Analysis;
using RouteScreen.Hazards;
using RouteScreen.IO;
using RouteScreen.IO.Writers;

namespace RouteScreen.Cli;

/// <summary>
/// Starts a study: the commented example with its invented layers, or one that names the user's own files. It replaces nothing.
/// </summary>
internal sealed class InitCommand : ExampledCommand
{
    private const string StudyName = "study.toml";
    private const string SamplePrefix = "example/";

    private readonly Terminal _terminal;
    private readonly StudyOptions _study;
    private readonly Argument<string?> _place = new("PLACE")
    {
        Description = "A folder, or a .toml file. By default, study.toml here",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _out = new("--out") { Description = "The same as PLACE", HelpName = "DIR" };

    public InitCommand(Terminal terminal)
        : base("init", "Write a commented example study that runs as it stands, or with layer flags one that names your files",
            "routescreen init first-study", "routescreen init --routes routes.kmz --areas settlements.gpkg --crs EPSG:27700")
    {
        _terminal = terminal;
        Add(_place);
        _study = new StudyOptions(this, [], takesFile: false);
        Add(_out);
    }

    protected override int Run(ParseResult parsed)
    {
        var place = parsed.GetValue(_place) ?? parsed.GetValue(_out) ?? "";
        var path = place.StartsWith('-') ? throw new InputException($"There is no option {place}. See routescreen init --help.")
            : place.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? place : Path.Combine(place, StudyName);
        var folder = Path.GetDirectoryName(path) ?? "";
        List<(string Path, string Text)> files = _study.AnyGiven(parsed)
            ? [(path, Own(_study.Read(parsed), folder))]
            : [.. typeof(InitCommand).Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal))
                .Select(name => (Path.Combine(folder, name), Resource(name))), (path, Resource(StudyName))];
        var clash = files.Find(file =>
            Path.Exists(file.Path) && (file.Path == path || !File.Exists(file.Path) || File.ReadAllText(file.Path) != file.Text));
        if (clash.Path is { } taken)
        {
            throw new InputException($"{taken} already exists, and init replaces nothing. Name another folder: routescreen init FOLDER.");
        }

        foreach (var file in files)
        {
            OutputFile.Replace(file.Path, [], temporary => File.WriteAllText(temporary, file.Text, new UTF8Encoding(false)));
        }

        var beside = files.Count > 1 ? ", with invented layers in example/ beside it" : "";
        var next = files.Count > 1 ? "screen" : "check";
        _terminal.Out.WriteLine(Terminal.Plain($"Wrote {path}{beside}. Next: routescreen {next} {path}"));
        return ExitCode.Ran;
    }

    /// <summary>The user's files, then what is still missing, as comments to fill in.</summary>
    private static string Own(StudyDefinition study, string folder)
    {
        var text = "# Paths are relative to this file. Run routescreen keys for every key.\n" + study.ToToml(Path.Combine(".", folder));
        if (study.LayersOf(LayerRole.Routes).Count == 0)
        {
            text += "\n# Name your routes here, or let routescreen find propose some.\n# [routes]\n# file = \"routes.geojson\"\n";
        }

        if (study.Settings.Pipeline == new PipeSettings())
        {
            text += "\n# Needed to classify, and to compute the risk if there is no transect.\n# [pipeline]\n# substance = \"co2-dense\"\n"
                + (study.Settings is { Country: Country.Us } or { Units: UnitSystem.Us }
                    ? "# diameter_in = 24\n# wall_in = 0.75\n# pressure_psig = 2183\n# grade = \"X70\"\n"
                    : "# diameter_mm = 610\n# wall_mm = 19.1\n# pressure_barg = 135\n# grade = \"X65\"\n");
        }

        return text;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(name) ?? Stream.Null);
        return reader.ReadToEnd();
    }
}
