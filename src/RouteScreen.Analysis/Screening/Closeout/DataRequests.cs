using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>The data to ask for along one route: first what would close the most pipe, and last what a pass only just rests on.</summary>
internal sealed class DataRequests
{
    // A default flow is worth checking if the road would pass at this share of it: real flows on one class of road vary that much.
    private const double PlausibleShare = 0.1;

    // A site that passes at its ceiling is worth checking if it uses this share of the allowance there.
    private const double NarrowShare = 0.5;

    // A site is named for a kilometre that fails at the ceilings if it adds this share of the threshold to it.
    private const double NotableShare = 0.05;

    private const double SameCountM = Corrections.FlowWithinM / 4;

    private readonly ScreenedRoute _route;
    private readonly List<Interval> _settled;

    private DataRequests(ScreenedRoute route)
    {
        _route = route;

        // What is flagged whatever the answers are.
        var doubtful = route.Roads.Findings.Where(IsDoubtful).SelectMany(road => road.Flags).ToHashSet(ReferenceEqualityComparer.Instance);
        _settled = Interval.Merge(
            route.Flags.Where(flag => flag.Action != FlagAction.SupplyData && !doubtful.Contains(flag)).Select(flag => flag.Where));
    }

    public static List<DataRequest> Of(ScreenedRoute route)
    {
        var requests = new DataRequests(route);
        return
        [
            .. requests.Sites().Concat(OnePerCount(requests.Roads())).Concat(requests.Others())
                .OrderByDescending(request => Math.Round(request.DecidesM)).ThenByDescending(request => Math.Round(request.FlagsM))
                .ThenBy(request => request.PassesBelow / request.Assumed).ThenBy(request => request.ChainageM),
        ];
    }

    /// <summary>A road may be met several times at one junction, and one count would serve for them all.</summary>
    private static IEnumerable<DataRequest> OnePerCount(IEnumerable<DataRequest> roads) =>
        from road in roads.GroupBy(request => request.Feature ?? (object)request)
        from run in Interval.Runs(road, request => new Interval(request.ChainageM, request.ChainageM), SameCountM)
        select run.Items.OrderByDescending(request => request.DecidesM).ThenBy(request => request.PassesBelow).First();

    private static bool IsDoubtful(RoadFinding road) => road is { NeedsQra: true, FlowAssumed: true }
        && (road.Flags.Any(flag => flag.Kind == FlagKind.NoTrafficData) || road.RateFactorToChange >= PlausibleShare);

    private DataRequest Request(DataKind kind, string name, double chainageM, (double X, double Y) at, IEnumerable<Interval> flagged)
    {
        var stretches = Interval.Merge(flagged);
        return new DataRequest
        {
            Kind = kind,
            Name = name,
            ChainageM = chainageM,
            X = at.X,
            Y = at.Y,
            DecidesM = stretches.SelectMany(stretch => stretch.Without(_settled)).Sum(stretch => stretch.LengthM),
            FlagsM = stretches.Sum(stretch => stretch.LengthM),
        };
    }

    /// <summary>One for each feature that lacks a head count, since each is corrected by itself.</summary>
    private IEnumerable<DataRequest> Sites()
    {
        var kilometres = _route.Flags.Where(flag => flag.Kind == FlagKind.KilometreAtCeiling).Select(flag => flag.Where).ToList();
        var notableEv = NotableShare * _route.Settings.Screening.Threshold;
        foreach (var site in _route.Sites)
        {
            if (site.Share.Uncounted is not { } uncounted)
            {
                continue;
            }

            var own = (site.Finding?.Flags ?? []).Where(flag => flag.Kind == FlagKind.NoHeadCount).Select(flag => flag.Where);
            var flagged = own.Concat(kilometres.Where(stretch => uncounted.Windows.WorstTouching(stretch).Sum >= notableEv)).ToList();
            if (flagged.Count == 0 && !(site.Finding is { NeedsQra: false, ShareOfLimit: >= NarrowShare }))
            {
                continue;
            }

            var features = site.Site.Parts.Where(part => !part.IsCounted).GroupBy(part => part.Feature, ReferenceEqualityComparer.Instance);
            var isAlone = site.Site.Parts.DistinctBy(part => part.Feature, ReferenceEqualityComparer.Instance).Count() == 1;
            foreach (var parts in features)
            {
                var feature = parts.First().Feature;
                var inside = feature.Shape.InteriorPoint;
                var name = feature.Name ?? $"Unnamed {feature.Kind?.Replace('_', ' ') ?? "site"}";
                var chainageM = _route.Route.Line.Nearest(inside.X, inside.Y).ChainageM;
                yield return Request(DataKind.HeadCount, name, chainageM, (inside.X, inside.Y), flagged) with
                {
                    Feature = feature.Name,
                    Assumed = Math.Round(parts.Sum(part => part.People)),
                    PassesBelow = isAlone ? site.Finding?.FailsAtPeople : null,
                };
            }
        }
    }

    /// <summary>A road's EV is nearly in proportion to its flow. One that fails at any likely flow still needs it for its QRA.</summary>
    private IEnumerable<DataRequest> Roads() =>
        from road in _route.Roads.Findings
        where road is { NeedsQra: true, FlowAssumed: true }
        select Request(DataKind.Flow, road.Name, road.ChainageM, (road.X, road.Y), road.Flags.Select(flag => flag.Where)) with
        {
            Feature = road.Feature,
            Assumed = road.DailyFlow,
            PassesBelow = road.DailyFlow * road.RateFactorToChange,
        };

    private IEnumerable<DataRequest> Others()
    {
        var line = _route.Route.Line;
        foreach (var gap in _route.Flags.Where(flag => flag.Kind == FlagKind.OutsideData))
        {
            yield return Request(DataKind.Population, gap.Name, gap.Where.MiddleM, line.PointAt(gap.Where.MiddleM), [gap.Where]);
        }

        var lacking = _route.Flags.Where(flag => flag.Kind == FlagKind.NoTransectColumn).ToList();
        if (lacking is [var first, ..])
        {
            var name = $"For {Figures.Few([.. lacking.Select(flag => flag.Name).Distinct()], 3)}";
            var chainageM = first.Where.MiddleM;
            yield return Request(DataKind.TransectColumn, name, chainageM, line.PointAt(chainageM), lacking.Select(flag => flag.Where));
        }
    }
}
