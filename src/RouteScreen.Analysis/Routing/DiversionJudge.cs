using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Routing;

/// <summary>New pipe in place of a stretch of the original route.</summary>
internal sealed record Detour(Interval Replaced, List<Place> Places);

/// <summary>What is wrong with a length of route.</summary>
/// <param name="Conflicts">The places where it must move.</param>
/// <param name="ConflictM">Their length.</param>
/// <param name="FlaggedM">All that is flagged.</param>
/// <param name="Ev">Everyone's.</param>
/// <param name="FlaggedEv">The part of that which comes from flagged pipe.</param>
internal sealed record Faults(int Conflicts, double ConflictM, double FlaggedM, double Ev, double FlaggedEv);

/// <summary>A diversion as the screening found it.</summary>
/// <param name="Detour">The diversion.</param>
/// <param name="AddedM">The length that it adds.</param>
/// <param name="Left">What is still flagged on it.</param>
/// <param name="After">With the pipe on each side of it.</param>
/// <param name="Original">The same length of route without it, which is screened only if it is asked for.</param>
internal sealed record Trial(Detour Detour, double AddedM, List<FlaggedStretch> Left, Faults After, Lazy<Faults> Original)
{
    // A diversion that removes no conflict must take about this share, or more, off the flagged pipe's EV or length.
    private const double LeastGain = 0.2;

    // Adding as much pipe as was flagged cancels this much of a gain.
    private const double LengthPenalty = 0.5;

    // Taking the EV below this share of what it was gains no more.
    private const double LeastEvShare = 0.02;

    /// <summary>Nothing along it comes within the margin of its limit.</summary>
    public bool HasMargin { get; init; }

    public bool Clears => Left.Count == 0 && HasMargin;

    public Faults Before => Original.Value;

    /// <summary>It leaves less pipe in conflict; or no more, and clearly less risk or flagged pipe for the length that it adds.</summary>
    public bool Helps => After.ConflictM < (1 - LeastGain) * Before.ConflictM
        || (After.ConflictM <= Before.ConflictM + 1 && EvGain >= 0 && Gain >= LeastGain);

    /// <summary>What it takes off the flagged pipe's EV and length, less a penalty for the pipe that it adds.</summary>
    public double Gain => EvGain + (Before.FlaggedM - After.FlaggedM - LengthPenalty * AddedM) / Math.Max(Before.FlaggedM, 1);

    /// <summary>As a logarithm, so that each halving of the EV counts alike, however bad the stretch was.</summary>
    private double EvGain => Before.FlaggedEv > 0
        ? -Math.Log(Math.Max(LeastEvShare, 1 - (Before.Ev - After.Ev) / Before.FlaggedEv))
        : 0;

    public string GainInWords(DisplayUnits units)
    {
        var conflicts = Before.Conflicts > 0 ? $"Conflicts go from {Before.Conflicts} to {After.Conflicts}, EV" : "EV goes";
        return Invariant($"{conflicts} from {Figures.Risk(Before.Ev)} to {Figures.Risk(After.Ev)}, and flagged pipe from ")
            + $"{units.Length.Text(Before.FlaggedM)} to {units.Length.Text(After.FlaggedM)}.";
    }
}

/// <summary>Screens diversions of one stretch, with enough of the route on each side for their risk to be whole.</summary>
internal sealed class DiversionJudge
{
    private readonly PreparedStudy _study;
    private readonly Route _route;
    private readonly Interval _replaced;
    private readonly Interval _around;
    private readonly List<Detour> _kept;
    private readonly List<Detour> _superseded;
    private readonly Lazy<Faults> _original;

    /// <param name="study">The study.</param>
    /// <param name="route">The original route.</param>
    /// <param name="made">The diversions so far. One that ends inside the stretch would give way to the new one.</param>
    /// <param name="replaced">The stretch.</param>
    /// <param name="marginM">How much of the route on each side is screened with it.</param>
    public DiversionJudge(PreparedStudy study, Route route, List<Detour> made, Interval replaced, double marginM)
    {
        _study = study;
        _route = route;
        _replaced = replaced;
        _kept = made.FindAll(each => each.Replaced.ToM <= replaced.FromM && each.Replaced.ToM > replaced.FromM - marginM);
        _superseded = made.FindAll(each => each.Replaced.ToM > replaced.FromM);
        _around = new Interval(
            _kept.Select(each => each.Replaced.FromM).Append(Math.Max(0, replaced.FromM - marginM)).Min(),
            Math.Min(route.Line.LengthM, replaced.ToM + marginM));
        _original = new(() => FaultsOf(Screen(_superseded), Laid(replaced.LengthM + SupersededAddedM)));
    }

    private double SupersededAddedM => _superseded.Sum(each => Journey.StraightThrough(each.Places) - each.Replaced.LengthM);

    /// <summary>A stretch of a route, with diversions in place of the parts that they replace.</summary>
    public static List<Place> Splice(Centreline line, Interval stretch, IEnumerable<Detour> diversions)
    {
        List<Place> places = [];
        var fromM = stretch.FromM;
        foreach (var (replaced, diverted) in diversions.Append(new Detour(new Interval(stretch.ToM, stretch.ToM), [])))
        {
            places.AddRange(line.ToLineString(fromM, replaced.FromM).Coordinates.Select(point => new Place(point.X, point.Y)));
            places.AddRange(diverted);
            fromM = replaced.ToM;
        }

        return places;
    }

    public Trial Judge(List<Place> places)
    {
        var detour = new Detour(_replaced, places);
        var screened = Screen([detour]);
        var laid = Laid(Journey.StraightThrough(places));
        var left = screened.Screening.FullQra.Where(stretch => laid.Touches(new Interval(stretch.FromM, stretch.ToM)));
        return new Trial(detour, laid.LengthM - _replaced.LengthM - SupersededAddedM, [.. left], FaultsOf(screened, laid), _original)
        {
            HasMargin = screened.ShareOfLimit(laid) <= 1 - _study.Settings.Screening.Margin,
        };
    }

    /// <summary>Flagged pipe is counted for a window beyond each end, since the new pipe changes those windows too.</summary>
    private static Faults FaultsOf(ScreenedRoute screened, Interval laid)
    {
        var windowM = screened.Settings.Screening.WindowM;
        List<Interval> Within(IEnumerable<Flag> flags, Interval bounds) =>
            Interval.Merge(flags.Where(flag => flag.Where.Touches(bounds)).Select(flag => flag.Where.ClampedTo(bounds)));

        var conflicts = Within(screened.Flags.Where(flag => flag.Action == FlagAction.MoveRoute), laid);
        var flagged = Within(screened.Flags, laid.Grown(windowM));
        return new Faults(
            conflicts.Count,
            conflicts.Sum(stretch => stretch.LengthM),
            flagged.Sum(stretch => stretch.LengthM),
            screened.EvFrom(laid),
            flagged.Sum(stretch => screened.EvFrom(stretch)));
    }

    /// <summary>Where some length of pipe, in the stretch's place, lies along the line that is screened.</summary>
    private Interval Laid(double lengthM)
    {
        var startM = Journey.StraightThrough(Splice(_route.Line, _around with { ToM = _replaced.FromM }, _kept));
        return new Interval(startM, startM + lengthM);
    }

    private ScreenedRoute Screen(IEnumerable<Detour> inside)
    {
        var line = PathFinder.LineOf(Splice(_route.Line, _around, _kept.Concat(inside))).ToLineString();
        var trial = _study.WithNewRoutes([new RouteFeature(_route.Name, line, _route.Pipe)]).ForTrials();
        return RouteScreener.Screen(trial, trial.Routes[0]);
    }
}
