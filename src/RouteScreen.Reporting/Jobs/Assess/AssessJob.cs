using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

internal sealed class AssessJob : Job<AssessmentResult>
{
    public override string Command => "assess";

    public override string Title => "Route assessment";

    public override string Description => "Find, screen and classify routes, draw FN curves, and recommend one with its list of actions";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen assess study.toml --out results",
        "routescreen assess study.toml --start 420800,343000 --end 443200,350600 --out results",
        "routescreen assess study.toml --compare results/result.json --out results-2",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        .. new FindJob().Flags,
        .. new ClassifyJob().Flags.Where(flag => flag.Layer is not null),
    ];

    public override AssessmentResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        Assessor.Run(study, progress, cancel);

    public override Presentation Present(AssessmentResult result) => new AssessPresenter(result).Present();

    /// <summary>
    /// Our own FN curve does not stand in for a QRA, so anything flagged on the recommended route counts until it is accepted.
    /// </summary>
    public override bool? NeedsQra(AssessmentResult result) => result.Routes[0].NoData || result.Screened.AllRoutes
        .Where(route => route.WholeName == result.Recommended)
        .SelectMany(route => route.FullQra)
        .Any(stretch => !stretch.Accepted);
}
