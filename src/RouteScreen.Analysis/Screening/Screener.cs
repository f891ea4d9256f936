using RouteScreen.Analysis.Preparation;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>The societal risk screening of Cooper et al., for each of a study's routes.</summary>
public static class Screener
{
    /// <exception cref="InputException">The study lacks routes, people, or both a transect and the pipe data to compute one.</exception>
    public static ScreeningResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), null, progress, cancel);
    }

    /// <param name="study">The study.</param>
    /// <param name="earlier">A screening from before some route was edited, whose work on the others is used again.</param>
    /// <param name="progress">Told of each route.</param>
    /// <param name="cancel">Stops the work.</param>
    internal static ScreeningResult Run(
        PreparedStudy study, ScreeningResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        Comparison.Check(study.Data);
        var screened = Screen(study, study.Study.RequireRoutes(), progress, cancel, earlier);
        var risk = study.Risk;
        var settings = study.Settings.Screening;
        var limits = Limits.Of(risk.Base, settings);
        var notes = ScreeningNotes.Of(study, screened);
        List<ScreenedRoute> otherWork = [];
        var isPriced = Tariff.IsGiven(study.Settings.Prices);
        var closed = OrderedParallel.Map(screened, route => Closeout.Of(study.Study, route), cancel);
        var routes = isPriced ? Costed(study, closed, cancel) : closed;
        var result = new ScreeningResult
        {
            SeparationM = limits.SeparationM,
            Transect = new TransectSummary
            {
                Computed = risk.Computed,
                PeakRisk = risk.Base.Resident.Peak,
                ReachM = risk.Base.Resident.ReachM,
                NoticeM = limits.NoticeM,
                TailShare = risk.Base.TailShare,
            },
            Areas =
            [
                .. study.Population.Areas.Select(area => new AreaSummary
                {
                    Id = area.Id,
                    Name = area.Name,
                    Type = area.Type,
                    People = area.People,
                    AreaHa = area.Hectares,
                    EstimatedPeople = area.EstimatedPeople,
                    Features = area.Patches.Count,
                }),
            ],
            Routes = Ranking.Rank(routes, settings.RankBy, study.Units),
            RankedBy = Ranking.Describe(settings.RankBy),
            LandRules = study.Study.Land.KindsPresent,
            Decisions = Closeout.Outcomes(study.Data.Acceptances, routes),
            Work = screened,
            OtherWork = otherWork,
            Notices = [.. notes.Notices, .. ScreeningNotes.Infringed(screened), .. Costing.Notices(routes)],
            Unconfirmed = [.. notes.Unconfirmed, .. ScreeningNotes.Proximity(study)],
        }.Stamp(study, JobKind.Screen, [.. notes.Tables, .. isPriced ? ["prices", "routing"] : Array.Empty<string>()])
            .WithBases(study, (onBasis, other) =>
            {
                progress?.Report(new JobProgress($"Screening on {other.Basis} rates", 0));
                var again = Screen(onBasis, onBasis.Routes, null, cancel, earlier);
                otherWork.AddRange(again);
                return other with { Routes = Verdicts(again) };
            })
            .WithMap(study);
        return result with { Changes = Comparison.Of(study.Study, result) };
    }

    /// <summary>The screenings of all of a study's routes, in order, each with its indicative cost.</summary>
    internal static RouteScreening[] Costed(PreparedStudy study, IReadOnlyList<RouteScreening> routes, CancellationToken cancel) =>
        OrderedParallel.Map(
            [.. routes.Zip(study.Routes)],
            each => each.First.Cost is null ? each.First with { Cost = Costing.Of(study, each.Second, each.First.Schedule) } : each.First,
            cancel);

    internal static RouteOnBasis[] Verdicts(IEnumerable<ScreenedRoute> routes) =>
    [
        .. routes.Select(route => route.Screening).Select(route => new RouteOnBasis
        {
            Name = route.Name,
            Verdict = SettingKey.SnakeCase(route.Verdict.ToString()),
            QraLengthM = route.QraLengthM,
            UnscreenedM = route.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM),
        }),
    ];

    /// <summary>Screens some of a study's routes.</summary>
    internal static ScreenedRoute[] Screen(
        PreparedStudy study,
        IReadOnlyList<Route> routes,
        IProgress<JobProgress>? progress,
        CancellationToken cancel,
        ScreeningResult? earlier = null)
    {
        progress?.Report(new JobProgress("Finding development areas", 0));

        // Placing the people takes as long as everything else that must come first.
        Action[] preparations = [() => PrepareKernel(study), () => study.RequirePeople()];
        OrderedParallel.Each(preparations, cancel);

        var totalM = routes.Sum(route => route.Line.LengthM);
        var doneM = 0L;
        return OrderedParallel.Map(routes, route =>
        {
            var leftM = (long)route.Line.LengthM;
            void Advance(string stage, long lengthM)
            {
                Interlocked.Add(ref leftM, -lengthM);
                progress?.Report(new JobProgress(stage, Interlocked.Add(ref doneM, lengthM) / totalM));
            }

            var screened = Unchanged(study, route, earlier)
                ?? RouteScreener.Screen(study, route, lengthM => Advance("Following clouds downhill", (long)lengthM), cancel);
            Advance("Screening routes", leftM);
            return screened;
        }, cancel);
    }

    /// <summary>Asking for one risk builds the kernel that every route will need.</summary>
    private static void PrepareKernel(PreparedStudy study)
    {
        var line = study.Routes[0].Line;
        new RouteRisk(line, study.Risk.Base).TrueRisk(line.Bounds.West, line.Bounds.South);
    }

    /// <summary>Null unless the route is as it was, along with the other parts of its feature, whose risks add to its own.</summary>
    private static ScreenedRoute? Unchanged(PreparedStudy study, Route route, ScreeningResult? earlier)
    {
        var before = (earlier?.Work.Concat(earlier.OtherWork) ?? []).Where(each => each.Route.FeatureName == route.FeatureName
            && each.Receptors == study.Receptors && each.Settings == study.Settings).ToList();
        if (before.Count == 0)
        {
            return null;
        }

        var now = study.Study.Network.PartsWith(route).ToList();
        var isUnchanged = before.Count == now.Count && before.Zip(now).All(pair => IsSame(pair.First.Route, pair.Second));
        return isUnchanged ? before[now.IndexOf(route)] : null;
    }

    private static bool IsSame(Route a, Route b) => a.Name == b.Name && a.Pipe == b.Pipe && a.OtherPipes.SequenceEqual(b.OtherPipes)
        && a.Line.Edges.Segments.AsSpan().SequenceEqual(b.Line.Edges.Segments);
}
