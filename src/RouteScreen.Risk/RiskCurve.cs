namespace RouteScreen.Risk;

/// <summary>
/// Individual risk per year against distance from a long straight pipe: one column of a transect. It never rises. It is flat before
/// its first row, log-linear between rows, linear down to a row of zero, and zero beyond its reach.
/// </summary>
internal sealed class RiskCurve
{
    private readonly double[] _distances;
    private readonly double[] _risks;
    private readonly double[] _beyond;
    private readonly Lazy<Kernel> _kernel;

    /// <summary>Rows start at zero distance and ascend; risks do not rise, and only the last may be zero.</summary>
    public RiskCurve(double[] distancesM, double[] risks)
    {
        (_distances, _risks) = (distancesM, risks);
        _beyond = new double[risks.Length];
        for (var i = risks.Length - 2; i >= 0; i--)
        {
            _beyond[i] = _beyond[i + 1] + Integral(i, _distances[i]);
        }

        _kernel = new Lazy<Kernel>(() => new Kernel(this));
    }

    public double Peak => _risks[0];

    public double ReachM => _distances[^1];

    /// <summary>The distances of its rows.</summary>
    public IReadOnlyList<double> DistancesM => _distances;

    public Kernel Kernel => _kernel.Value;

    public double At(double distanceM)
    {
        if (distanceM >= ReachM)
        {
            return distanceM == ReachM ? _risks[^1] : 0;
        }

        var i = RowBefore(distanceM);
        var share = Math.Max(0, distanceM - _distances[i]) / (_distances[i + 1] - _distances[i]);
        return _risks[i + 1] == 0 ? _risks[i] * (1 - share) : _risks[i] * Math.Pow(_risks[i + 1] / _risks[i], share);
    }

    /// <summary>The integral of risk from a distance outward.</summary>
    public double Beyond(double distanceM)
    {
        if (distanceM >= ReachM)
        {
            return 0;
        }

        var i = RowBefore(distanceM);
        return _beyond[i + 1] + Integral(i, Math.Max(distanceM, 0));
    }

    /// <summary>The greatest distance at which risk is at least a level; zero if it never is.</summary>
    public double DistanceTo(double risk) => Falling.LastAtLeast(At, risk, ReachM);

    /// <summary>Expected casualties a year from a length of pipe, with an even density on one side beyond a distance.</summary>
    public double UniformEv(double peoplePerHa, double beyondM, double pipeLengthM) => peoplePerHa / 1e4 * pipeLengthM * Beyond(beyondM);

    /// <summary>The distance at which <see cref="UniformEv"/> equals the allowance; zero if it is always lower.</summary>
    public double SeparationM(double peoplePerHa, double allowance, double pipeLengthM) =>
        Falling.LastAtLeast(distance => UniformEv(peoplePerHa, distance, pipeLengthM), allowance, ReachM);

    public RiskCurve Times(double factor) => factor == 0 ? new([0], [0]) : new(_distances, Array.ConvertAll(_risks, risk => risk * factor));

    private int RowBefore(double distanceM)
    {
        var i = Array.BinarySearch(_distances, distanceM);
        return Math.Max(0, i < 0 ? ~i - 1 : i);
    }

    private double Integral(int row, double fromM)
    {
        double start = fromM == _distances[row] ? _risks[row] : At(fromM), end = _risks[row + 1], length = _distances[row + 1] - fromM;
        return end == 0 || start < end * (1 + 1e-6) ? length * (start + end) / 2 : length * (start - end) / Math.Log(start / end);
    }
}
