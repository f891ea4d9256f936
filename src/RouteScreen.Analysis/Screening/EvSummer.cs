using RouteScreen.Analysis.Failures;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>The share of the people at a place who are counted.</summary>
internal delegate double Weight(double x, double y);

/// <summary>Some people's expected casualties a year from each piece of a pipe. With a weight, only that share of them.</summary>
internal delegate double[] EvByPiece(RouteRisk pipe, Weight? weight);

/// <summary>Some people's expected casualties a year.</summary>
/// <param name="Windows">From each window of the route, other pipes included.</param>
/// <param name="OwnEv">From the whole route by itself.</param>
/// <param name="RunEv">From the route and the pipe that it runs on into.</param>
/// <param name="OtherPipesEv">From spurs, twins and existing lines.</param>
internal sealed record EvSum(WindowSums Windows, double OwnEv, double RunEv, double OtherPipesEv);

/// <summary>
/// Sums anyone's EV over the windows of one route, which slide on into the parts that it joins. Another pipe adds for the people
/// whom the two share. Each window takes the other pipe that lies abreast of it, and never more than one window's length of that.
/// </summary>
internal sealed class EvSummer
{
    // A piece of another pipe that maps to more than this many times its length has jumped from one side of a bend to the other.
    private const double LongestImage = 3;

    private readonly PipeRun _run;
    private readonly double _windowM;
    private readonly double _sharedShare;
    private readonly OtherPipe[] _others;

    public EvSummer(PipeRun run, ScreeningSettings settings)
    {
        _run = run;
        _windowM = settings.WindowM;
        _sharedShare = settings.SharedRiskShare;
        Grid = new WindowGrid(run.Continuation.Extent, settings.WindowM, run.Longer.PieceM);
        _others =
        [
            .. from other in run.Others
               from near in Interval.Merge(
                   other.Risk.Line.Within(run.Longer.Line.ToLineString(), run.Longer.FarthestM + other.Risk.FarthestM), settings.WindowM)
               where near.LengthM > 0
               select new OtherPipe(other.Risk.Slice(near.FromM, near.ToM), run),
        ];
    }

    public WindowGrid Grid { get; }

    public bool HasOtherPipes => _others.Length > 0;

    public static List<Group> Weighted(List<Group> groups, Weight? weight) => weight is null
        ? groups
        : [.. groups.Select(group => group with { People = group.People * weight(group.X, group.Y) }).Where(group => group.People > 0)];

    /// <param name="evOf">The people.</param>
    /// <param name="exposure">How they are exposed.</param>
    /// <param name="bounds">Where they are, if not everywhere.</param>
    public EvSum Sum(EvByPiece evOf, Exposure exposure, Box? bounds = null)
    {
        var before = RunningTotal(evOf(_run.Longer, null));
        double Between(double fromM, double toM) => Math.Max(0, UpTo(before, _run.Longer, toM) - UpTo(before, _run.Longer, fromM));

        var own = _run.Continuation.Own;
        var windows = new double[Grid.Count];
        for (var i = 0; i < windows.Length; i++)
        {
            var startM = Grid.StartOf(i) + own.FromM;
            windows[i] = Between(startM, startM + Grid.WindowM);
        }

        var othersEv = 0.0;
        foreach (var other in _others.Where(other => bounds is not { } box || other.Reaches(box)))
        {
            var ev = evOf(other.Risk, (x, y) => SharedWith(other.Risk, exposure, x, y));
            othersEv += ev.Sum();
            AddAbreast(other, ev, windows);
        }

        var ownEv = Between(own.FromM, own.ToM);
        return new EvSum(new WindowSums(Grid, windows), ownEv, _run.Whole == _run.Longer ? before[^1] : ownEv, othersEv);
    }

    /// <summary>What other pipes add to a resident's risk at a point, each taken as long and straight.</summary>
    public double OtherPipesRisk(double x, double y) => _others.Sum(other =>
        other.Risk.Line.Nearest(x, y, other.Risk.ReachM) is { } near
            ? SharedWith(other.Risk, Exposure.Resident, x, y) * other.Risk.ScreeningRisk(x, y, near.DistanceM)
            : 0);

    private static double[] RunningTotal(double[] ev)
    {
        var before = new double[ev.Length + 1];
        for (var i = 0; i < ev.Length; i++)
        {
            before[i + 1] = before[i] + ev[i];
        }

        return before;
    }

    private static double UpTo(double[] before, RouteRisk pipe, double chainageM)
    {
        var place = Math.Clamp(chainageM / pipe.PieceM, 0, before.Length - 1);
        var piece = Math.Min((int)place, before.Length - 2);
        return before[piece] + (place - piece) * (before[piece + 1] - before[piece]);
    }

    /// <summary>
    /// How far someone is shared: in full if the route gives them a fair share of the risk that it would give from the other pipe's
    /// place, and fading to nothing at the end of its reach. Failure rates do not enter, so a safe route does not hide a bad neighbour.
    /// </summary>
    private double SharedWith(RouteRisk other, Exposure exposure, double x, double y)
    {
        if (_run.Longer.Line.Nearest(x, y, _run.Longer.FarthestM) is not { } fromRoute)
        {
            return 0;
        }

        var fromOtherM = Math.Min(fromRoute.DistanceM, other.Line.Nearest(x, y).DistanceM);
        var shared = 0.0;
        foreach (var model in _run.Longer.Models)
        {
            var curve = model.CurveOf(exposure);
            var risk = curve.At(fromRoute.DistanceM);
            shared = Math.Max(shared, risk > 0 ? Math.Min(1, risk / (_sharedShare * curve.At(fromOtherM))) : 0);
        }

        return shared;
    }

    private void AddAbreast(OtherPipe other, double[] ev, double[] windows)
    {
        var extent = _run.Continuation.Extent;
        var before = RunningTotal(ev);
        List<Load> loads = [];
        var mostInAWindow = new double[windows.Length];
        for (var piece = 0; piece < ev.Length; piece++)
        {
            if (ev[piece] <= 0)
            {
                continue;
            }

            var image = other.ImageOf(piece);
            loads.Add(new Load(image.FromM - extent.FromM, image.ToM - extent.FromM, ev[piece]));
            var startM = Math.Clamp((piece + 0.5) * other.Risk.PieceM - _windowM / 2, 0, Math.Max(0, other.Risk.Line.LengthM - _windowM));
            var itsWindow = UpTo(before, other.Risk, startM + _windowM) - UpTo(before, other.Risk, startM);
            var last = (int)Math.Ceiling(Grid.PlaceOf(image.ToM));
            for (var i = (int)Grid.PlaceOf(image.FromM - Grid.WindowM); i <= last; i++)
            {
                mostInAWindow[i] = Math.Max(mostInAWindow[i], itsWindow);
            }
        }

        var abreast = new RollingWindow(extent.LengthM, Grid.WindowM, [], loads);
        for (var i = 0; i < windows.Length; i++)
        {
            windows[i] += mostInAWindow[i] > 0 ? Math.Min(mostInAWindow[i], abreast.From(Grid.StartOf(i) - extent.FromM).Sum) : 0;
        }
    }

    /// <summary>A length of another pipe, with the chainage of the route that each end of its pieces is nearest to.</summary>
    private sealed class OtherPipe(RouteRisk risk, PipeRun run)
    {
        private readonly double[] _abreastM =
        [
            .. Enumerable.Range(0, risk.Pieces + 1).Select(piece => risk.Line.PointAt(piece * risk.PieceM))
                .Select(end => run.Longer.Line.Nearest(end.X, end.Y).ChainageM - run.Continuation.Own.FromM),
        ];

        public RouteRisk Risk => risk;

        public bool Reaches(Box box) => risk.Line.Bounds.DistanceSquared(box) <= risk.FarthestM * risk.FarthestM;

        public Interval ImageOf(int piece)
        {
            var fromM = Math.Min(_abreastM[piece], _abreastM[piece + 1]);
            var toM = Math.Max(_abreastM[piece], _abreastM[piece + 1]);

            // A very short image would be a huge rate, whose rounding would swamp the rest.
            var isSpread = toM - fromM <= LongestImage * risk.PieceM && toM - fromM > risk.PieceM / 1000;
            return new Interval(fromM, isSpread ? toM : fromM);
        }
    }
}
