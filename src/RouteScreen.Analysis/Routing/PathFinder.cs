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
internal sealed record Candidate(List<Place> Places, Centreline Line, double Ev, double CostM, double FlaggedM, bool Passes)
{
    /// <summary>The depth of each run that comes inside the code's distance from a building.</summary>
    public IReadOnlyList<double> IntrusionsM { get; init; } = [];

    /// <summary>How many such runs the lattice knew that it needed.</summary>
    public int LastResorts { get; init; }
}

/// <summary>Finds the best path over one piece of ground for any price of length.</summary>
internal sealed class PathFinder
{
    // The field is good to a few per cent, so a path must be this far under the threshold by it.
    private const double SafeShare = 0.96;

    // The lattice may cut this share of its spacing into the code's distance from buildings, since it would miss a narrow gap otherwise.
    private const double ToleratedSpacings = 0.3;
    private const double StrictDoublingM = 50;
    private const double StrictDepthCost = 300;

    // As a preference, a house at two thirds of a distance of 300 m is worth 3 km of quiet country.
    private const double PreferredDoublingM = 15;
    private const double PreferredDepthCost = 20;
    private const double WeakestPreference = 10;

    private static readonly double[] ExcessCosts = [0, 3, 30, 1000];

    private readonly Ground _ground;
    private readonly Journey _journey;
    private readonly StudySettings _settings;
    private readonly Lattice _lattice;
    private readonly CancellationToken _cancel;

    public PathFinder(Ground ground, Journey journey, StudySettings settings, int mostNodes, CancellationToken cancel)
    {
        (_ground, _journey, _settings, _cancel) = (ground, journey, settings, cancel);
        IsStrict = ground.Code is not null;
        _lattice = new Lattice(ground, journey, settings.Routing, mostNodes, cancel);
        var risks = Array.ConvertAll(_lattice.Places, place => ground.Field.At(place.X, place.Y));
        Array.Sort(risks);

        // Quiet country sets the scale. Where most land bears no risk at all, a share of the mean must.
        TypicalEvPerM = risks.Length == 0 || risks[^1] <= 0 ? 1e-12 : Math.Max(risks[risks.Length / 4], risks.Average() / 30);
    }

    public double TypicalEvPerM { get; }

    /// <summary>A stop is itself inside the code's distance from a building, so no route can keep that distance throughout.</summary>
    public bool StopsInfringe => _ground.Code is { StopsInfringe: true };

    /// <summary>Any detour is better than coming inside the code's distance from buildings. Otherwise that is only a preference.</summary>
    public bool IsStrict { get; set; }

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

    /// <summary>A gap that looked passable may not be, and then the search is made again without that hope.</summary>
    private Candidate? Find(Prices prices)
    {
        if (!IsStrict)
        {
            // Like the risk, the preference gives way as length comes to be all that matters, but a cheap swerve is always made.
            var scale = Math.Min(1 + prices.LengthWeight, WeakestPreference);
            var preferred = prices with { DoublingDepthM = PreferredDoublingM * scale };
            return Find(preferred, preferred with { ExactDepthCost = PreferredDepthCost / scale });
        }

        prices = prices with { DoublingDepthM = StrictDoublingM };
        var exact = prices with { ExactDepthCost = StrictDepthCost };

        var hopeful = Find(prices with { ToleratedDepthM = ToleratedSpacings * _lattice.SpacingM }, exact);
        if (hopeful is null || hopeful.IntrusionsM.Count <= hopeful.LastResorts)
        {
            return hopeful;
        }

        var careful = Find(prices with { ToleratedDepthM = 0 }, exact);
        return careful?.IntrusionsM.Sum() < hopeful.IntrusionsM.Sum() ? careful : hopeful;
    }

    private Candidate? Find(Prices onLattice, Prices offLattice)
    {
        using var search = new LatticeSearch(_lattice, _ground, _journey, _settings.Routing, onLattice);
        if (search.Run(_cancel) is not { } rough)
        {
            return null;
        }

        var places = new Straightener(_ground, _journey, _settings.Routing, offLattice).Straighten(rough, _lattice.SpacingM);
        var runs = places.Zip(places.Skip(1), (a, b) => _ground.Measure(a.To(b))).ToList();
        var line = LineOf(places);
        return new Candidate(
            places, line, runs.Sum(run => run.Ev), runs.Sum(run => run.CostM), runs.Sum(run => run.FlaggedM),
            _ground.WorstEv(line, _settings.Screening.WindowM) < SafeShare * _settings.Screening.Threshold)
        {
            IntrusionsM = _ground.IntrusionsM(places),
            LastResorts = rough.Zip(rough.Skip(1))
                .Count(run => _ground.Measure(run.First.To(run.Second)).DeepestM > onLattice.ToleratedDepthM),
        };
    }
}
