using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Assessment;

/// <summary>
/// Runs each stage that has its inputs. The routes found and the designer's own are two studies, since sections and fittings belong
/// to the second alone.
/// </summary>
internal sealed class Stages
{
    public const string Rises = "the gas is lighter than air";

    private readonly PreparedStudy _study;
    private readonly IProgress<JobProgress>? _progress;
    private readonly CancellationToken _cancel;
    private readonly IReadOnlyList<(PreparedStudy Study, ScreeningResult Screening)> _groups;
    private readonly List<ClassificationResult> _classes = [];
    private readonly List<QraResult> _curves = [];
    private readonly Dictionary<string, RouteQra> _mitigated = [];

    public Stages(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        _study = study;
        _progress = progress;
        _cancel = cancel;
        var routing = study.Settings.Routing;
        var seeks = (routing.Start ?? routing.End ?? routing.Improve) is not null;
        if (!seeks && study.Routes.Count == 0)
        {
            throw new InputException(
                "There is nothing to assess. Give two points with --start and --end, your own routes with --routes, or both.");
        }

        // A fault in the criterion is found before the search, not after it.
        Scope = new QraScope(study.Settings.Qra.ChosenCriterion(), null) { Mitigates = false, Varies = false };
        if (seeks)
        {
            var search = RouteFinder.Run(study, progress, cancel);
            Screening = search;
            _groups = search.Screenings;
        }
        else
        {
            var screening = Screener.Run(study, null, progress, cancel);
            Screening = screening with { Routes = Screener.Costed(study, screening.Routes, cancel) };
            _groups = [(study, screening)];
        }

        Steps =
        [
            Step(Stage.Find, seeks ? null : "no ends were given (--start and --end)"),
            Step(Stage.Screen, null),
            Step(Stage.Classify, Classify()),
            Step(Stage.Terrain, LackForTerrain()),
            Step(Stage.Fn, DrawCurves()),
        ];
    }

    /// <summary>A <see cref="RoutingResult"/> if routes were sought.</summary>
    public ScreeningResult Screening { get; }

    public IReadOnlyList<AssessmentStep> Steps { get; }

    /// <summary>Every result that the assessment rests on.</summary>
    public IReadOnlyList<JobResult> Results => [Screening, .. _classes, .. _curves];

    /// <summary>Found and drawn alike, each with the study that it belongs to.</summary>
    public IEnumerable<(PreparedStudy Study, Route Route)> Routes =>
        _groups.SelectMany(group => group.Study.Routes.Select(route => (group.Study, route)));

    public ClassificationResult? Classification =>
        _classes.Count == 0 ? null : _classes[0] with { Routes = [.. _classes.SelectMany(each => each.Routes)] };

    public QraResult? Qra => _curves.Count == 0 ? null : _curves[0] with
    {
        Routes = [.. _curves.SelectMany(each => each.Routes).Select(route => _mitigated.GetValueOrDefault(route.Name, route))],
    };

    private QraScope Scope { get; }

    public ScreenedRoute WorkOn(Route route) =>
        _groups.SelectMany(group => group.Screening.Work).First(part => part.Route.Name == route.Name);

    /// <summary>Trying every measure is the slowest work of all, so it is done for one route only. False if it needed none.</summary>
    public bool Mitigate(string name)
    {
        foreach (var (study, screening) in _curves.Count == 0 ? [] : _groups)
        {
            var parts = screening.Work.Where(part => part.Route.FeatureName == name).ToList();
            var scope = Scope with { Mitigates = true, Varies = _study.Data.GivenKeys.Contains("qra.sensitivity") };
            if (parts.Count > 0 && (scope.Varies || parts.Exists(Exceeds)))
            {
                foreach (var route in QraAssessor.Assess(study, parts, scope, _progress, _cancel).Routes)
                {
                    _mitigated[route.Name] = route;
                }
            }
        }

        return _mitigated.Count > 0;
    }

    private static AssessmentStep Step(Stage stage, string? skippedBecause) => new() { Step = stage, SkippedBecause = skippedBecause };

    private bool Exceeds(ScreenedRoute part) => _curves.SelectMany(each => each.Routes).Where(route => route.Name == part.Route.Name)
        .SelectMany(route => route.Stretches).Any(stretch => stretch.Verdict == QraVerdict.ExceedsCriterion);

    private string? Classify()
    {
        var pipes = Routes.Select(each => each.Route.Pipe);
        if (pipes.Any(pipe => pipe is not { Substance: not null, DiameterMm: not null, PressureBarg: not null, Grade: not null }))
        {
            return "it needs pipeline.substance, diameter_mm, pressure_barg and grade for every route";
        }

        _classes.AddRange(_groups.Select(group => Classifier.Run(group.Study, _progress, _cancel)));
        return null;
    }

    /// <summary>The screening follows the terrain itself wherever it can.</summary>
    private string? LackForTerrain()
    {
        if (Routes.All(each => each.Route.Pipe.Fluid is Fluid.NaturalGas or Fluid.Hydrogen))
        {
            return Rises;
        }

        return _study.Data.Elevation is null ? "the study has no elevation (--elevation)" : null;
    }

    private string? DrawCurves()
    {
        if (!_study.Risk.Computed)
        {
            return "an imported transect gives no FN curve. To use the built-in model, remove risk.transect";
        }

        _curves.AddRange(_groups.Select(group => QraAssessor.Assess(group.Study, group.Screening.Work, Scope, _progress, _cancel)));
        return null;
    }
}
