using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Planning;

/// <param name="Verdict">Cleared, or full QRA.</param>
/// <param name="Reasons">In words.</param>
/// <param name="Ev">Among its own people, from every route.</param>
/// <param name="Notices">What else a reader should know.</param>
internal sealed record SocietalVerdict(Verdict Verdict, IReadOnlyList<string> Reasons, double Ev, IReadOnlyList<Notice> Notices)
{
    /// <summary>The worst kilometre that it adds to, with everyone else who is counted.</summary>
    public double WorstKmEv { get; init; }
}

/// <summary>
/// Screens the pipe as it will be once a development is built, and then with the other proposals built too.
/// What fails counts against the development if it plays a real part in the failure.
/// </summary>
internal sealed class SocietalCheck
{
    /// <summary>Neighbours are taken this far beyond the risk's reach, so that the areas it may merge with have their true type.</summary>
    private const double MergingM = 3000;

    // With no population data, the land is taken as empty to this distance, which is beyond any development.
    private const double EmptyLandM = 100_000;

    private readonly PreparedStudy _study;
    private readonly IReadOnlyList<Development> _proposals;
    private readonly ScreeningSettings _settings;
    private readonly ScreenedRoute[] _before;

    public SocietalCheck(PreparedStudy study, IReadOnlyList<Development> proposals, CancellationToken cancel)
    {
        _study = study.Study.IsSurveyed ? study : InEmptyLand(study);
        _proposals = proposals;
        _settings = study.Settings.Screening;
        var near = _study.Routes.Where(route => proposals.Any(proposal => route.Line.Nearest(proposal.Outline, ReachM(route)) is not null));
        _before = Screener.Screen(_study, [.. near], null, cancel);

        var notes = ScreeningNotes.Of(_study, _before);
        var alone = Notice.Decisive(
            NoticeCode.NoLayer,
            "The study has no population, so the societal screening counts only the proposals' own people. "
            + "Add those who live there already.");
        Notes = study.Study.IsSurveyed ? notes : notes with { Notices = [alone, .. notes.Notices] };
    }

    /// <summary>Of the screening of the pipe as it is now.</summary>
    public RiskNotes Notes { get; }

    public SocietalVerdict Judge(Development development)
    {
        var near = _before.Select(before => (Before: before, Pipe: before.Route.Line.Within(development.Outline, ReachM(before.Route))))
            .Where(each => each.Pipe.Count > 0)
            .Select(each => (each.Before, Pipe: new Interval(each.Pipe[0].FromM, each.Pipe[^1].ToM).Grown(_settings.WindowM))).ToList();
        var land = new Envelope();
        foreach (var (before, pipe) in near)
        {
            var around = before.Route.Line.Slice(pipe.FromM, pipe.ToM).Bounds.Grown(ReachM(before.Route) + _settings.WindowM + MergingM);
            land.ExpandToInclude(around.ToEnvelope());
        }

        List<BuiltRoute> Build(List<Development> built)
        {
            var among = BuiltStudy.Among(_study, built, land);
            var alone = BuiltStudy.Alone(_study, development);
            return near.ConvertAll(each => new BuiltRoute(among, alone, each.Before, each.Pipe, development, built.Count));
        }

        var routes = near.Count == 0 ? [] : Build([development]);
        var ev = routes.Sum(route => route.OwnEv);
        List<string> failures = [.. routes.SelectMany(route => route.Failures()), .. Unknowns(development, routes)];
        var pipelines = routes.Where(route => route.OwnEv > 0).DistinctBy(route => route.Before.Route.FeatureName).Count();
        if (failures.Count == 0 && pipelines > 1 && ev >= _settings.Threshold)
        {
            failures.Add(
                $"The pipelines near it together give an EV of {Figures.Risk(ev)}, "
                + $"at or over the threshold of {Figures.Risk(_settings.Threshold)}.");
        }

        var nearby = _proposals.Where(other => land.Intersects(other.Outline.EnvelopeInternal)).ToList();
        if (failures.Count == 0 && ev > 0 && nearby.Count > 1)
        {
            routes = Build(nearby);
            failures.AddRange(routes.SelectMany(route => route.Failures()));
        }

        var worstKmEv = routes.Select(route => route.WorstKmEv).DefaultIfEmpty().Max();
        SocietalVerdict verdict = failures.Count > 0
            ? new(Verdict.FullQra, [.. failures.Distinct()], ev, [])
            : new(Verdict.Cleared, [Passed(ev, worstKmEv)], ev, [.. routes.SelectMany(route => route.AlreadyFlagged())]);
        return verdict with { WorstKmEv = worstKmEv };
    }

    private static PreparedStudy InEmptyLand(PreparedStudy study)
    {
        var bounds = study.Routes.Aggregate(Box.Empty, (box, route) => box.Including(route.Line.Bounds));
        var land = Shapes.Factory.ToGeometry(bounds.Grown(EmptyLandM).ToEnvelope());
        return study.WithPeople(study.Data with { Coverage = land }, Coverage.Declared(land));
    }

    /// <summary>A valley can carry a cloud far beyond the transect.</summary>
    private double ReachM(Route route) =>
        Math.Max(TransectReachM(route), CloudStep.IsAskedFor(_study, route) ? _study.Settings.Cloud.ExtentM : 0);

    private double TransectReachM(Route route) => Math.Max(_study.Risk.Along(route).FarthestM, _settings.MinBuildingM);

    private string Passed(double ev, double worstKmEv) => ev == 0
        ? "No release is predicted to harm anyone there."
        : $"It passes with an EV of {Figures.Risk(ev)}. The worst kilometre that it adds to has "
            + $"{Figures.Risk(worstKmEv)}, against the threshold of {Figures.Risk(_settings.Threshold)}.";

    private IEnumerable<string> Unknowns(Development development, List<BuiltRoute> routes)
    {
        // An applicant can always give a head count, so a proposal gets no benefit from a ceiling.
        var isInReach = routes.Select(built => built.Before.Route)
            .Any(route => route.Line.Nearest(development.Outline, TransectReachM(route)) is not null);
        if (isInReach && development.Plots.Any(plot => plot.People(_settings.Occupancy) is null))
        {
            yield return "It is within reach of a release and has no head count. Give it a people column.";
        }

        if (routes.Exists(route => route.OwnEv > 0 && LeavesTheData(development, route.Before.Route)))
        {
            yield return "It, or the pipe beside it, lies outside the population data, so its neighbours are unknown. "
                + "Add data for this land, or a coverage polygon if it is empty.";
        }
    }

    private bool LeavesTheData(Development development, Route route)
    {
        var coverage = _study.Population.Coverage;
        var site = new IndexedShape(development.Outline);
        var beside = route.Line.Within(site, double.Hypot(route.Line.Nearest(site).GetValueOrDefault().DistanceM, _settings.WindowM / 2));
        return development.Outline.Coordinates.Any(point => !coverage.Contains(point.X, point.Y))
            || beside.Exists(part => part.LengthM > 0 && coverage.Outside(route.Line.Slice(part.FromM, part.ToM)).Count > 0);
    }
}
