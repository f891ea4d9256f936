using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;

namespace RouteScreen.Reporting;

internal sealed class QraJob : Job<QraResult>
{
    public override string Command => "qra";

    public override string Title => "FN curves";

    public override string Description => "Draw FN curves for the flagged stretches, and find the cheapest mitigation";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen qra study.toml --out results",
        "routescreen qra study.toml --route North --from 12000 --to 15000 --criterion dutch",
        "routescreen qra study.toml --set qra.costs.slabs_per_km=250000 --set qra.costs.thick_wall_per_km=400000",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        JobFlag.ForKey("--route", "NAME", "qra.route", "Assess this route alone"),
        JobFlag.ForKey("--from", "M", "qra.from_m", "Assess from this chainage, in place of the flagged stretches"),
        JobFlag.ForKey("--to", "M", "qra.to_m", "Assess up to this chainage"),
        JobFlag.ForKey("--criterion", "NAME", "qra.criterion", "pd8010, igem-td1, dutch, hong-kong or hong-kong-limit"),
    ];

    public override QraResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        QraAssessor.Run(study, progress, cancel);

    public override Presentation Present(QraResult result) => QraPresenter.Present(result);

    public override bool? NeedsQra(QraResult result) =>
        result.Routes.Any(route => route.Stretches.Any(stretch => stretch.Verdict != QraVerdict.MeetsCriterion));
}
