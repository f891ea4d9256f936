using RouteScreen.Analysis;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Transects;

namespace RouteScreen.Reporting;

internal sealed class TransectJob : Job<TransectResult>
{
    public override string Command => "transect";

    public override string Title => "Risk transect";

    public override string Description => "Compute failure rates, hazard distances, the risk transect and planning zones from pipe data";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen transect study.toml --out results",
        "routescreen transect study.toml --set pipeline.wall_mm=22 --json",
        "routescreen transect study.toml --diameters 406,610 --walls 19.1,25.4 --pressures 100,150",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        JobFlag.ForKey("--diameters", "MM,MM", "sweep.diameter_mm", "Tabulate separation distances for these outside diameters"),
        JobFlag.ForKey("--walls", "MM,MM", "sweep.wall_mm", "Tabulate separation distances for these walls"),
        JobFlag.ForKey("--pressures", "BARG,BARG", "sweep.pressure_barg", "Tabulate separation distances for these pressures"),
    ];

    public override TransectResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        TransectCalculator.Run(study, progress, cancel);

    public override Presentation Present(TransectResult result) => new(
        $"A resident's risk is {Figures.Risk(result.Transect[0].Resident)} a year on the pipe. Separation distances: "
        + string.Join(", ", Enumerable.Range(1, 3)
            .Select(type => $"Type {type} {result.Units().Distance.Text(result.SeparationM.For(type))}"))
        + ".",
        Tone.Neutral)
    {
        Notes = [.. Notes(result)],
        Caveats = [.. Caveats(result)],
        Tables = [.. TransectTables.Of(result)],
        Layers = Later.List(() => Layers(result.Drawn())),
        Plots = Later.List(() => TransectPlots.Of(result)),
    };

    private static MapLayer[] Layers(MapData map) =>
        map.Routes.Count == 0 ? [] : [.. ZoneLayers.Of(map), BaseLayers.Routes(map.DrawnRoutes)];

    private static IEnumerable<string> Caveats(TransectResult result)
    {
        yield return "The transect is for a long straight length of the study's pipe in open country. "
            + "Screening varies it along each route.";
        if (result.Country() is not (null or Country.Uk))
        {
            yield return "The planning zones and the regions of risk are those of the British HSE, and are not the law here.";
        }
    }

    private static IEnumerable<string> Notes(TransectResult result)
    {
        var units = result.Units();
        yield return result.Casualty is { } casualty ? $"From the built-in screening model, in which a casualty is {casualty}."
            : "From the study's imported transect, which always wins. Remove risk.transect to compute one from the pipe.";
        if (result.ZonesM is { } zones)
        {
            yield return $"Planning zones: inner {units.Distance.Text(zones.Inner)} ({result.InnerZoneRule}), "
                + $"middle {units.Distance.Text(zones.Middle)}, outer {units.Distance.Text(zones.Outer)}.";
        }

        var region = result.Region switch
        {
            RiskRegion.BroadlyAcceptable => "broadly acceptable",
            RiskRegion.Alarp => "tolerable only if as low as reasonably practicable (ALARP)",
            _ => "unacceptable",
        };
        yield return "Distances to a yearly risk of a dangerous dose: "
            + $"{string.Join(", ", result.RiskDistancesM.Select(level => $"{level.Key} at {units.Distance.Text(level.Value)}"))}. "
            + $"In HSE's framework the risk on the pipe is {region}.";
    }
}
