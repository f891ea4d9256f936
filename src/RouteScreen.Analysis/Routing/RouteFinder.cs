using RouteScreen.Analysis.Classification;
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

    // The risk is mapped this far round a route that is improved.
    private const double FieldMarginM = 2000;

    private static readonly double[] WiderDetours = [1.6, 2.5];

    // The settings that a search uses, beside those of its screenings.
    private static readonly string[] Tables = ["routing", "prices", "setbacks", "classification"];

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
        Comparison.Check(study.Data);
        study.RequirePeople();
        var own = study.Routes.Count == 0 ? null : Screener.Run(study, null, progress, cancel);
        var found = settings.Improve is { } name ? Improve(study, name, own, progress, cancel) : Search(study, progress, cancel);
        var foundStudy = study.WithNewRoutes(found.Routes);

        // With nothing found, the designer's own screening is all that there is to show.
        var fresh = found.Routes.Count == 0 ? null : Screener.Run(foundStudy, null, progress, cancel);
        var screened = fresh ?? own ?? throw new InvalidOperationException("A search gives routes, or says why it cannot.");
        RouteScreening[] costed =
            [.. Screener.Costed(foundStudy, fresh?.Routes ?? [], cancel), .. Screener.Costed(study, own?.Routes ?? [], cancel)];
        var ranked = Ranking.Rank(costed, study.Settings.Screening.RankBy, study.Units);
        var routes = ranked[..found.Routes.Count];
        var lines = found.Routes.Select((route, i) => Describe(route) with
        {
            OfferedAs = settings.Improve is null ? OffersOf(routes[i], routes) : [],
            BuildingsInsideCodeDistance = LeadingCodes.Proximity(study.Study, route.Pipe) is { DistanceM: var codeM }
                ? routes[i].Infringements.Count(building => building.DistanceM < codeM)
                : null,
        }).ToList();
        var result = new RoutingResult
        {
            SeparationM = screened.SeparationM,
            Transect = screened.Transect,
            Areas = screened.Areas,
            Routes = routes,
            LandRules = screened.LandRules,
            RankedBy = screened.RankedBy,
            Basis = screened.Basis,
            BasisRupturePerKmYear = screened.BasisRupturePerKmYear,
            BasisConditions = screened.BasisConditions,
            OtherBases = [.. screened.OtherBases.Select(other => other with { Routes = [.. On(other, fresh), .. On(other, own)] })],
            Candidates = ranked[routes.Length..],
            Lines = lines,
            BaseLengthM = found.BaseLengthM,
            Diversions = found.Diversions,
            Field = found.Field,
            Features = found.Routes,
            Stops = found.Stops,
            Screenings = [.. fresh is null ? [] : new[] { (foundStudy, fresh) }, .. own is null ? [] : new[] { (study, own) }],
            Decisions = Closeout.Outcomes(study.Data.Acceptances, ranked),

            Notices =
            [
                .. found.Notices, .. SearchNotes.Of(study, routes, lines), .. SearchNotes.Carried(fresh, own), .. Costing.Notices(ranked),
            ],
            Unconfirmed = [.. screened.Unconfirmed, .. own?.Unconfirmed ?? []],
        }.Stamp(study, JobKind.Find, [.. Tables, .. (own ?? screened).Settings.EnumerateObject().Select(table => table.Name)]) with
        {
            Crs = screened.Crs,
        };
        return result.WithSearchMap(study) with { Changes = Comparison.Of(study.Study, result) };
    }

    private static IEnumerable<RouteOnBasis> On(OtherBasis basis, ScreeningResult? screened) =>
        (screened?.OtherBases ?? []).Where(other => other.Basis == basis.Basis).SelectMany(other => other.Routes);

    private static List<Offer> OffersOf(RouteScreening route, RouteScreening[] all)
    {
        (Offer Offer, Func<RouteScreening, double?> Score)[] merits =
        [
            (Offer.Shortest, each => each.LengthM),
            (Offer.Cheapest, each => each.Cost?.Price ?? each.Cost?.EquivalentLengthM),
            (Offer.Safest, each => each.TotalEvCombined),
        ];

        // The routes come shortest first, so a tie goes to the shorter.
        var held = merits.Where(merit => ReferenceEquals(all.MinBy(merit.Score), route)).Select(merit => merit.Offer);
        return [.. held.DefaultIfEmpty(Offer.OtherCorridor)];
    }

    private static Found Search(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var (risk, settings) = (study.Risk, study.Settings.Routing);
        var obstacles = new Obstacles(study, risk.Base, risk.Pipe);
        List<Notice> notices = [];
        var stops = Stops.Read(study, obstacles, notices);
        var (journey, ground, paths) = SearchWithin(settings.MaxDetour);
        if (paths.Count < settings.Count && paths is not [{ Ev: 0, Places.Count: 2 }])
        {
            var orNearer = ground.Code is null ? "" : ", or let them nearer to buildings with routing.prefer_code_proximity = false";
            notices.Add(Notice.Note(
                NoticeCode.Search,
                $"Only {Figures.Count(paths.Count, "truly different route")} could be found within the detour allowed. "
                + $"Raise --max-detour for more{orNearer}."));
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

        (Journey, Ground, List<Candidate>) SearchWithin(double detour)
        {
            var within = new Journey(stops, detour * Journey.StraightThrough(stops));
            var land = Ground.Of(study, risk.Base, obstacles, within);
            var tradeOff = new TradeOff(new PathFinder(land, within, study.Settings, Nodes, cancel), within, settings, cancel);
            if (tradeOff.Routes(progress) is { Count: > 0 } routes)
            {
                if (detour > settings.MaxDetour)
                {
                    notices.Add(Notice.Note(
                        NoticeCode.Search,
                        Invariant($"Barred land leaves no route within {settings.MaxDetour} times the straight line, ")
                        + Invariant($"so up to {detour} times was allowed. Give --max-detour to set your own limit.")));
                }

                return (within, land, routes);
            }

            // The default limit is for open country. A lake between the ends may need more, and only the user can say that it is too much.
            var wider = Array.Find(WiderDetours, each => each > detour);
            return wider > 0 && !study.Data.GivenKeys.Contains("routing.max_detour") && CrossesBarredLand(study, stops)
                ? SearchWithin(wider)
                : throw Blockage.Explain(study, land, obstacles, within, tradeOff.ShortestM, cancel);
        }
    }

    private static bool CrossesBarredLand(PreparedStudy study, List<Place> stops)
    {
        var straight = PathFinder.LineOf(stops);
        return study.Study.Land.Near(straight, 0)
            .Any(land => land is { Role: LayerRole.Land, Kind.Rule: LandRule.Barred } && straight.Nearest(land.Indexed, 0) is not null);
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
        var improver = new Improver(study, route, risk, new Obstacles(study, risk, route.Pipe), cancel);
        var diversions = improver.Run(screening.FullQra, progress);
        var line = PathFinder.LineOf(improver.Places);
        var field = new Lazy<Raster>(() => FieldRound(study, risk, route.Pipe, line.Bounds.Grown(FieldMarginM)));
        if (diversions.TrueForAll(diversion => diversion.Line is null))
        {
            return new Found([], route.Line.LengthM, field) { Diversions = diversions };
        }

        var names = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Invariant($"{route.Name} (improved{(number > 1 ? $" {number}" : "")})"));
        var freeName = names.First(each => study.Routes.All(other => other.FeatureName != each));
        var improved = new RouteFeature(freeName, line.ToLineString(), route.Pipe);
        return new Found([improved], route.Line.LengthM, field)
        {
            Diversions = diversions,
            Notices = [.. SearchNotes.OfImproved(study, route, improved.Name)],
        };
    }

    private static Raster FieldRound(PreparedStudy study, RiskModel risk, PipeSettings pipe, Box bounds)
    {
        var cellM = Ground.CellM(risk.Resident.Kernel, bounds);
        var slopes = new Lazy<SlopeGrid?>(() => SlopeGrid.Of(study, bounds, cellM));
        return RiskFields.Of(study, risk, bounds, cellM, () => LocalRateGrid.Of(study, pipe, bounds, cellM, slopes)).Everyone;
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
