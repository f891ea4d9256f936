using System.CommandLine;
using RouteScreen.Benchmarks;

string[] all = ["screen", "scale", "shapes", "edit", "find", "cloud", "national"];
Option<string> baseline = new("--baseline")
{
    Description = "A GeoPandas script taking --routes --areas --dwellings --transect, to compare with",
};
Option<string> python = new("--python")
{
    Description = "A Python with GeoPandas, SciPy and scikit-image",
    DefaultValueFactory = _ => "/usr/bin/python3",
};
Option<string> tool = new("--tool") { Description = "An installed routescreen. By default one is packed from here and installed" };
Option<string> workload = new("--workload")
{
    Description = "A folder of routes.geojson, areas.geojson, dwellings.csv and transect.csv, in place of our own",
};
Option<string> study = new("--study") { Description = "A study for the edit and find sections, in place of the workload" };
Option<string> hills = new("--hills")
{
    Description = "A CO2 study with elevation, for the cloud section",
    DefaultValueFactory = _ => "samples/dale/study.toml",
};
Option<double[]> at = new("--at") { Description = "X and Y of the cloud section's rupture", AllowMultipleArgumentsPerToken = true };
Option<string> national = new("--national") { Description = "A folder with the British gas network, census polygons and postcodes" };
Option<string[]> only = new("--only") { Description = $"Sections to run: {string.Join(", ", all)}", AllowMultipleArgumentsPerToken = true };
Option<int> runs = new("--runs") { Description = "Runs of each short case; the median is given", DefaultValueFactory = _ => 5 };
var root = new RootCommand("Measures RouteScreen and prints a Markdown table. Run it from the repository's root, on Linux with GNU time.")
{
    baseline, python, tool, workload, study, hills, at, national, only, runs,
};
root.SetAction(parsed =>
{
    var folder = Directory.CreateTempSubdirectory("routescreen-benchmark-").FullName;
    try
    {
        var bench = new Bench(folder, parsed.GetValue(tool), parsed.GetRequiredValue(python), parsed.GetValue(runs));
        var region = parsed.GetValue(workload) ?? Workload.Region(Path.Combine(folder, "scale-1"), scale: 1);
        Console.WriteLine("| Case | Seconds | Peak MB | Ratio |\n|---|--:|--:|---|");
        foreach (var section in parsed.GetValue(only) is { Length: > 0 } some ? some : all)
        {
            Action run = section switch
            {
                "screen" => () => ProcessCases.Screen(bench, region, parsed.GetValue(baseline)),
                "scale" => () => ProcessCases.Scale(bench),
                "shapes" => () => ProcessCases.Shapes(bench),
                "national" => () => ProcessCases.National(bench, parsed.GetValue(national), region),
                "edit" => () => EngineCases.Edit(bench, parsed.GetValue(study) ?? Workload.StudyOf(region, folder)),
                "find" => () => EngineCases.Find(bench, parsed.GetValue(study) ?? Workload.StudyOf(region, folder)),
                "cloud" => () => CloudCases.Run(bench, parsed.GetRequiredValue(hills), parsed.GetValue(at)),
                _ => throw new ArgumentException($"There is no section {section}."),
            };
            run();
        }
    }
    finally
    {
        Directory.Delete(folder, recursive: true);
    }
});
return root.Parse(args).Invoke();
