using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

internal sealed class ZoneJob : Job<ZoneResult>
{
    public override string Command => "zone";

    public override string Title => "Emergency planning zone";

    public override string Description => "Draw the emergency planning zone: all the ground that a rupture could give 4% CO2";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen zone study.toml --route North --out zone",
        "routescreen zone study.toml --spacing 250 --set zone.directions=8",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
        [JobFlag.ForKey("--spacing", "M", "zone.spacing_m", "The greatest distance between ruptures")];

    public override ZoneResult Run(PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        ZonePlanner.Run(study, progress, cancel);

    public override Presentation Present(ZoneResult result) => new ZonePresenter(result).Present();
}
