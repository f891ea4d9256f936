using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

internal sealed class ClassifyJob : Job<ClassificationResult>
{
    public override string Command => "classify";

    public override string Title => "Design codes";

    public override string Description => "Location class, wall, cover, valves, consequence areas and setbacks along each route";

    public override IReadOnlyList<string> Examples =>
    [
        "routescreen classify study.toml --out results",
        "routescreen classify study.toml --units us --set classification.us.trim_clusters=true",
        "routescreen classify study.toml --compare last-survey/result.json --out this-survey",
    ];

    public override IReadOnlyList<JobFlag> Flags =>
    [
        JobFlag.ForKey(
            "--compare", "FILE", "classification.compare", "List the stretches whose class differs from this earlier result.json"),
        JobFlag.ForKey(
            "--units", "metric|us", "classification.units", "Feet, miles, inches and psi with us, in the files' columns too") with
        {
            AlsoKey = "units",
        },
        JobFlag.ForLayer("--crossings", LayerRole.Crossings, "Railroads, rivers and other water"),
        JobFlag.ForLayer("--hca", LayerRole.Hca, "High consequence areas under 49 CFR 195, besides the settlements"),
        JobFlag.ForLayer("--town-centres", LayerRole.TownCentres, "Polygons judged to be Type T"),
    ];

    public override ClassificationResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        Classifier.Run(study, progress, cancel);

    public override Presentation Present(ClassificationResult result)
    {
        result = result.InShownOrder();
        var units = result.Units();
        var filed = DisplayUnits.For(result.Choice<UnitSystem>("classification.units"));
        var answer = new ClassifyAnswer(result);
        var tables = new ClassificationTables(result, filed);
        var liquid = new LiquidTables(result, filed);
        var map = new ClassificationMap(result, filed);
        return new Presentation(answer.Headline(), answer.Tone)
        {
            Units = units,
            Notes = [.. answer.Notes()],
            Caveats = [.. answer.Caveats()],
            Tables = [.. liquid.All(), .. tables.All()],
            Layers = Later.List(() => map.Layers(tables, liquid)),
            Plots = Later.List(() => result.Routes.Where(route => !route.NoData).Select(route => ClassStyles.AlignmentSheet(route, units))),
            Findings = Later.List(new ClassificationFindings(result, map).All),
        };
    }
}
