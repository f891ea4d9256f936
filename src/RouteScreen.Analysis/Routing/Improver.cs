using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Clears a route's flagged stretches one by one. For each it leaves the pipe ever farther back, searches at several prices of length,
/// and keeps the shortest diversion that the screening itself passes. A stretch that none clears is left as it was.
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
    private readonly List<(Interval Replaced, List<Place> Places)> _made = [];

    /// <summary>The route with every diversion that was found.</summary>
    public List<Place> Places => Splice(route.Line.Whole, _made);

    public List<Diversion> Run(IReadOnlyList<FlaggedStretch> flagged, IProgress<JobProgress>? progress)
    {
        List<Diversion> diversions = [];
        var stretches = flagged.Select(stretch => new Interval(stretch.FromM, stretch.ToM)).ToList();
        foreach (var (index, stretch) in stretches.Index())
        {
            progress?.Report(new JobProgress("Searching for diversions", (double)index / stretches.Count));
            if (_made.Count > 0 && _made[^1].Replaced.Contains(stretch.MiddleM))
            {
                continue;
            }

            var (best, obstacle) = Divert(stretch, stretches);
            if (best is not null)
            {
                // A diversion that starts back in earlier ones takes their place.
                _made.RemoveAll(made => made.Replaced.ToM > best.Replaced.FromM);
                _made.Add((best.Replaced, best.Places));
                diversions.RemoveAll(earlier => earlier.ToM > best.Replaced.FromM + 1e-6);
            }

            var replaced = best?.Replaced ?? stretch;
            var passed = flagged.Where(each => replaced.Contains((each.FromM + each.ToM) / 2)).ToList();
            diversions.Add(new Diversion
            {
                FromM = replaced.FromM,
                ToM = replaced.ToM,
                Cleared = best is not null,
                AddedLengthM = best is null ? null : Journey.StraightThrough(best.Places) - replaced.LengthM,
                Reasons = [.. passed.SelectMany(each => each.Reasons)],
                Causes = [.. passed.SelectMany(each => each.Causes)],
                Obstacle = best is null ? obstacle : null,
                Line = best is null ? null : PathFinder.LineOf(best.Places),
            });
        }

        return diversions;
    }

    private (Trial? Best, string Obstacle) Divert(Interval stretch, List<Interval> flagged)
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
            if (refusal is null && tried.Add(replaced))
            {
                trials.AddRange(Try(replaced, from, to));
            }

            // The next margin out may be gentler, and so shorter, than the first that works.
            successes += trials.Exists(trial => trial.Clears && trial.AddedM <= ModestShare * trial.Replaced.LengthM) ? 1 : 0;
        }

        var nearest = trials.MinBy(trial => trial.Left.Sum(left => left.ToM - left.FromM));
        return (trials.Where(trial => trial.Clears).MinBy(trial => trial.AddedM),
            nearest is null ? refusal ?? "No buildable diversion was found." : WhyNot(nearest));
    }

    private static string WhyNot(Trial nearest) => nearest.Left.Count == 0
        ? "The best diversion passes, but by less than the margin (screening.margin)."
        : "The best diversion is still flagged. " + string.Join(" ", nearest.Left.SelectMany(left => left.Reasons).Distinct().Take(3));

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
                : _made.Find(made => made.Replaced.ToM == replaced.FromM).Places?[^2] ?? At(replaced.FromM - 1),
            After = replaced.ToM >= route.Line.LengthM ? null : At(replaced.ToM + 1),
        };
        var ground = Ground.Of(study, risk, obstacles, journey);
        var finder = new PathFinder(ground, journey, study.Settings, Nodes, cancel);
        List<Trial> trials = [];
        foreach (var pair in Tries.Chunk(2).TakeWhile(_ => !trials.Exists(trial => trial.Clears)))
        {
            trials.AddRange(OrderedParallel.Map(pair, price =>
                finder.Find(price.LengthWeight, price.FlaggedCost) is { } path ? Judge(replaced, path.Places) : null,
                cancel).OfType<Trial>());
        }

        return trials.Where(trial => trial.Clears).MinBy(trial => trial.AddedM) is { } clear
            ? [Tighten(clear, ground, journey)]
            : trials;
    }

    /// <summary>
    /// The search gives a wide berth to what it avoids. This shortens its diversion for as long as it still clears with the margin.
    /// </summary>
    private Trial Tighten(Trial wide, Ground ground, Journey journey)
    {
        var (best, chord) = (wide, journey.Stops[0].To(journey.Stops[1]));
        for (double kept = 1, step = 0.5; step > 0.01 && wide.Places.Count > 2; step /= 2)
        {
            var places = wide.Places.ConvertAll(place =>
            {
                chord.DistanceSquared(place.X, place.Y, out var share);
                var (x, y) = chord.At(share);
                return journey.Stops.Contains(place)
                    ? place
                    : new Place(double.Lerp(x, place.X, kept - step), double.Lerp(y, place.Y, kept - step));
            });
            if (journey.IsBuildable(places, _settings)
                && ground.FirstBarrier(places) is null
                && Judge(wide.Replaced, places) is { Clears: true } tighter)
            {
                (best, kept) = (tighter, kept - step);
            }
        }

        return best;
    }

    /// <summary>Screens the diversion with enough of the route on each side for its risk to be whole.</summary>
    private Trial Judge(Interval replaced, List<Place> places)
    {
        var marginM = risk.Resident.ReachM + study.Settings.Screening.WindowM;
        var kept = _made.FindAll(made => made.Replaced.ToM <= replaced.FromM && made.Replaced.ToM > replaced.FromM - marginM);
        var around = new Interval(
            kept.Select(made => made.Replaced.FromM).Append(Math.Max(0, replaced.FromM - marginM)).Min(),
            Math.Min(route.Line.LengthM, replaced.ToM + marginM));
        var spliced = PathFinder.LineOf(Splice(around, [.. kept, (replaced, places)])).ToLineString();
        var trial = study.WithNewRoutes([new RouteFeature(route.Name, spliced, route.Pipe)]);
        var screened = RouteScreener.Screen(trial, trial.Routes[0]);
        var startM = Journey.StraightThrough(Splice(around with { ToM = replaced.FromM }, kept));
        var laid = new Interval(startM, startM + Journey.StraightThrough(places));
        var earlierM = _made.Where(made => made.Replaced.ToM > replaced.FromM)
            .Sum(made => Journey.StraightThrough(made.Places) - made.Replaced.LengthM);
        var stillFlagged = screened.Screening.FullQra.Where(left => laid.Touches(new Interval(left.FromM, left.ToM)));
        return new Trial(replaced, places, laid.LengthM - replaced.LengthM - earlierM, [.. stillFlagged])
        {
            HasMargin = screened.ShareOfLimit(laid) <= 1 - study.Settings.Screening.Margin,
        };
    }

    /// <summary>A stretch of the original route, with diversions in place of the parts that they replace.</summary>
    private List<Place> Splice(Interval stretch, List<(Interval Replaced, List<Place> Places)> diversions)
    {
        List<Place> places = [];
        var at = stretch.FromM;
        foreach (var (replaced, diverted) in diversions.Append((new Interval(stretch.ToM, stretch.ToM), [])))
        {
            places.AddRange(route.Line.ToLineString(at, replaced.FromM).Coordinates.Select(point => new Place(point.X, point.Y)));
            places.AddRange(diverted);
            at = replaced.ToM;
        }

        return places;
    }

    private Place At(double chainageM) => route.Line.PointAt(chainageM) is var (x, y) ? new Place(x, y) : default;

    /// <summary>A diversion, and what is still flagged on it.</summary>
    private sealed record Trial(Interval Replaced, List<Place> Places, double AddedM, List<FlaggedStretch> Left)
    {
        /// <summary>Nothing along it comes within the margin of its limit.</summary>
        public bool HasMargin { get; init; }

        public bool Clears => Left.Count == 0 && HasMargin;
    }
}
