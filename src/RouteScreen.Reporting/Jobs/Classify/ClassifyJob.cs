using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

internal sealed class ClassifyJob : Job<ClassificationResult>
{
    public override string Command => "classify";

    public override string Title => "Location classes";

    public override string Description => "Area type, location class, wall and consequence areas along each route, under four design codes";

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
        JobFlag.ForKey("--units", "metric|us", "classification.units", "Show feet, miles, inches and psi with us"),
        JobFlag.ForLayer("--town-centres", LayerRole.TownCentres, "Polygons judged to be Type T"),
    ];

    public override ClassificationResult Run(
        PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        Classifier.Run(study, progress, cancel);

    public override Presentation Present(ClassificationResult result)
    {
        var inUsUnits = result.Text("classification.units") == "us";
        var units = DisplayUnits.For(inUsUnits ? UnitSystem.Us : UnitSystem.Metric);
        var tables = new ClassificationTables(result, units);
        var map = new ClassificationMap(result, units, inUsUnits);
        var (headline, tone) = Headline(result.Routes);
        return new Presentation(headline, tone)
        {
            Notes = [.. Notes(result)],
            Caveats = ["The rules come from published accounts of the codes. This is a design aid, not a statement of compliance."],
            Tables = [.. tables.All()],
            Layers = Later.List(() => map.Layers(tables)),
            Plots = Later.List(() => result.Routes.Select(route => ClassStyles.AlignmentSheet(route, units))),
            Findings = Later.List(map.Findings),
        };
    }

    private static (string, Tone) Headline(IReadOnlyList<RouteClassification> routes)
    {
        string On(int count) => routes.Count == 1 ? "" : $" on {Figures.Whole(count)} of {Figures.Count(routes.Count, "route")}";

        var failing = DesignCodes.All.Where(code => routes.Any(route => route.FallsShort(code))).Select(code => code.Title()).ToList();
        var unjudged = routes.Count(route => route.AllStretches().Any(stretch => stretch.Meets is null));
        var infringed = routes.Count(ClassWords.IsTooNear);
        return failing.Count > 0
            ? ($"The stated pipe falls short{On(routes.Count(route => DesignCodes.All.Any(route.FallsShort)))}, "
                + $"under {Figures.Few(failing)}.", Tone.Bad)
            : unjudged > 0
                ? ($"The pipe could not be judged everywhere{On(unjudged)}, for want of a wall thickness or population data.", Tone.Caution)
            : infringed > 0
                ? ($"The pipe passes too near buildings or settlements{On(infringed)}, though its wall and cover meet every class.",
                    Tone.Caution)
            : ("The wall and cover meet every class under all four codes.", Tone.Good);
    }

    private static IEnumerable<string> Notes(ClassificationResult result)
    {
        if (result.Routes.Sum(route => route.Infringements.Count) is > 0 and var buildings)
        {
            yield return $"Inside a proximity distance: {Figures.Count(buildings, "building")}.";
        }

        if (result.Routes.Sum(route => route.PossibleInfringements.Count) is > 0 and var settlements)
        {
            yield return $"Too near a settlement whose buildings are not mapped: {Figures.Count(settlements, "stretch", "stretches")}.";
        }

        if (result.Routes.Sum(route => route.TownCentreCandidates.Count) is > 0 and var towns)
        {
            yield return $"To be judged for Type T: {Figures.Count(towns, "stretch", "stretches")}. "
                + "Give any town centres with --town-centres.";
        }

        if (result.Changes is { } changes)
        {
            yield return changes.Count == 0 ? "No class has changed since the earlier result."
                : $"Since the earlier result: {Figures.Count(changes.Count, "change")} of class, "
                    + $"{Figures.Whole(changes.Count(change => change.Rose == true))} upward.";
        }
    }
}
