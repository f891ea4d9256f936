namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>A spell of steady release.</summary>
internal readonly record struct ReleaseSlice(double RateKgS, double DurationS);

/// <summary>The mass released against time, straight between its points and flat after the last.</summary>
internal sealed class ReleaseHistory
{
    private readonly List<double> _seconds = [0];
    private readonly List<double> _kilograms = [0];

    public double TotalKg => _kilograms[^1];

    /// <summary>Goes on at a steady rate until this much has been released in all. It does nothing if that much has been already.</summary>
    public void FlowUntil(double releasedKg, double rateKgS)
    {
        if (releasedKg > TotalKg && rateKgS > 0)
        {
            _seconds.Add(_seconds[^1] + (releasedKg - TotalKg) / rateKgS);
            _kilograms.Add(releasedKg);
        }
    }

    public double KgBy(double seconds) => Read(_seconds, _kilograms, seconds);

    public double RateAt(double seconds) => (KgBy(seconds + 1e-3) - KgBy(seconds)) / 1e-3;

    /// <summary>What is released within a time, as steady spells of equal mass.</summary>
    public ReleaseSlice[] Slices(int count, double withinS)
    {
        var sliceKg = KgBy(withinS) / count;
        double End(int slices) => Read(_kilograms, _seconds, slices * sliceKg);
        return [.. Enumerable.Range(0, count)
            .Select(i => End(i + 1) - End(i))
            .Select(seconds => new ReleaseSlice(sliceKg / seconds, seconds))];
    }

    private static double Read(List<double> from, List<double> to, double value)
    {
        var found = from.BinarySearch(value);
        var above = Math.Max(1, found < 0 ? ~found : found);
        return above >= from.Count
            ? to[^1]
            : double.Lerp(to[above - 1], to[above], (value - from[above - 1]) / (from[above] - from[above - 1]));
    }
}
