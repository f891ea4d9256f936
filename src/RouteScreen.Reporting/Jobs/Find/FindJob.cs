using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

internal sealed class FindJob : Job<RoutingResult>
{
    public override string Command => "find";

    public override string Title => "Route search";

    public override string Description => "Find buildable, low-risk routes between two points, or diversions that clear a route";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen find study.toml --start 420800,343000 --end 443200,350600 --out found",
        "routescreen find study.toml --start 420800,343000 --via 432000,344500 --end 443200,350600 --max-detour 1.3",
        "routescreen find study.toml --improve Northern",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        JobFlag.ForKey("--start", "X,Y", "routing.start", "Where the route starts, in the study's crs, else longitude,latitude"),
        JobFlag.ForKey("--end", "X,Y", "routing.end", "Where it ends"),
        JobFlag.ForKey("--via", "X,Y...", "routing.via", "A waypoint"),
        JobFlag.ForKey(
            "--max-detour", "RATIO", "routing.max_detour", "The longest route, as a multiple of the straight line; 1.2 by default"),
        JobFlag.ForKey("--improve", "ROUTE", "routing.improve", "Clear this route's flagged stretches with the smallest diversions"),
        JobFlag.ForLayer("--costs", LayerRole.Costs, "Polygons and lines with a factor or a crossing_m"),
        ScreenJob.Compare,
    ];

    public override RoutingResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        RouteFinder.Run(study, progress, cancel);

    public override Presentation Present(RoutingResult result) => new FindPresenter(result).Present();

    /// <summary>The designer needs only one route, so a QRA is needed only if every one found needs it.</summary>
    public override bool? NeedsQra(RoutingResult result) => result.Routes.Count == 0
        ? result.Diversions.Count > 0
        : result.Routes.All(route => route.Verdict == RouteVerdict.FullQra);
}
