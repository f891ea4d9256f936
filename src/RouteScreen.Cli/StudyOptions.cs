using System.CommandLine;
using RouteScreen.Analysis;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>
/// The arguments that say what the study is: a file, flags that stand in for its layers and keys, and --set, applied in that order.
/// </summary>
internal sealed class StudyOptions
{
    private static readonly JobFlag[] Usual =
    [
        JobFlag.ForLayer("--routes", LayerRole.Routes, "Candidate routes: lines"),
        JobFlag.ForKey("--route", "NAME", "routes.only.name", "Only the route of this name"),
        JobFlag.ForLayer("--existing", LayerRole.Existing, "Pipelines that are there already, whose risk adds to a route's"),
        JobFlag.ForLayer("--areas", LayerRole.Areas, "Settlement outlines, with head counts"),
        JobFlag.ForLayer("--census", LayerRole.Census, "Census zones or a population grid, which tile the land"),
        JobFlag.ForLayer("--dwellings", LayerRole.Dwellings, "Dwellings: points or footprints"),
        JobFlag.ForLayer("--sites", LayerRole.Sites, "Schools, hospitals, caravan parks and the like"),
        JobFlag.ForLayer("--roads", LayerRole.Roads, "Roads, with a class and if known a daily flow"),
        JobFlag.ForLayer("--coverage", LayerRole.Coverage, "Polygons within which the population data is complete"),
        JobFlag.ForLayer("--land", LayerRole.Land, "Water, railways, protected land and the like, each with a kind"),
        JobFlag.ForLayer("--no-go", LayerRole.NoGo, "Polygons that a route may not enter"),
        JobFlag.ForLayer("--elevation", LayerRole.Elevation, "A grid of ground levels"),
        JobFlag.ForKey(
            "--osm",
            "FILE",
            "osm.file",
            "An OpenStreetMap .osm.pbf, for the land and for whichever of settlements, dwellings, sites and roads have no layer"),
        JobFlag.ForKey(
            "--transect", "FILE", "risk.transect", "Individual risk against distance; without it, risk is computed from the pipe"),
        JobFlag.ForKey("--decisions", "FILE", "decisions", "Corrections and acceptances; by default, any decisions.csv beside the study"),
        JobFlag.ForKey("--crs", "CODE", "crs", "Coordinate system of files that name none, such as EPSG:27700"),
        FolderOptions.SystemFlag,
        JobFlag.ForKey("--country", "NAME", "country", "Whose rules apply, if not the routes' own: us, uk, netherlands, hong_kong, other"),
        JobFlag.ForKey("--units", "metric|us", "units", "Show feet, miles, inches and psi with us; by default, by country"),
    ];

    private readonly Argument<string?>? _file;
    private readonly List<(JobFlag Flag, Option Option)> _flags = [];
    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Change a study key; repeatable. See routescreen keys",
        HelpName = "KEY=VALUE",
    };

    public StudyOptions(Command command, IEnumerable<JobFlag> own, bool takesFile = true)
    {
        if (takesFile)
        {
            _file = new("STUDY")
            {
                Description = "A study file (TOML). Flags override it, or stand in for it",
                Arity = ArgumentArity.ZeroOrOne,
            };
            command.Add(_file);

            // Otherwise a mistyped flag would be taken for the study file.
            _file.Validators.Add(given =>
            {
                if (given.Tokens is [{ Value: ['-', ..] flag }])
                {
                    given.AddError($"There is no option {flag}.");
                }
            });
        }

        foreach (var flag in own.Concat(Usual).DistinctBy(flag => flag.Name))
        {
            var repeats = flag.Layer is not null || flag.ValueName?.EndsWith("...", StringComparison.Ordinal) == true;
            Option option = repeats ? new Option<string[]>(flag.Name)
                : flag.ValueName is null ? new Option<bool>(flag.Name)
                : new Option<string>(flag.Name);
            (option.Description, option.HelpName) = (flag.Help + (repeats ? "; repeatable" : ""), flag.ValueName?.TrimEnd('.'));
            _flags.Add((flag, option));
            command.Add(option);
        }

        command.Add(_set);
    }

    public string? File(ParseResult parsed) => _file is null ? null : parsed.GetValue(_file);

    public bool AnyFlagGiven(ParseResult parsed) => _flags.Select(pair => pair.Option).Append(_set).Any(option => Given(parsed, option));

    public bool AnyGiven(ParseResult parsed) => File(parsed) is not null || AnyFlagGiven(parsed);

    public StudyDefinition Read(ParseResult parsed)
    {
        var definition = StudyDefinition.Read(File(parsed));
        foreach (var (flag, option) in _flags.Where(pair => Given(parsed, pair.Option)))
        {
            definition = (option, flag.Layer) switch
            {
                (Option<string[]> files, { } role) => definition.WithLayer(role, parsed.GetRequiredValue(files)),
                (Option<string[]> list, null) =>
                    definition.Set($"{flag.Key}=[{string.Join(", ", parsed.GetRequiredValue(list).Select(Quoted))}]"),
                (Option<bool> on, _) => definition.Set($"{flag.Key}={(parsed.GetValue(on) ? "true" : "false")}"),
                _ => new[] { flag.Key, flag.AlsoKey }.OfType<string>().Aggregate(
                    definition, (sofar, key) => sofar.Set($"{key}={Literal(flag, parsed.GetRequiredValue((Option<string>)option))}")),
            };
        }

        return definition.Override(parsed.GetValue(_set) ?? []);
    }

    private static bool Given(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>A path or a name that looks like TOML, such as [old], is quoted.</summary>
    private static string Literal(JobFlag flag, string value) =>
        value.Trim().Length == 0 ? throw new InputException($"{flag.Name} needs a value.")
        : value[0] is '[' or '{' or '"' or '\'' && flag.ValueName is "FILE" or "NAME" or "ROUTE" ? Quoted(value)
        : value;

    private static string Quoted(string value) => $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
