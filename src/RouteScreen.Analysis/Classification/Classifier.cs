using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>Design requirements by chainage under IGEM/TD/1, PD 8010-1, ASME B31.8, 49 CFR 192 and 49 CFR 195, side by side.</summary>
public static class Classifier
{
    /// <exception cref="InputException">The study lacks routes, people, or a route's substance, diameter, pressure or grade.</exception>
    public static ClassificationResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static ClassificationResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var routes = study.Study.RequireRoutes();
        RequirePipeData(routes);
        var earlier = ClassComparison.EarlierIn(study);
        progress?.Report(new JobProgress("Placing the people", 0));
        study.RequirePeople();
        var zones = new TerrainZones(study, progress, cancel);
        progress?.Report(new JobProgress("Classifying routes", 0));
        var (totalM, doneM) = (routes.Sum(route => route.Line.LengthM), 0L);
        var classified = OrderedParallel.Map(routes, route =>
        {
            var one = RouteClassifier.Classify(study, route, zones.Of(route));
            progress?.Report(new JobProgress("Classifying routes", Interlocked.Add(ref doneM, (long)route.Line.LengthM) / totalM));
            return one;
        }, cancel);

        var results = Array.ConvertAll(classified, route => route.Result);
        var comparison = earlier is null ? null : new ClassComparison(earlier.Routes, results);
        var notes = new ClassificationNotes(study, classified);
        var liquidNotes = new Cfr195Notes(study, classified, zones);
        string[] tables = ["pipeline", "classification", "setbacks", "sections", "screening", "risk", "input", .. liquidNotes.Tables];
        return new ClassificationResult
        {
            Routes = results,
            Changes = comparison?.Changes,
            Notices = [.. ScopeNotes.Of(study, classified), .. liquidNotes.Notices(), .. notes.Notices(), .. comparison?.Notices ?? []],
            Unconfirmed = [.. liquidNotes.Unconfirmed(), .. notes.Unconfirmed()],
        }.Stamp(study, JobKind.Classify, tables).WithMap(study);
    }

    /// <summary>Names every missing key at once, and the routes that lack it when others do not.</summary>
    private static void RequirePipeData(IReadOnlyList<Route> routes)
    {
        (string Key, Func<PipeSettings, object?> Value)[] needed =
        [
            ("substance", pipe => pipe.Substance),
            ("diameter_mm", pipe => pipe.DiameterMm),
            ("pressure_barg", pipe => pipe.PressureBarg),
            ("grade", pipe => pipe.Grade),
        ];
        var missing = (from each in needed
                       let lacking = routes.Where(route => each.Value(route.Pipe) is null).ToList()
                       where lacking.Count > 0
                       let names = lacking.Select(route => $"\"{route.FeatureName}\"").Distinct().ToList()
                       select $"pipeline.{each.Key}" + (lacking.Count < routes.Count ? $" (for {Figures.Few(names, 3)})" : "")).ToList();
        if (missing.Count > 0)
        {
            throw new InputException($"{string.Join(" and ", missing)} {(missing.Count == 1 ? "is" : "are")} missing. "
                + "Give pipe data in the study's [pipeline] table, as route attributes, or with --set pipeline.KEY=VALUE.");
        }

        foreach (var route in routes)
        {
            try
            {
                PipeCheck.Check(route.Pipe);
            }
            catch (InputException error)
            {
                throw new InputException($"Route \"{route.Name}\": {error.Message}", error);
            }
        }
    }
}
