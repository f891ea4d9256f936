using System.Collections.Concurrent;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// The rolling kilometre, summed three ways: residents; everyone who is counted, with sites and roads; and those with whatever is
/// unknown at its ceiling. Nobody within reach is left out, whatever the paper's other steps make of them.
/// </summary>
internal sealed class KilometreStep
{
    private const string Name = "Rolling kilometre";
    private const double TableStepM = 50;

    // Unknowns that move the end of a failed stretch by less than this are within the error of the sums.
    private const double SliverM = 25;

    // Lesser contributors are summed as one.
    private const double LeastShare = 0.01;

    // Each route's people fill megabytes, and fresh memory costs more than filling it.
    private static readonly ConcurrentBag<List<Group>> Spare = [];

    private readonly RouteContext _route;
    private readonly IReadOnlyList<KilometreShare> _shares;
    private readonly WindowSums _residents;

    public KilometreStep(RouteContext route, IReadOnlyList<KilometreShare> shares)
    {
        _route = route;
        _shares = shares;
        var residents = route.Summer.Sum(ResidentsByPiece, Exposure.Resident);
        var counted = shares.Select(share => share.Counted).OfType<EvSum>().Prepend(residents).ToList();
        _residents = residents.Windows;
        Combined = WindowSums.Total(route.Summer.Grid, counted.Select(sum => (sum.Windows, 1.0)));
        Ceiling = WindowSums.Total(route.Summer.Grid, shares.SelectMany(Unknown).Prepend((Combined, 1.0)));
        TotalEv = residents.OwnEv;
        TotalEvCombined = counted.Sum(sum => sum.OwnEv);
        OtherPipesEv = counted.Sum(sum => sum.OtherPipesEv);
        WorstKm = Explain(_residents.Worst(), []);
        WorstKmCombined = counted.Count == 1 ? WorstKm : Explain(Combined.Worst(), shares);
    }

    /// <summary>Everyone who is counted.</summary>
    public WindowSums Combined { get; }

    /// <summary>The same, with whatever is unknown at its ceiling.</summary>
    public WindowSums Ceiling { get; }

    public double TotalEv { get; }

    public double TotalEvCombined { get; }

    public double OtherPipesEv { get; }

    public WorstWindow WorstKm { get; }

    public WorstWindow WorstKmCombined { get; }

    public IEnumerable<Flag> Flags()
    {
        var threshold = _route.Settings.Threshold;
        var alone = _residents.Reaching(threshold);
        var together = Combined.Reaching(threshold);
        foreach (var stretch in together)
        {
            var ev = Combined.WorstInside(stretch).Sum;
            var who = stretch.Without(alone).Count > 0 || ev > _residents.WorstInside(stretch).Sum ? " with sites and roads" : "";
            yield return FlagOn(
                stretch, FlagKind.RollingKilometre, Name + WithOtherPipes, ev, $"{Name}{who}{Elsewhere(stretch)}: "
                    + $"{_route.AgainstThreshold(ev)}.");
        }

        foreach (var stretch in Ceiling.Reaching(threshold))
        {
            var undecided = stretch.Without(together).FindAll(part => part.LengthM >= SliverM);
            if (undecided.Count > 0)
            {
                yield return AtCeiling(stretch, undecided);
            }
        }
    }

    /// <summary>Windows centred on the route at even steps, and the two worst, so that a plot or table shows the true peaks.</summary>
    public List<RollingPoint> Table()
    {
        var grid = Combined.Grid;
        var firstM = grid.StartOf(grid.PlaceOf(-grid.WindowM / 2));
        var lastM = grid.StartOf(grid.PlaceOf(_route.Line.LengthM - grid.WindowM / 2));
        var steps = Enumerable.Range(0, (int)Math.Ceiling((lastM - firstM) / TableStepM)).Select(step => firstM + step * TableStepM);
        var peaks = new[] { _residents.Worst().FromM, Combined.Worst().FromM }.Select(startM => Math.Clamp(startM, firstM, lastM));
        return
        [
            .. steps.Append(lastM).Concat(peaks).Distinct().Order()
                .Select(startM => new RollingPoint(startM, startM + grid.WindowM, _residents.From(startM).Sum, Combined.From(startM).Sum)),
        ];
    }

    /// <summary>What a site or road may add beyond what is counted.</summary>
    private static IEnumerable<(WindowSums Sums, double Factor)> Unknown(KilometreShare share)
    {
        if (share.Counted is { } counted && share.Doubt > 1)
        {
            yield return (counted.Windows, share.Doubt - 1);
        }

        if (share.Uncounted is { } uncounted)
        {
            yield return (uncounted.Windows, share.Doubt);
        }
    }

    private double[] ResidentsByPiece(RouteRisk pipe, Weight? weight)
    {
        var everyone = Spare.TryTake(out var used) ? used : [];
        _route.Population.AddEveryoneNear(pipe.Line, pipe.ReachM, pipe.CellSizeM, everyone);
        var ev = pipe.EvByPiece(EvSummer.Weighted(everyone, weight));
        everyone.Clear();
        Spare.Add(everyone);
        return ev;
    }

    /// <summary>Names those whose missing figures decide, at the edge of the stretch if its middle fails anyway.</summary>
    private Flag AtCeiling(Interval stretch, List<Interval> undecided)
    {
        var worst = undecided.Select(part => Ceiling.WorstTouching(part.ClampedTo(stretch))).MaxBy(window => window.Sum);
        var unknown = _shares.Select(share => (Share: share, Ev: Unknown(share).Sum(term => term.Factor * term.Sums.From(worst.FromM).Sum)))
            .OrderByDescending(each => each.Ev).ThenBy(each => each.Share.Name, StringComparer.Ordinal).ToList();
        var names = Figures.Few(
            [.. unknown.Where((each, place) => place == 0 || each.Ev >= LeastShare * worst.Sum).Select(each => each.Share.Name)], 3);
        var ev = Math.Max(worst.Sum, _route.Settings.Threshold);
        var lacksCount = unknown[0].Share.Uncounted is not null;
        var remedy = lacksCount ? $"Give head counts for {names}." : $"Give the transect column, or risk.factors, for {names}.";
        return FlagOn(
            stretch,
            FlagKind.KilometreAtCeiling,
            "Rolling kilometre at ceilings",
            ev,
            $"{Name} with what is unknown at its ceiling: {_route.AgainstThreshold(ev)}. {remedy}");
    }

    private Flag FlagOn(Interval stretch, FlagKind kind, string name, double ev, string reason) =>
        new(stretch.ClampedTo(_route.Line.Whole), kind, name, ev, reason);

    private string WithOtherPipes => OtherPipesEv > LeastShare * _route.Settings.Threshold
        ? $" with other pipes ({Figures.Few([.. _route.Run.Others.Select(other => other.Pipe.Name)], 2)})"
        : "";

    private string Elsewhere(Interval stretch) =>
        (stretch == stretch.ClampedTo(_route.Line.Whole.Grown(1e-3)) ? "" : ", across the join") + WithOtherPipes;

    private WorstWindow Explain(Window window, IReadOnlyList<KilometreShare> shares)
    {
        var stretch = new Interval(window.FromM, window.ToM);
        var lifted = _route.Run.Continuation.Lift(stretch);
        var risk = _route.Run.Longer.Slice(lifted.FromM, lifted.ToM);
        var residents = _route.Population.ResidentsNear(risk.Line, risk.ReachM, risk.CellSizeM)
            .Select(area => Contribution(area.Area, risk.TotalEv(area.Groups))).ToList();

        // The window is cut into pieces afresh here, and other pipes add to it, so the shares are scaled to the figure that is judged.
        var afresh = residents.Sum(one => one.Ev);
        var scale = afresh > 0 ? _residents.From(window.FromM).Sum / afresh : 0;
        var others = shares.GroupBy(share => share.Name)
            .Select(same =>
                new Contribution { Name = same.Key, Ev = same.Sum(share => share.Counted?.Windows.From(window.FromM).Sum ?? 0) });
        var all = residents.Select(one => one with { Ev = one.Ev * scale }).Concat(others)
            .Where(one => one.Ev > 0).OrderByDescending(one => one.Ev).ToLookup(one => one.Ev >= LeastShare * window.Sum);
        var rest = all[false].Sum(one => one.Ev);
        var own = stretch.ClampedTo(_route.Line.Whole);
        return new WorstWindow
        {
            FromM = own.FromM,
            ToM = own.ToM,
            Ev = window.Sum,
            RateFactorToChange = RouteContext.FactorTo(_route.Settings.Threshold, window.Sum),
            Contributors = rest > 0 ? [.. all[true], new Contribution { Name = "All others", Ev = rest }] : [.. all[true]],
        };

        static Contribution Contribution(DevelopmentArea? area, double ev) =>
            new() { Name = area?.Name ?? "Isolated population", Area = area?.Id, Ev = ev };
    }
}
