using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Clears a route's flagged stretches one by one. For each it leaves the pipe ever farther back, searches at several prices of length,
/// and keeps the shortest diversion that the screening itself passes. If none passes it keeps the one that helps most, and if none helps
/// it leaves the stretch as it was.
/// </summary>
internal sealed class Improver(PreparedStudy study, Route route, RiskModel risk, Obstacles obstacles, CancellationToken cancel)
{
    private const int Nodes = 6000;
    private const double FirstMarginM = 500;

    // A diversion that adds more than this share of what it replaces is worth trying to better from farther back.
    private const double ModestShare = 0.15;

    // The shortest way first, then ever wider ones round sites, roads and people.
    private static readonly (double LengthWeight, double FlaggedCost)[] Tries =
        [(3000, 0), (3000, 200), (100, 200), (15, 200), (3, 200), (0.4, 200)];

    private readonly RoutingSettings _settings = study.Settings.Routing;
    private readonly List<Detour> _made = [];
    private readonly List<Diversion> _diversions = [];

    private enum Aim
    {
        Clear,

        /// <summary>Pipe that only waits for data is not worth a diversion that would still wait for it.</summary>
        OnlyClear,
        NoConflict,
    }

    /// <summary>The route with every diversion that was found.</summary>
    public List<Place> Places => DiversionJudge.Splice(route.Line, route.Line.Whole, _made);

    public List<Diversion> Run(IReadOnlyList<FlaggedStretch> flagged, IProgress<JobProgress>? progress)
    {
        var stretches = flagged.Select(Where).ToList();
        foreach (var (index, stretch) in stretches.Index())
        {
            progress?.Report(new JobProgress("Searching for diversions", (double)index / stretches.Count));
            if (IsDiverted(stretch))
            {
                continue;
            }

            // Where a long stretch cannot be cleared, the designer needs a way round each conflict in it, not a whole new route.
            var (best, obstacle) = Divert(stretch, stretches, flagged[index].Action == FlagAction.SupplyData ? Aim.OnlyClear : Aim.Clear);
            var conflicts = flagged[index].Parts.Where(part => part.Action == FlagAction.MoveRoute).Select(Where).ToList();
            var isTooWide = best is null || (!best.Clears && stretch.LengthM > _settings.DiversionReachM);
            if (isTooWide && conflicts is not [] && conflicts[0] != stretch && DivertEach(conflicts, flagged))
            {
                continue;
            }

            Record(best, obstacle, stretch, flagged);
        }

        return _diversions;
    }

    private static Interval Where(Stretch stretch) => new(stretch.FromM, stretch.ToM);

    /// <summary>The least pipe in conflict, and then the greatest gain.</summary>
    private static Trial? MostHelpful(List<Trial> trials) =>
        trials.Where(trial => trial.Helps).OrderBy(trial => Math.Round(trial.After.ConflictM - trial.Before.ConflictM))
            .ThenByDescending(trial => trial.Gain).FirstOrDefault();

    private static string Remains(Trial trial) => string.Join(" ", trial.Left.SelectMany(left => left.Reasons).Distinct().Take(3));

    private static string WhyNot(Trial trial, bool isOffered) => (trial.Left.Count, isOffered) switch
    {
        (0, _) => "The best diversion passes, but by less than the margin (screening.margin).",
        (_, true) => $"Still flagged: {Remains(trial)}",
        _ => $"The best diversion is still flagged. {Remains(trial)}",
    };

    private bool IsDiverted(Interval stretch) => _made.Count > 0 && _made[^1].Replaced.Contains(stretch.MiddleM);

    /// <summary>True if any could be diverted. These diversions may leave from pipe that is flagged for other reasons.</summary>
    private bool DivertEach(List<Interval> conflicts, IReadOnlyList<FlaggedStretch> flagged)
    {
        var before = _diversions.Count;
        var anyHelps = false;
        foreach (var conflict in conflicts.Where(conflict => !IsDiverted(conflict)))
        {
            var (best, obstacle) = Divert(conflict, conflicts, Aim.NoConflict);
            Record(best, obstacle, conflict, flagged);
            anyHelps |= best is not null;
        }

        if (!anyHelps)
        {
            _diversions.RemoveRange(before, _diversions.Count - before);
        }

        return anyHelps;
    }

    private void Record(Trial? best, string obstacle, Interval stretch, IReadOnlyList<FlaggedStretch> flagged)
    {
        if (best is not null)
        {
            // A diversion that starts back in earlier ones takes their place.
            _made.RemoveAll(made => made.Replaced.ToM > best.Detour.Replaced.FromM);
            _made.Add(best.Detour);
            _diversions.RemoveAll(earlier => earlier.ToM > best.Detour.Replaced.FromM + 1e-6);
        }

        var replaced = best?.Detour.Replaced ?? stretch;
        var passed = flagged.SelectMany(each => each.Explained)
            .Where(each => each.Where.ClampedTo(replaced).LengthM > 0 || replaced.Contains(each.Where.MiddleM)).ToList();
        var clears = best is { Clears: true };
        _diversions.Add(new Diversion
        {
            FromM = replaced.FromM,
            ToM = replaced.ToM,
            Cleared = clears,
            AddedLengthM = best is null ? null : Journey.StraightThrough(best.Detour.Places) - replaced.LengthM,
            Reasons = passed.ConvertAll(each => each.Reason),
            Causes = passed.ConvertAll(each => each.Cause),
            Obstacle = clears ? null : obstacle,
            Gain = clears ? null : best?.GainInWords(study.Units),
            Line = best is null ? null : PathFinder.LineOf(best.Detour.Places),
        });
    }

    private (Trial? Best, string Obstacle) Divert(Interval stretch, List<Interval> flagged, Aim aim)
    {
        List<Trial> trials = [];
        var tried = new HashSet<Interval>();
        var successes = 0;
        string? refusal = null;
        for (var marginM = FirstMarginM; marginM < 2 * _settings.DiversionReachM && successes < 2; marginM *= 2)
        {
            var replaced = Anchors(stretch, Math.Min(marginM, _settings.DiversionReachM), flagged);
            var (from, to) = (At(replaced.FromM), At(replaced.ToM));
            refusal = (obstacles.Forbids(from) ?? obstacles.Forbids(to)) is { } why
                ? $"The pipe where a diversion would join it {why}."
                : null;
            var helpful = MostHelpful(trials);
            if (refusal is null && tried.Add(replaced))
            {
                trials.AddRange(Try(replaced, from, to));
            }

            // The next margin out may be gentler, and so shorter, than the first that works. Where the stretch will not clear, the
            // search widens for as long as that helps.
            var works = aim == Aim.NoConflict
                ? MostHelpful(trials) is { After.Conflicts: 0 } now && (now.Clears || ReferenceEquals(now, helpful))
                : trials.Exists(trial => trial.Clears && trial.AddedM <= ModestShare * trial.Detour.Replaced.LengthM);
            successes += works ? 1 : 0;
        }

        var best = trials.Where(trial => trial.Clears).MinBy(trial => trial.AddedM) ?? (aim == Aim.OnlyClear ? null : MostHelpful(trials));
        var nearest = best ?? trials.MinBy(trial => trial.Left.Sum(left => left.ToM - left.FromM));
        return (best, nearest is null ? refusal ?? "No buildable diversion was found." : WhyNot(nearest, best is not null));
    }

    /// <summary>
    /// Where a diversion leaves and rejoins: never on pipe that is itself flagged or diverted, unless that is the route's end.
    /// </summary>
    private Interval Anchors(Interval stretch, double marginM, List<Interval> flagged)
    {
        double from = stretch.FromM - marginM, to = stretch.ToM + marginM;
        var cleared = _made.Select(made => made.Replaced).ToList();
        var stuck = flagged.Where(other => other.ToM < stretch.FromM && !cleared.Exists(made => made.Contains(other.MiddleM)));
        from = Math.Max(from, stuck.Select(other => Math.Min(other.ToM + 50, (other.ToM + stretch.FromM) / 2)).DefaultIfEmpty(0).Max());
        from = cleared.Where(made => made.Contains(from))
            .Select(made => made.ToM < stretch.FromM - marginM / 2 ? made.ToM : made.FromM)
            .DefaultIfEmpty(from)
            .First();
        foreach (var later in flagged.Where(other => other.FromM > stretch.ToM))
        {
            to = to >= later.FromM - 50 && to <= later.ToM + FirstMarginM ? later.ToM + FirstMarginM : to;
        }

        return new Interval(Math.Max(0, from), Math.Min(route.Line.LengthM, to));
    }

    private List<Trial> Try(Interval replaced, Place from, Place to)
    {
        var journey = new Journey([from, to], Math.Max(2 * from.DistanceTo(to), replaced.LengthM * 1.5))
        {
            Before = replaced.FromM <= 0
                ? null
                : _made.Find(made => made.Replaced.ToM == replaced.FromM)?.Places[^2] ?? At(replaced.FromM - 1),
            After = replaced.ToM >= route.Line.LengthM ? null : At(replaced.ToM + 1),
        };
        var ground = Ground.Of(study, risk, obstacles, journey);
        var finder = new PathFinder(ground, journey, study.Settings, Nodes, cancel);
        var judge = new DiversionJudge(study, route, _made, replaced, risk.Resident.ReachM + study.Settings.Screening.WindowM);
        List<Trial> trials = [];
        foreach (var pair in Tries.Chunk(2).TakeWhile(_ => !trials.Exists(trial => trial.Clears)))
        {
            trials.AddRange(OrderedParallel.Map(pair, price =>
                finder.Find(price.LengthWeight, price.FlaggedCost) is { } path ? judge.Judge(path.Places) : null,
                cancel).OfType<Trial>());
        }

        return trials.Where(trial => trial.Clears).MinBy(trial => trial.AddedM) is { } clear
            ? [Tighten(clear, ground, journey, judge)]
            : trials;
    }

    /// <summary>
    /// The search gives a wide berth to what it avoids. This shortens its diversion for as long as it still clears with the margin.
    /// </summary>
    private Trial Tighten(Trial wide, Ground ground, Journey journey, DiversionJudge judge)
    {
        var (best, chord) = (wide, journey.Stops[0].To(journey.Stops[1]));
        for (double kept = 1, step = 0.5; step > 0.01 && wide.Detour.Places.Count > 2; step /= 2)
        {
            var places = wide.Detour.Places.ConvertAll(place =>
            {
                chord.DistanceSquared(place.X, place.Y, out var share);
                var (x, y) = chord.At(share);
                return journey.Stops.Contains(place)
                    ? place
                    : new Place(double.Lerp(x, place.X, kept - step), double.Lerp(y, place.Y, kept - step));
            });
            if (journey.IsBuildable(places, _settings)
                && ground.FirstBarrier(places) is null
                && ground.IntrusionsM(places).Sum() <= ground.IntrusionsM(wide.Detour.Places).Sum()
                && judge.Judge(places) is { Clears: true } tighter)
            {
                (best, kept) = (tighter, kept - step);
            }
        }

        return best;
    }

    private Place At(double chainageM) => route.Line.PointAt(chainageM) is var (x, y) ? new Place(x, y) : default;
}
