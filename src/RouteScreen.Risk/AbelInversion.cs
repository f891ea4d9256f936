namespace RouteScreen.Risk;

/// <summary>
/// Recovers the risk from one metre of pipe, k(r) = −(1/π) ∫ IR′(y) / √(y² − r²) dy, from the transect.
/// Where IR is linear in y², each bend at y adds a multiple of √(y² − r²), so the integral is a plain sum.
/// </summary>
internal sealed class AbelInversion
{
    // Risk falls by no more than this between knots, which holds the error near 0.1%.
    private const double GreatestFall = 1.04;

    private readonly double[] _squares;
    private readonly double[] _weights;

    public AbelInversion(RiskCurve curve)
    {
        var knots = Knots(curve);
        _squares = [.. knots.Select(y => y * y)];
        _weights = new double[knots.Count];
        for (var i = 0; i < knots.Count - 1; i++)
        {
            var weight = 2 / Math.PI * (curve.At(knots[i]) - curve.At(knots[i + 1])) / (_squares[i + 1] - _squares[i]);
            _weights[i] -= weight;
            _weights[i + 1] += weight;
        }
    }

    /// <summary>
    /// The mean of k over the ring between two squared distances. Means keep a sharp edge's risk that samples would miss.
    /// </summary>
    public double MeanBetween(double innerSquare, double outerSquare)
    {
        double sum = 0;
        for (var i = _squares.Length - 1; i >= 0 && _squares[i] > innerSquare; i--)
        {
            double a = _squares[i] - innerSquare, b = _squares[i] - outerSquare, rootA = Math.Sqrt(a);

            // Both are the mean of the root; the first form does not cancel when the ring is thin.
            sum += _weights[i] * (b > 0 && Math.Sqrt(b) is var rootB ? (a + rootA * rootB + b) / (rootA + rootB) : a * rootA / (a - b));
        }

        return Math.Max(0, sum * 2 / 3);
    }

    private static List<double> Knots(RiskCurve curve)
    {
        List<double> knots = [0];
        foreach (var row in curve.DistancesM.Skip(1))
        {
            Refine(knots[^1], row);
        }

        // A table that ends above zero drops to it just beyond.
        knots.Add(curve.ReachM + 1);
        return knots;

        void Refine(double from, double to)
        {
            double start = curve.At(from), end = curve.At(to);
            var coarse = start > end && (to > from * 1.04 || start > end * GreatestFall + curve.Peak * 1e-7);
            if (coarse && to - from > Math.Max(0.02, to * 2e-4))
            {
                Refine(from, (from + to) / 2);
                Refine((from + to) / 2, to);
            }
            else
            {
                knots.Add(to);
            }
        }
    }
}
