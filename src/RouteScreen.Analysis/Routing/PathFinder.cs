using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Routing;

/// <summary>A buildable line, with the search's own estimates for it.</summary>
/// <param name="Places">Its vertices.</param>
/// <param name="Line">The same, with chainage.</param>
/// <param name="Ev">By the field.</param>
/// <param name="CostM">Its equivalent length, with its land, slopes and crossings.</param>
/// <param name="FlaggedM">The length that screening is likely to flag.</param>
/// <param name="Passes">Whether the field keeps its worst window under the threshold.</param>
internal sealed record Candidate(List<Place> Places, Centreline Line, double Ev, double CostM, double FlaggedM, bool Passes);

/// <summary>Finds the best path over one piece of ground for any price of length.</summary>
internal sealed class PathFinder
{
    // The field is good to a few per cent, so a path must be this far under the threshold by it.
    private const double SafeShare = 0.96;

    // A building inside the code's distance costs more than any detour; or, if no route can then be short enough, a modest one.
    private const double StrictInfringementM = 100_000;
    private const double MildInfringementM = 300;

    private static readonly double[] ExcessCosts = [0, 3, 30, 1000];

    private readonly Ground _ground;
    private readonly Journey _journey;
    private readonly StudySettings _settings;
    private readonly Lattice _lattice;
    private readonly CancellationToken _cancel;

    public PathFinder(Ground ground, Journey journey, StudySettings settings, int mostNodes, CancellationToken cancel)
    {
        (_ground, _journey, _settings, _cancel) = (ground, journey, settings, cancel);
        _lattice = new Lattice(ground, journey, settings.Routing, mostNodes, cancel);
        var risks = Array.ConvertAll(_lattice.Places, place => ground.Field.At(place.X, place.Y));
        Array.Sort(risks);

        // Quiet country sets the scale. Where most land bears no risk at all, a share of the mean must.
        TypicalEvPerM = risks.Length == 0 || risks[^1] <= 0 ? 1e-12 : Math.Max(risks[risks.Length / 4], risks.Average() / 30);
    }

    public double TypicalEvPerM { get; }

    /// <summary>False to let a route pass inside the code's distance from buildings where that saves much length.</summary>
    public bool IsStrict { get; set; } = true;

    /// <summary>Null if nothing buildable joins the stops. The path may be longer than the journey allows.</summary>
    /// <param name="lengthWeight">The price of a metre, in typical metres' risk.</param>
    /// <param name="flaggedCost">Typical metres for each that screening would flag.</param>
    /// <param name="surcharge">A share added near routes to be avoided.</param>
    /// <param name="costShare">How much of the cost of land, slopes and crossings is heeded.</param>
    public Candidate? Find(double lengthWeight, double flaggedCost, Raster? surcharge = null, double costShare = 1)
    {
        var prices = new Prices(TypicalEvPerM, lengthWeight, flaggedCost)
        {
            Surcharge = surcharge,
            CostShare = costShare,
            InfringementCostM = IsStrict ? StrictInfringementM : MildInfringementM,
        };
        Candidate? first = null;
        foreach (var excessCost in ExcessCosts)
        {
            var path = Find(prices with { ExcessCost = excessCost });
            if (path is null || (path.Passes && (first is null || path.Line.LengthM <= _journey.LongestM)))
            {
                return path;
            }

            first ??= path;
            if (path.Line.LengthM > _journey.LongestM)
            {
                break;
            }
        }

        return first;
    }

    public static Centreline LineOf(IEnumerable<Place> places) => new([.. places.Select(place => new Coordinate(place.X, place.Y))]);

    private Candidate? Find(Prices prices)
    {
        using var search = new LatticeSearch(_lattice, _ground, _journey, _settings.Routing, prices);
        if (search.Run(_cancel) is not { } rough)
        {
            return null;
        }

        var places = new Straightener(_ground, _journey, _settings.Routing, prices).Straighten(rough, _lattice.SpacingM);
        var runs = places.Zip(places.Skip(1), (a, b) => _ground.Measure(a.To(b))).ToList();
        var line = LineOf(places);
        return new Candidate(
            places, line, runs.Sum(run => run.Ev), runs.Sum(run => run.CostM), runs.Sum(run => run.FlaggedM),
            _ground.WorstEv(line, _settings.Screening.WindowM) < SafeShare * _settings.Screening.Threshold);
    }
}
