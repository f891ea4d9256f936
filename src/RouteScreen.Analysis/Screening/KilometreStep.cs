using System.Collections.Concurrent;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>The rolling kilometre: everyone within reach, whether or not their area interacts, and then sites and roads as well.</summary>
internal sealed class KilometreStep
{
    private const double TableStepM = 50;

    // Lesser contributors are summed as one.
    private const double LeastShare = 0.01;

    // Each route's people fill megabytes, and fresh memory costs more than filling it.
    private static readonly ConcurrentBag<List<Group>> Spare = [];

    private readonly RouteContext _route;
    private readonly IReadOnlyList<PlacedEv> _placed;
    private readonly RollingWindow _residents;
    private readonly RollingWindow _combined;

    public KilometreStep(RouteContext route, IReadOnlyList<PlacedEv> placed)
    {
        (_route, _placed) = (route, placed);
        var everyone = Spare.TryTake(out var used) ? used : [];
        route.Population.AddEveryoneNear(route.Line, route.Risk.ReachM, route.Risk.CellSizeM, everyone);
        var pieces = route.Risk.EvByPiece(everyone);
        everyone.Clear();
        Spare.Add(everyone);
        TotalEv = Array.ConvertAll(pieces, piece => piece.Amount).Sum();
        _residents = route.Rolling([], pieces);
        _combined = placed.Count == 0 ? _residents : route.Rolling([.. placed.Select(one => Load.At(one.ChainageM, one.Ev))], pieces);
        WorstKm = Explain(_residents.Worst(), []);
        WorstKmCombined = placed.Count == 0 ? WorstKm : Explain(_combined.Worst(), placed);
    }

    public double TotalEv { get; }

    public WorstWindow WorstKm { get; }

    public WorstWindow WorstKmCombined { get; }

    public IEnumerable<(Interval Stretch, string Reason)> Flagged()
    {
        var threshold = _route.Settings.Threshold;
        if (WorstKmCombined.Ev < threshold * (1 - 1e-9))
        {
            yield break;
        }

        var alone = _residents.Reaching(threshold);
        foreach (var stretch in alone)
        {
            yield return (stretch, $"Rolling kilometre: {_route.AgainstThreshold(WorstIn(_residents, stretch))}.");
        }

        foreach (var stretch in _placed.Count == 0 ? [] : _combined.Reaching(threshold).Where(stretch => stretch.Without(alone).Count > 0))
        {
            yield return (stretch, $"Rolling kilometre with sites and roads: {_route.AgainstThreshold(WorstIn(_combined, stretch))}.");
        }
    }

    /// <summary>Windows at even steps, and the two worst, so that a plot or table shows the true peaks.</summary>
    public List<RollingPoint> Table()
    {
        var lastM = _route.Line.LengthM - _residents.WindowM;
        List<double> starts = [lastM, WorstKm.FromM, WorstKmCombined.FromM];
        for (double start = 0; start < lastM; start += TableStepM)
        {
            starts.Add(start);
        }

        starts.Sort();
        List<RollingPoint> table = [];
        foreach (var start in starts)
        {
            if (table.Count == 0 || start > table[^1].FromM)
            {
                table.Add(new RollingPoint(start, start + _residents.WindowM, _residents.From(start).Sum, _combined.From(start).Sum));
            }
        }

        return table;
    }

    private static double WorstIn(RollingWindow rolling, Interval stretch) =>
        rolling.Worst(new Interval(stretch.FromM + rolling.WindowM, stretch.ToM - rolling.WindowM)).Sum;

    private WorstWindow Explain(Window window, IReadOnlyList<PlacedEv> placed)
    {
        var risk = _route.Risk.Slice(window.FromM, window.ToM);
        var residents = _route.Population.ResidentsNear(risk.Line, risk.ReachM, risk.CellSizeM)
            .Select(area => Contribution(area.Area, risk.TotalEv(area.Groups))).ToList();

        // The window is cut into pieces afresh here, so the shares are scaled to add up to the figure that is judged.
        var scale = residents.Sum(one => one.Ev) is > 0 and var sum ? _residents.From(window.FromM).Sum / sum : 0;
        var all = residents.Select(one => one with { Ev = one.Ev * scale })
            .Concat(
                placed.Where(one => one.ChainageM >= window.FromM - 1e-6 && one.ChainageM <= window.ToM + 1e-6)
                    .Select(one => new Contribution { Name = one.Name, Ev = one.Ev }))
            .Where(one => one.Ev > 0).OrderByDescending(one => one.Ev).ToLookup(one => one.Ev >= LeastShare * window.Sum);
        var rest = all[false].Sum(one => one.Ev);
        return new WorstWindow
        {
            FromM = window.FromM,
            ToM = window.ToM,
            Ev = window.Sum,
            Contributors = rest > 0 ? [.. all[true], new Contribution { Name = "All others", Ev = rest }] : [.. all[true]],
        };

        static Contribution Contribution(DevelopmentArea? area, double ev) =>
            new() { Name = area?.Name ?? "Isolated population", Area = area?.Id, Ev = ev };
    }
}
