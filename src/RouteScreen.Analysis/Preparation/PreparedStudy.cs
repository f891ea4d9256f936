using System.Collections.Concurrent;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Preparation;

/// <summary>
/// A study with what every job needs of it: its receptors, its failure rates and its transects. Each is worked out when it is first
/// needed. Whoever keeps one, as the viewer does, can change the routes and run again without that work being repeated.
/// </summary>
internal sealed class PreparedStudy
{
    private const double FarthestPeopleM = 50_000;

    private readonly RiskModels _models;
    private readonly Lazy<StudyRisk> _risk;
    private readonly ConcurrentDictionary<FailureBasis, PreparedStudy> _onBases = new();

    /// <param name="study">The study.</param>
    /// <param name="builtIn">The models of another study with the same consequence settings, if they are to be shared.</param>
    public PreparedStudy(Study study, BuiltInRisk? builtIn = null)
        : this(study, new ReceptorSet(study.Data), new RiskModels(study.Data, builtIn ?? new BuiltInRisk(study.Settings.Consequence)))
    {
    }

    private PreparedStudy(Study study, ReceptorSet receptors, RiskModels models)
    {
        Study = study;
        Receptors = receptors;
        Rates = new LocalRates(study, receptors);
        _models = models;
        _risk = new(() => new StudyRisk(study, models, Rates));
    }

    public Study Study { get; }

    public ReceptorSet Receptors { get; }

    public LocalRates Rates { get; }

    public CloudMemory Clouds { get; private init; } = new();

    /// <exception cref="InputException">The study has neither a transect nor the pipe data to compute one.</exception>
    public StudyRisk Risk => _risk.Value;

    public BuiltInRisk BuiltIn => _models.BuiltIn;

    public StudyData Data => Study.Data;

    public StudySettings Settings => Study.Settings;

    public DisplayUnits Units => Study.Units;

    public IReadOnlyList<Route> Routes => Study.Routes;

    public Population Population => Receptors.Population;

    /// <summary>The same surroundings with other routes.</summary>
    public PreparedStudy WithRoutes(IReadOnlyList<RouteFeature> routes) =>
        new(Study.OnSameLand(Data with { Routes = routes }), Receptors, _models) { Clouds = Clouds };

    /// <summary>As <see cref="WithRoutes"/>, for routes that are not the designer's: what is placed on those does not carry over.</summary>
    public PreparedStudy WithNewRoutes(IReadOnlyList<RouteFeature> routes)
    {
        var settings = Settings with
        {
            Sections = [.. Settings.Sections.Where(section => section is { Route: null, FromM: null, ToM: null })],
            Classification = Settings.Classification with { Fittings = [] },
        };
        return new(Study.OnSameLand(Data with { Routes = routes, Settings = settings }), Receptors, _models) { Clouds = Clouds };
    }

    /// <summary>For a search's many trials, of which the one that is chosen is screened again: clouds are followed only roughly.</summary>
    public PreparedStudy ForTrials()
    {
        var screening = Settings.Screening with { Downhill = Settings.Screening.Downhill with { Effort = DownhillEffort.Quick } };
        return new(Study.With(Data with { Settings = Settings with { Screening = screening } }), Receptors, _models) { Clouds = Clouds };
    }

    /// <summary>The same study with its failure rates on a basis. A saved table of the built-in model's is computed afresh.</summary>
    public PreparedStudy OnBasis(FailureBasis basis) => _onBases.GetOrAdd(basis, _ =>
    {
        var data = Data with { Settings = Settings with { Failure = Settings.Failure.On(basis) }, Transect = null };
        return new(Study.With(data), Receptors, new RiskModels(data, BuiltIn)) { Clouds = Clouds };
    });

    /// <summary>The same pipes and roads among other residents and sites.</summary>
    public PreparedStudy WithPeople(StudyData data, Coverage coverage) =>
        new(Study.OnSameLand(data), Receptors.WithPeopleOf(data, coverage), _models) { Clouds = Clouds };

    /// <summary>Refuses a study in which routes would pass only because its people are missing or somewhere else.</summary>
    public Population RequirePeople()
    {
        if (!Study.IsSurveyed)
        {
            throw new InputException("The study has no population. Give --areas, --census or --dwellings; "
                + "or, if the land really is empty, a --coverage polygon that says so.");
        }

        var people = Population;
        if (Data.Coverage is null && Routes.Count > 0 && !Routes.Any(route => people.AnyWithin(route.Line, FarthestPeopleM)))
        {
            var files = Data.Inputs.Where(input => input.Role is "routes" or "areas" or "census" or "dwellings")
                .Select(input => $"{input.File} ({input.Crs})");
            throw new InputException(
                $"Nobody lives within {FarthestPeopleM / 1000} km of any route, so a coordinate system is probably wrong. "
                + $"Check the crs of {Figures.Few([.. files.DefaultIfEmpty("each layer")])}. "
                + "If the land really is empty, give a --coverage polygon.");
        }

        return people;
    }
}
