using RouteScreen.Analysis;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

internal sealed class AdviseJob : Job<AdviceResult>
{
    public override string Command => "advise";

    public override string Title => "Planning advice";

    public override string Description => "Judge proposed developments beside a pipeline by HSE's planning method";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen advise study.toml --developments proposals.geojson --out advice",
        "routescreen advise study.toml --set planning.inner_m=49 --set planning.middle_m=130 --set planning.outer_m=170",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
        [JobFlag.ForLayer("--developments", LayerRole.Developments, "Polygons of proposed development, with use, units, people and so on")];

    public override AdviceResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        PlanningAdviser.Run(study, progress, cancel);

    public override Presentation Present(AdviceResult result) => AdvicePresenter.Present(result);

    public override bool? NeedsQra(AdviceResult result) =>
        result.Developments.Any(development => development.Societal == Verdict.FullQra);
}
