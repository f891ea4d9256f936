using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

internal sealed class ScreenJob : Job<ScreeningResult>
{
    public override string Command => "screen";

    public override string Title => "Route screening";

    public override string Description => "Screen each candidate route, and find the stretches that need a full QRA";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen screen study.toml --out results",
        "routescreen screen study.toml --set screening.allowance=3e-5 --fail-on-qra",
        "routescreen screen --routes routes.geojson --areas settlements.gpkg --transect transect.csv",
    ];

    public static JobFlag Compare { get; } =
        JobFlag.ForKey("--compare", "FILE", "compare", "List what has changed since this earlier result.json");

    public override IReadOnlyList<JobFlag> Flags => [Compare];

    public override ScreeningResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        Screener.Run(study, earlier as ScreeningResult, progress, cancel);

    public override Presentation Present(ScreeningResult result) => ScreeningPresenter.Present(result);

    public override bool? NeedsQra(ScreeningResult result) => result.Routes.Any(route => route.Verdict == RouteVerdict.FullQra);
}
