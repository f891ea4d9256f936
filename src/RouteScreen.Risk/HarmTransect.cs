using System.Collections.Concurrent;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Risk;

/// <summary>A pipe's harm lengths against distance, by exposure and release size. Any failure rates turn it into a transect.</summary>
internal sealed class HarmTransect
{
    private const string Origin = "The computed transect";

    private static readonly Exposure[] Exposures = Enum.GetValues<Exposure>();
    private static readonly ReleaseSize[] Sizes = Enum.GetValues<ReleaseSize>();

    private readonly AssessedPipe _pipe;
    private readonly HarmLevel _level;
    private readonly double[] _distancesM;
    private readonly double[][][] _lengthsM;
    private readonly ConcurrentDictionary<(Exposure, Period?), Lazy<double[][]>> _boundingLengthsM = new();

    public HarmTransect(AssessedPipe pipe, HarmLevel level)
    {
        _pipe = pipe;
        _level = level;
        pipe.Prepare(level);
        _distancesM = Distances(pipe.ReachM(level));
        _lengthsM = OrderedParallel.Map(Exposures, exposure => Array.ConvertAll(Sizes, size =>
            Array.ConvertAll(_distancesM, distanceM => pipe.HarmLengthM(level, exposure, size, distanceM))));
    }

    /// <summary>Whether a table has the columns and rows that this class would give it, whatever its risks.</summary>
    public static bool HasOurLayout(TransectTable table) =>
        table.Columns.Count == Exposures.Length && table.DistanceM is [0, _, .., var last and < 1e5]
            && table.DistanceM.SequenceEqual(Distances(last));

    /// <summary>Each column is its own envelope, and ends at zero.</summary>
    public TransectTable Table(FailureRates rates) =>
        new(Origin, _distancesM, Exposures.ToDictionary(exposure => exposure, exposure => Risks(rates, _lengthsM[(int)exposure])));

    /// <summary>The table made ready for use, with its curves for day and night.</summary>
    public RiskModel Model(FailureRates rates) => RiskModel.From(Table(rates)).WithPeriods((exposure, period) =>
        period is null && _pipe.IsWindEven ? null : Bounding(rates, exposure, period));

    private RiskCurve Bounding(FailureRates rates, Exposure exposure, Period? period)
    {
        var lengthsM = _boundingLengthsM.GetOrAdd((exposure, period), _ => new(() => Array.ConvertAll(Sizes, size =>
            Array.ConvertAll(_distancesM, distanceM => _pipe.BoundingLengthM(_level, exposure, size, period, distanceM)))));
        var column = new Dictionary<Exposure, double[]> { [Exposure.Resident] = Risks(rates, lengthsM.Value) };
        return RiskModel.From(new TransectTable(Origin, _distancesM, column)).Resident;
    }

    private double[] Risks(FailureRates rates, double[][] lengthsM)
    {
        var risks = new double[_distancesM.Length];
        for (var row = risks.Length - 2; row >= 0; row--)
        {
            var risk = Sizes.Sum(size => rates.PerKmYear(size) / 1000 * lengthsM[(int)size][row]);
            risks[row] = Math.Max(risks[row + 1], Math.Min(1, risk));
        }

        return risks;
    }

    /// <summary>Round distances, no more than 2% apart beyond the first 50 m, out to the reach or just past it.</summary>
    private static double[] Distances(double reachM)
    {
        List<double> distances = [0, 1];
        while (distances[^1] < reachM)
        {
            var stepM = distances[^1] switch { < 100 => 1, < 250 => 2, < 500 => 5, < 2000 => 10, < 5000 => 25, _ => 100 };
            distances.Add(distances[^1] + stepM);
        }

        return [.. distances];
    }
}
