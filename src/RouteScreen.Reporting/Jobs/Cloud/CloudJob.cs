using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

internal sealed class CloudJob : Job<CloudResult>
{
    public override string Command => "cloud";

    public override string Title => "Cloud over the ground";

    public override string Description => "Follow the CO2 from one rupture over the hills, and list who it reaches and when";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen cloud study.toml --route North --chainage 4100 --out cloud",
        "routescreen cloud study.toml --at 385500,477700 --wind 2 --wind-from 315 --stability F",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        JobFlag.ForKey("--at", "X,Y", "cloud.at", "Where the pipe ruptures, in the study's crs, else longitude,latitude"),
        JobFlag.ForKey("--route", "NAME", "cloud.route", "The route that ruptures"),
        JobFlag.ForKey("--chainage", "M", "cloud.chainage_m", "Metres along that route, in place of a point"),
        JobFlag.ForKey("--wind", "M/S", "cloud.wind_ms", "The wind's speed in m/s; 0 is calm"),
        JobFlag.ForKey("--wind-from", "DEG", "cloud.wind_from_deg", "Where the wind comes from, in degrees from north"),
        JobFlag.ForKey("--stability", "CLASS", "cloud.stability", "Pasquill's class: D is overcast, and F a clear night"),
    ];

    public override CloudResult Run(PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        CloudFollower.Run(study, progress, cancel);

    public override Presentation Present(CloudResult result) => new CloudPresenter(result).Present();
}
