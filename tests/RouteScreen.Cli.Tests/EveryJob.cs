using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>A small run of each job on a sample, made once for all the tests that look at its tables and files.</summary>
internal static class EveryJob
{
    private static readonly (string Command, string Sample, string Settings)[] Runs =
    [
        ("assess", "estate-fn", ""),
        ("screen", "wolds", ""),
        ("find", "wolds", "routing.start=437900,348000 routing.end=440300,347500 routing.count=1"),
        ("classify", "wolds", ""),
        ("classify", "corn-belt", "classification.units=us"),
        ("qra", "estate-fn", "qra.measures=['slabs'] qra.own.points=[{n=1,f=1e-6},{n=100,f=1e-8}]"),
        ("advise", "estate", ""),
        ("transect", "estate", ""),
        ("cloud", "dale", "cloud.at=385500,477700 cloud.duration_min=7"),
        ("zone", "dale", "zone.spacing_m=4000 zone.weather=[{wind_ms=0}] cloud.duration_min=3"),
    ];

    private static readonly Lazy<JobResult[]> Made = new(() => Array.ConvertAll(Runs, run => Run(run.Command, run.Sample, run.Settings)));

    public static IReadOnlyList<JobResult> Results => Made.Value;

    private static JobResult Run(string command, string sample, string settings)
    {
        var keys = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var study = StudyFile.Load(Repository.PathOf($"samples/{sample}/study.toml"), [.. keys]);
        return Jobs.Named(command).Run(new PreparedStudy(study), null, null, CancellationToken.None);
    }
}
