using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Planning;

/// <summary>One route screened with a development built, and the development's part in whatever fails.</summary>
internal sealed class BuiltRoute
{
    private const int MostReasons = 3;

    private readonly PreparedStudy _built;
    private readonly ScreenedRoute _after;
    private readonly Interval _pipe;
    private readonly Development _development;
    private readonly int _proposals;
    private readonly RouteContext _alone;
    private readonly List<ScreenedSite> _ownSites;
    private readonly WindowSums _own;
    private readonly double _threshold;

    /// <param name="built">The study with the development among its neighbours.</param>
    /// <param name="alone">The study with only the development's people.</param>
    /// <param name="before">The route's screening without it.</param>
    /// <param name="pipe">The stretch that it could affect.</param>
    /// <param name="development">The development.</param>
    /// <param name="proposals">How many proposals are built, this one included.</param>
    public BuiltRoute(PreparedStudy built, PreparedStudy alone, ScreenedRoute before, Interval pipe, Development development, int proposals)
    {
        Before = before;
        _built = built;
        _pipe = pipe;
        _development = development;
        _proposals = proposals;
        _threshold = built.Settings.Screening.Threshold;
        _after = RouteScreener.Screen(built, built.Routes.First(route => route.Name == before.Route.Name));

        // Its own people bear the risk of the pipe as it will be, which new homes may cause to be hit more often.
        _alone = new RouteContext(_after.Run, alone.Receptors, built.Settings.Screening, built.Units);
        _ownSites = new SiteStep(_alone).Run();
        var kilometre = new KilometreStep(_alone, _ownSites.ConvertAll(site => site.Share));
        _own = kilometre.Combined;
        OwnEv = kilometre.TotalEvCombined;
    }

    public ScreenedRoute Before { get; }

    /// <summary>Among the development's counted people, from the whole route.</summary>
    public double OwnEv { get; }

    /// <summary>The worst of the kilometres to which it adds a real share of the most that it adds to any.</summary>
    public double WorstKmEv =>
        _own.Peak > 0 ? _own.Reaching(MaterialShare * _own.Peak).Max(part => _after.Combined.WorstInside(part).Sum) : 0;

    private double MaterialShare => _built.Settings.Planning.MaterialShare;

    private string Company => _proposals > 1 ? "the other proposals and those already there" : "those already there";

    public List<string> Failures()
    {
        List<string> failures = [.. Conflicts(), .. Kilometres(), .. Areas(), .. Sites(), .. Isolated(), .. Clouds()];
        return failures.Count > 0 || OwnEv == 0 ? failures : [.. Flagged().Take(MostReasons)];
    }

    /// <summary>A proposal can pass beside pipe that does not, and a reader must not take the one for the other.</summary>
    public IEnumerable<Notice> AlreadyFlagged()
    {
        var beside = _own.Peak > 0 ? _own.MiddlesReaching(_built.Settings.Screening.MaterialShare * _own.Peak) : [];
        var causes = Before.Flags.Where(flag => beside.Exists(flag.Where.Touches)).OrderByDescending(flag => (flag.Action, flag.Ev))
            .Select(flag => flag.Name).Distinct().ToList();
        if (causes.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.AlreadyFlagged,
                $"\"{_development.Name}\" adds too little to count, but the pipe beside it on \"{Before.Route.Name}\" is flagged already, "
                + $"because of: {Figures.Few(causes, 3)}. Run screen.");
        }
    }

    private IEnumerable<string> Conflicts()
    {
        Finding?[] findings = [.. new CloseStep(_alone).Run(), .. new AreaStep(_alone).Run(), .. _ownSites.Select(site => site.Finding)];
        return findings.OfType<Finding>()
            .Where(finding => finding.Action == FlagAction.MoveRoute)
            .Select(finding => finding.Flags[0].Reason);
    }

    private IEnumerable<string> Kilometres()
    {
        var grid = _own.Grid;
        var failing =
            from place in Enumerable.Range(0, grid.Count)
            let startM = grid.StartOf(place)
            let own = _own.From(startM).Sum
            let most = _after.Ceiling.From(startM).Sum
            where own > 0 && most >= _threshold && PlaysAPart(own, most, _threshold)
            let counted = _after.Combined.From(startM).Sum
            orderby counted descending
            select (StartM: startM, Own: own, Counted: counted, Most: most);
        foreach (var km in failing.Take(1))
        {
            var unknown = _after.Sites.Where(site => site.Share.Uncounted?.Windows.From(km.StartM).Sum > MaterialShare * km.Most)
                .Select(site => site.Share.Name).DefaultIfEmpty("what is unknown").ToList();
            var ceiling = km.Counted >= _threshold ? "" : $" and {Figures.Few(unknown, 3)} at a ceiling";
            yield return $"Rolling kilometre: its {Figures.Risk(km.Own)}, with {Company}{ceiling}, "
                + $"makes an EV of {Figures.Risk(km.Counted >= _threshold ? km.Counted : km.Most)}, "
                + $"at or over the threshold of {Figures.Risk(_threshold)}.{(ceiling.Length > 0 ? " Give the missing figures." : "")}";
        }
    }

    private IEnumerable<string> Areas()
    {
        var own = _built.Population.Areas.Where(area => area.Patches.Any(IsOwn)).ToDictionary(area => area.Id);
        return
            from found in _after.Screening.Interactions
            where own.ContainsKey(found.Area) && found.ShareOfLimit >= 1 && PlaysAPart(OwnEv, found.ShareOfLimit * _threshold, _threshold)
            select own[found.Area].Patches.All(IsOwn)
                ? $"{found.Name}: {found.Reason}"
                : $"It merges with {Company} as {found.Name}: {found.Reason}";
    }

    private IEnumerable<string> Sites()
    {
        var allowance = _built.Settings.Screening.Allowance;
        var shapes = _development.Plots.Select(plot => plot.Shape).ToHashSet(ReferenceEqualityComparer.Instance);
        return
            from site in _after.Sites
            let found = site.Finding
            where found is { NeedsQra: true } && site.Site.Features.Any(feature => shapes.Contains(feature.Shape))
            where site.Site.Features.All(feature => shapes.Contains(feature.Shape))
                || PlaysAPart(OwnEv, found.ShareOfLimit * allowance, allowance)
            select $"{found.Name}: {found.Reason}";
    }

    private IEnumerable<string> Isolated()
    {
        var allowance = _built.Settings.Screening.Allowance;
        var isIsolated = _built.Population.Patches.Any(patch => IsOwn(patch) && patch.Area is null);
        return
            from found in _after.Screening.Isolated.Stretches
            where isIsolated && found.NeedsQra
            where PlaysAPart(_own.WorstTouching(new Interval(found.FromM, found.ToM)).Sum, found.Ev, allowance)
            select $"As isolated dwellings, with {Company}: {found.Reason}";
    }

    /// <summary>A cloud flags people whatever their EV. In a place that it flags already, the development must add to them.</summary>
    private IEnumerable<string> Clouds()
    {
        var names = _built.Population.Areas.Where(area => area.Patches.Any(IsOwn)).Select(area => area.Name)
            .Concat(_built.Receptors.Sites.All.Where(site => site.Features.Any(feature => feature.Name == _development.Name))
                .Select(site => site.Name))
            .Append(_development.Name).ToHashSet();
        return
            from found in _after.Screening.ExceptionalCases
            where found.Cloud is not null && names.Contains(found.Name)
            where !Before.Screening.ExceptionalCases.Any(earlier =>
                earlier.Name == found.Name && earlier.Cloud?.People >= found.Cloud?.People)
            select $"{found.Name}: {found.Reason}";
    }

    /// <summary>
    /// Any other flagged pipe to which it adds materially, and whatever else it changes, such as the hit rate or who lies downhill.
    /// </summary>
    private IEnumerable<string> Flagged() =>
        from flag in _after.Flags
        where flag.Where.Touches(_pipe)
        let own = _own.Worst(flag.Where.Shifted(-_own.Grid.WindowM / 2)).Sum
        let isNew = !Before.Flags.Any(earlier => earlier.Where.Touches(flag.Where))
        where IsMaterial(own, _threshold) || (isNew && _proposals == 1)
            || (flag.Kind == FlagKind.Downhill && flag.Name == _development.Name)
        orderby flag.Action descending, flag.Ev descending
        select $"It adds {Figures.Risk(own)} to a kilometre of \"{Before.Route.Name}\" that is flagged once it is built, "
            + $"{_built.Units.Span(flag.Where.FromM, flag.Where.ToM)}. {flag.Reason}";

    private bool IsOwn(Geometry.People.Patch patch) => patch.IsProposal && patch.Name == _development.Name;

    private bool PlaysAPart(double ownEv, double allEv, double limit) =>
        IsMaterial(ownEv, limit) || (allEv >= limit && allEv - ownEv < limit);

    /// <summary>Proposals share the allowance for what is immaterial, so that cutting one into many small ones gains nothing.</summary>
    private bool IsMaterial(double ownEv, double limit) => ownEv >= MaterialShare * limit / _proposals;
}
