using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Traces the trade-off between length and risk, by searching at falling prices of length and closing in on the longest route allowed.
/// If that gives too few different routes, it searches again with a surcharge near those it has.
/// </summary>
internal sealed class TradeOff(PathFinder finder, Journey journey, RoutingSettings settings, CancellationToken cancel)
{
    private const int Refinements = 2;

    // The search for the shortest route heeds a little of the risk and of the cost of the ground, which settles ties.
    private const double ShortestWeight = 3500;
    private const double ShortestCostShare = 0.05;

    // Ground is plain if it adds less than this share to a route's cost.
    private const double PlainShare = 0.02;

    // From all but cheapest to all but safest.
    private static readonly double[] Weights = [3000, 20, 2, 0.1];

    // First a low-risk alternative; failing that the shortest that is just different enough; last, one forced well away.
    private static readonly (double Share, double SaferWeight, double ShorterWeight)[] Surcharges =
        [(0.6, 2, 60), (0.15, 20, 3000), (4, 300, 3000)];

    // Routes closer than this count as the same corridor.
    private readonly double _apartM = Math.Clamp(journey.StraightM / 50, 50, 1000);

    private Candidate? _clearest;

    /// <summary>The length of the shortest buildable route, even if it is too long; null if there is none.</summary>
    public double? ShortestM { get; private set; }

    /// <summary>Shortest first.</summary>
    public List<Candidate> Routes(IProgress<JobProgress>? progress)
    {
        progress?.Report(new JobProgress("Searching for routes", 0));
        var shortest = Shortest();
        var clear = finder.IsStrict && shortest is { IntrusionsM: [] } && Fits(shortest) ? shortest : null;
        if (finder.IsStrict && shortest is not null && (clear is null || finder.StopsInfringe))
        {
            // No route keeps the code's distance throughout, so the designer is shown the choice, with any that keeps most of it.
            finder.IsStrict = false;
            _clearest = clear;
            shortest = Shortest();
        }

        return shortest is null ? [] : Trace(shortest, progress);
    }

    private Candidate? Shortest() => finder.Find(ShortestWeight, 0, null, ShortestCostShare);

    private List<Candidate> Trace(Candidate shortest, IProgress<JobProgress>? progress)
    {
        // On plain ground the shortest route is the cheapest too, or as near as matters.
        var isPlain = shortest.CostM <= (1 + PlainShare) * shortest.Line.LengthM;
        var tried = Search(isPlain ? Weights[1..] : Weights);
        tried.Add((ShortestWeight, shortest));
        if (_clearest is not null)
        {
            tried.Add((ShortestWeight, _clearest));
        }

        ShortestM = tried.Min(each => (double?)each.Path.Line.LengthM);
        for (var i = 0; i < Refinements && tried.Exists(each => Fits(each.Path)); i++)
        {
            progress?.Report(new JobProgress("Searching for routes", 0.5 + 0.15 * i));
            var fitting = tried.Where(each => Fits(each.Path)).Min(each => each.Weight);
            if (tried.Where(each => each.Weight < fitting).Max(each => (double?)each.Weight) is { } tooLong)
            {
                tried.AddRange(Search([fitting * Math.Pow(tooLong / fitting, 1 / 3.0), fitting * Math.Pow(tooLong / fitting, 2 / 3.0)]));
            }
        }

        progress?.Report(new JobProgress("Searching for routes", 0.8));
        if (Choose([.. tried.Select(each => each.Path).Where(Fits)]) is [var safest, var cheap] && settings.Count > 2
            && (cheap.Ev - safest.Ev) / (safest.CostM - cheap.CostM) / finder.TypicalEvPerM is > 0 and < 1e6 and var even)
        {
            // A compromise is likeliest near the price at which the two extremes cost the same.
            tried.AddRange(Search([even, 2.5 * even]));
        }

        var fit = tried.FindAll(each => Fits(each.Path));
        var isAsGood = AsGoodAsTheBest(fit.ConvertAll(each => each.Path));
        fit.RemoveAll(each => !isAsGood(each.Path));
        var chosen = Choose([.. fit.Select(each => each.Path)]);
        if (chosen is not ([] or [{ Ev: 0, FlaggedM: 0, Places.Count: 2 }]))
        {
            AddAlternatives(chosen, Math.Min(Weights[1], fit.Min(each => each.Weight)), isAsGood);
        }

        return [.. chosen.OrderBy(path => path.Line.LengthM)];
    }

    /// <summary>If any route keeps the code's distance from buildings, or then passes, all those offered must.</summary>
    private Predicate<Candidate> AsGoodAsTheBest(List<Candidate> paths)
    {
        bool IsAsClear(Candidate path) => !finder.IsStrict || path.IntrusionsM.Count == 0;
        var mustPass = paths.Exists(path => IsAsClear(path) && path.Passes);
        return path => IsAsClear(path) && (path.Passes || !mustPass);
    }

    /// <summary>Keeping clear of what would be flagged is a preference, which gives way as length comes to be all that matters.</summary>
    private double FlaggedCost(double weight) => settings.QraCost / (1 + weight / 100);

    private bool Fits(Candidate path) => path.Line.LengthM <= journey.LongestM + 1e-6;

    private List<(double Weight, Candidate Path)> Search(double[] weights) =>
        [.. OrderedParallel.Map(weights, weight => finder.Find(weight, FlaggedCost(weight)), cancel)
            .SelectMany((path, i) => path is null ? [] : new[] { (weights[i], path) })];

    /// <summary>The safest, the cheapest, the shortest, and then whichever others are different enough, safest first.</summary>
    private List<Candidate> Choose(List<Candidate> paths)
    {
        var bySafety = paths
            .OrderBy(path => path.Ev + finder.TypicalEvPerM * (settings.QraCost * path.FlaggedM + Weights[^1] * path.CostM))
            .ToList();
        List<Candidate> chosen = [];
        var cheapest = paths.OrderBy(path => path.CostM).Take(1);
        var shortest = paths.OrderBy(path => path.Line.LengthM).Take(1);
        var clearest = paths.Where(path => ReferenceEquals(path, _clearest));
        foreach (var path in bySafety.Take(1).Concat(cheapest).Concat(clearest).Concat(shortest).Concat(bySafety))
        {
            if (chosen.Count < settings.Count && IsDifferent(path, chosen))
            {
                chosen.Add(path);
            }
        }

        return chosen;
    }

    private void AddAlternatives(List<Candidate> chosen, double weight, Predicate<Candidate> isAsGood)
    {
        for (var level = 0; chosen.Count < settings.Count && level < Surcharges.Length;)
        {
            var (share, safer, shorter) = Surcharges[level];
            var surcharge = Surcharge(chosen, share);
            double[] lengthWeights = [Math.Max(weight, safer), shorter];
            var found = OrderedParallel.Map(lengthWeights, each => finder.Find(each, FlaggedCost(each), surcharge), cancel)
                .FirstOrDefault(path => path is not null && Fits(path) && isAsGood(path) && IsDifferent(path, chosen));
            if (found is null)
            {
                level++;
            }
            else
            {
                chosen.Add(found);
            }
        }
    }

    /// <summary>Whole on each route, and fading to nothing a little beyond the distance that makes another different.</summary>
    private Raster Surcharge(List<Candidate> chosen, double share)
    {
        var raster = new Raster(journey.Bounds, Math.Max(_apartM / 3, Math.Sqrt(journey.Bounds.Width * journey.Bounds.Height / 40_000)));
        foreach (var path in chosen)
        {
            for (var i = 0; i < raster.Values.Length; i++)
            {
                if (path.Line.Nearest(raster.XOf(i % raster.Columns), raster.YOf(i / raster.Columns), 1.6 * _apartM) is { } near)
                {
                    raster.Values[i] = Math.Max(raster.Values[i], (float)(share * Math.Min(1, (1.6 - near.DistanceM / _apartM) / 0.5)));
                }
            }
        }

        return raster;
    }

    private bool IsDifferent(Candidate path, List<Candidate> others) => others.TrueForAll(other =>
        path.Line.PieceCentres(200).Count(at => other.Line.Nearest(at.X, at.Y, _apartM) is null) >= 200 * settings.DistinctShare);
}
