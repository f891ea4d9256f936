namespace RouteScreen.Risk.Fn;

/// <summary>Holds tallies against a criterion. Its limits at the bins' edges settle most bins without a logarithm.</summary>
internal sealed class Judge(Criterion criterion)
{
    private readonly double[] _limits = [.. Enumerable.Range(0, Tally.Length / 2 + 1).Select(bin => criterion.Limit(Tally.Edge(bin)))];

    public Criterion Criterion => criterion;

    /// <summary>The highest ratio of the FN curve to the criterion, and the N where it falls. Both are zero if nothing is judged.</summary>
    public (double Ratio, double N) Highest(ReadOnlySpan<double> tally) => Above(tally, 0, stopAtFirst: false);

    public bool IsWithin(ReadOnlySpan<double> tally, double ratio) => Above(tally, ratio, stopAtFirst: true).N == 0;

    private (double Ratio, double N) Above(ReadOnlySpan<double> tally, double ratio, bool stopAtFirst)
    {
        var (frequency, at) = (0.0, 0.0);
        for (var bin = tally.Length / 2 - 1; bin >= 0 && !(stopAtFirst && at > 0); bin--)
        {
            frequency += tally[2 * bin];
            if (tally[2 * bin] > 0 && frequency > ratio * _limits[bin + 1])
            {
                var n = Tally.MeanN(tally, bin);
                var here = frequency / criterion.Limit(n);
                (ratio, at) = here > ratio ? (here, n) : (ratio, at);
            }
        }

        return (ratio, at);
    }
}
