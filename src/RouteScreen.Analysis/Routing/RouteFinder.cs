using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Finds buildable, low-risk routes between <c>routing.start</c> and <c>routing.end</c>, or diversions that clear <c>routing.improve</c>.
/// </summary>
public static class RouteFinder
{
    internal const int Nodes = 30_000;

    /// <exception cref="InputException">The study is incomplete, or no route is possible. The message says what blocks it.</exception>
    public static RoutingResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static RoutingResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var settings = study.Settings.Routing;
        if (settings.Improve is not null && (settings.Start ?? settings.End) is not null)
        {
            throw new InputException(
                "Give either --improve ROUTE, or --start and --end, not both. To clear a key that the study sets: --set routing.start=");
        }

        progress?.Report(new JobProgress("Mapping the risk", 0));
        study.RequirePeople();
        var own = study.Routes.Count == 0 ? null : Screener.Run(study, null, progress, cancel);
        var found = settings.Improve is { } name ? Improve(study, name, own, progress, cancel) : Search(study, progress, cancel);
        var screened = Screener.Run(study.WithNewRoutes(found.Routes), null, progress, cancel);
        var ranked = Ranking.Rank([.. screened.Routes, .. own?.Routes ?? []], study.Settings.Screening.RankBy);
        var result = new RoutingResult
        {
            SeparationM = screened.SeparationM,
            Transect = screened.Transect,
            Areas = screened.Areas,
            Routes = ranked[..screened.Routes.Count],
            RankedBy = screened.RankedBy,
            Basis = screened.Basis,
            BasisConditions = screened.BasisConditions,
            OtherBases = [.. screened.OtherBases.Select(other => other with { Routes = [.. other.Routes, .. CandidatesOn(other, own)] })],
            Candidates = ranked[screened.Routes.Count..],
            Lines = [.. found.Routes.Select(Describe)],
            BaseLengthM = found.BaseLengthM,
            Diversions = found.Diversions,
            Field = found.Field,
            Features = found.Routes,
            Stops = found.Stops,

            // What is idle in a screening, such as the routing table, need not be idle here. The routes found are always alternatives.
            Notices =
            [
                .. screened.Notices.Where(notice => !notice.Is(NoticeCode.RoutesSideBySide)).Concat(own?.Notices ?? [])
                    .Where(notice => !notice.Is(NoticeCode.KeyWithoutEffect)),
                .. found.Notices,
                .. Notes(study, screened),
            ],
            Unconfirmed = [.. screened.Unconfirmed, .. own?.Unconfirmed ?? []],
        }.Stamp(study, JobKind.Find, ["routing", .. (own ?? screened).Settings.EnumerateObject().Select(table => table.Name)]) with
        {
            Crs = screened.Crs,
        };
        return result.WithSearchMap(study);
    }

    private static IEnumerable<RouteOnBasis> CandidatesOn(OtherBasis basis, ScreeningResult? own) =>
        (own?.OtherBases ?? []).Where(other => other.Basis == basis.Basis).SelectMany(other => other.Routes);

    private static Found Search(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var (risk, settings) = (study.Risk, study.Settings.Routing);
        var obstacles = ObstaclesOf(study, risk.Base, risk.Pipe);
        List<Notice> notices = [];
        var stops = Stops.Read(study, obstacles, notices);
        var journey = new Journey(stops, settings.MaxDetour * Journey.StraightThrough(stops));
        var ground = Ground.Of(study, risk.Base, obstacles, journey);
        var tradeOff = new TradeOff(new PathFinder(ground, journey, study.Settings, Nodes, cancel), journey, settings, cancel);
        var paths = tradeOff.Routes(progress);
        if (paths.Count == 0)
        {
            throw Blockage.Explain(study, ground, obstacles, journey, tradeOff.ShortestM, cancel);
        }

        if (paths.Count < settings.Count && paths is not [{ Ev: 0, Places.Count: 2 }])
        {
            notices.Add(Notice.Note(
                NoticeCode.Search,
                $"Only {Figures.Count(paths.Count, "truly different route")} could be found within the detour allowed. "
                + "Raise --max-detour for more."));
        }

        var names = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Invariant($"Found {number}"))
            .Where(name => study.Routes.All(route => route.FeatureName != name));
        var features = paths.Zip(names, (path, name) => new RouteFeature(name, path.Line.ToLineString(), risk.Pipe));
        return new Found([.. features], journey.StraightM, new(ground.Field))
        {
            Stops = stops,
            Notices = notices,
        };
    }

    private static Found Improve(
        PreparedStudy study, string name, ScreeningResult? own, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var (route, screening) = study.Study.RequireRoutes().Zip(own?.Routes ?? []).OrderBy(each => each.First.Name != name)
            .FirstOrDefault(each => string.Equals(each.First.Name, name, StringComparison.OrdinalIgnoreCase));
        if (route is null)
        {
            var known = Figures.Few([.. study.Routes.Select(each => $"\"{each.Name}\"")], 8);
            throw new InputException($"There is no route \"{name}\" to improve. The study has {known}.");
        }

        // The search is guided by the pipe that most of the route has.
        var risk = study.Risk.Along(route).Sections.MaxBy(section => section.ToM - section.FromM)!.Model;
        var improver = new Improver(study, route, risk, ObstaclesOf(study, risk, route.Pipe), cancel);
        var diversions = improver.Run(screening.FullQra, progress);
        var line = PathFinder.LineOf(improver.Places);
        var names = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Invariant($"{route.Name} (improved{(number > 1 ? $" {number}" : "")})"));
        var freeName = names.First(each => study.Routes.All(other => other.FeatureName != each));
        var improved = new RouteFeature(freeName, line.ToLineString(), route.Pipe);
        return new Found([improved], route.Line.LengthM, new(() => Ground.FieldOf(study, risk, line.Bounds.Grown(2000))))
        {
            Diversions = diversions,
            Notices = [.. ImprovedNotices(study, route, improved)],
        };
    }

    private static IEnumerable<Notice> ImprovedNotices(PreparedStudy study, Route route, RouteFeature improved)
    {
        foreach (var land in study.Data.Layer(LayerRole.NoGo).Where(land => improved.Lines.Intersects(land.Shape)))
        {
            yield return Notice.Decisive(
                NoticeCode.CrossesNoGo, $"\"{improved.Name}\" crosses no-go land ({land.Name ?? land.Attributes.Origin}) where it "
                    + "was not diverted.");
        }

        if (route.OtherPipes.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.Search, $"\"{improved.Name}\" has the pipe that most of \"{route.Name}\" has, all along.");
        }

        if (study.Study.Network.PartsWith(route).Skip(1).Any())
        {
            yield return Notice.Decisive(
                NoticeCode.Search,
                $"\"{improved.Name}\" is screened without the other parts of \"{route.FeatureName}\". "
                + "Put it in their place and screen again.");
        }
    }

    private static Obstacles ObstaclesOf(PreparedStudy study, RiskModel risk, PipeSettings pipe)
    {
        var code = study.Settings.Routing.CodeProximity ? ProximityDistances.Of(study.Study, pipe) : null;
        return code is { BpdM: null, MdobM: null }
            ? throw new InputException(
                "routing.code_proximity needs the pipe. Give pipeline.substance, diameter_mm and pressure_barg, or pipeline.bpd_m.")
            : new Obstacles(
                study, risk, Math.Max(Limits.Of(risk, study.Settings.Screening).BuildingM, Math.Max(code?.BpdM ?? 0, code?.MdobM ?? 0)));
    }

    private static IEnumerable<Notice> Notes(PreparedStudy study, ScreeningResult found)
    {
        if (study.Settings.Sections.Any(section => section is not { Route: null, FromM: null, ToM: null }))
        {
            yield return Notice.Decisive(
                NoticeCode.Search,
                "The study's sections belong to its own routes, so the routes found are screened without them.");
        }

        if (study.Settings.Routing.Improve is null
            && found.Routes.All(route => route.WorstKmCombined.Ev >= study.Settings.Screening.Threshold))
        {
            yield return Notice.Note(
                NoticeCode.Search,
                "No route was found, within the detour allowed, that keeps its worst kilometre under the threshold.");
        }
    }

    private static RouteLine Describe(RouteFeature route)
    {
        var places = route.Lines.Coordinates.Select(point => new Place(point.X, point.Y)).ToList();
        var bends = Enumerable.Range(1, places.Count - 2)
            .Select(i => double.RadiansToDegrees(Math.Acos(Math.Clamp(places[i].BendCosine(places[i - 1], places[i + 1]), -1, 1))))
            .ToList();
        return new RouteLine
        {
            Name = route.Name,
            Vertices = [.. places.Select(place => new[] { place.X, place.Y })],
            Bends = bends.Count(angle => angle > 0.01),
            SharpestBendDeg = bends.DefaultIfEmpty().Max(),
            ShortestRunM = places.Zip(places.Skip(1), (a, b) => a.DistanceTo(b)).Min(),
        };
    }

    private sealed record Found(IReadOnlyList<RouteFeature> Routes, double BaseLengthM, Lazy<Raster> Field)
    {
        public IReadOnlyList<Place> Stops { get; init; } = [];

        public IReadOnlyList<Diversion> Diversions { get; init; } = [];

        public IReadOnlyList<Notice> Notices { get; init; } = [];
    }
}
