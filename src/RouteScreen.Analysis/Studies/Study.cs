using System.Collections.Concurrent;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis;

/// <summary>Routes, people and settings, ready for any job. Immutable, and safe to share between threads.</summary>
public sealed class Study
{
    private const double FarthestPeopleM = 50_000;
    private const double DesertedWithinM = 2000;

    private readonly ConcurrentDictionary<Type, Lazy<object>> _prepared;
    private readonly Lazy<(IReadOnlyList<Route> Routes, IReadOnlyList<string> Warnings)> _routes;

    internal Study(StudyData data)
        : this(data, [])
    {
    }

    private Study(StudyData data, ConcurrentDictionary<Type, Lazy<object>> prepared)
    {
        (Data, _prepared) = (data, prepared);
        _routes = new(() => RouteAssembly.Assemble(data.Routes, data.Settings.Screening.MaxGapM, data.Frame.System));
    }

    public string Name => Settings.Name ?? "Untitled study";

    internal StudyData Data { get; }

    internal StudySettings Settings => Data.Settings;

    /// <summary>In input order, with fragments joined. May be empty.</summary>
    internal IReadOnlyList<Route> Routes => _routes.Value.Routes;

    internal Population Population => Prepared(study => new PopulationBuilder(
        study.Data.Areas, study.Data.Census, study.Data.Dwellings, study.Settings.Screening.PopulationRules).Build(study.Data.Coverage));

    internal bool HasPeople => Data.Areas.Count + Data.Census.Count + Data.Dwellings.Count > 0;

    /// <summary>What was noticed in reading the files and joining the routes, and optionally in settling the people.</summary>
    internal IEnumerable<string> Warnings(bool withPeople) =>
        [.. Data.Notices.Select(notice => notice.Text), .. _routes.Value.Warnings, .. withPeople ? Population.Notices.Select(notice => notice.Text).Concat(Deserted()) : []];

    /// <summary>The same surroundings with other routes. Everything <see cref="Prepared"/> is kept.</summary>
    internal Study WithRoutes(IReadOnlyList<RouteFeature> routes) => new(Data with { Routes = routes }, _prepared);

    /// <summary>As <see cref="WithRoutes"/>, for routes that are not the designer's: sections placed on those do not carry over.</summary>
    internal Study WithNewRoutes(IReadOnlyList<RouteFeature> routes) => new(
        Data with
        {
            Routes = routes,
            Settings = Settings with
            {
                Sections = [.. Settings.Sections.Where(section => section is { Route: null, FromM: null, ToM: null })],
            },
        },
        _prepared);

    /// <summary>
    /// Makes one <typeparamref name="T"/> for this study and all made from it by <see cref="WithRoutes"/>. It must not depend on the
    /// routes.
    /// </summary>
    internal T Prepared<T>(Func<Study, T> prepare)
        where T : class => (T)_prepared.GetOrAdd(typeof(T), _ => new Lazy<object>(() => prepare(this))).Value;

    internal IReadOnlyList<Route> RequireRoutes() => Routes.Count > 0 ? Routes
        : throw new InputException("The study has no routes. Name a file of lines in its [routes] table, or with --routes FILE.");

    /// <summary>Refuses a study in which routes would pass only because its people are missing or somewhere else.</summary>
    internal Population RequirePeople()
    {
        if (Data.Coverage is null && !HasPeople)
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

    /// <summary>A hull also spans estuaries and neighbouring counties, where the land is not empty but unsurveyed.</summary>
    private IEnumerable<string> Deserted()
    {
        var routes = Routes.Where(_ => Data.Coverage is null)
            .Select(route => (route.Name, LengthM: Population.DesertedM(route.Line, DesertedWithinM)))
            .Where(route => route.LengthM > 0).ToList();
        if (routes.Count > 0)
        {
            yield return $"About {Figures.Whole(routes.Sum(route => route.LengthM) / 1000)} km of route "
                + $"has no population data within {Figures.Metres(DesertedWithinM)}, "
                + "and is taken to be in empty land only because it lies inside the hull of the data: "
                + $"{Figures.Few([.. routes.Select(route => $"\"{route.Name}\"")], 3)}. "
                + "If that land was not surveyed, give a coverage polygon.";
        }
    }
}
