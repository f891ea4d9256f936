using OxyPlot.Axes;

namespace RouteScreen.Reporting.Plots;

/// <summary>A log axis labelled at powers of ten alone, as engineers read them.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues,
        out IList<double> minorTickValues)
    {
        var (low, high) = (Math.Log10(ClipMinimum), Math.Log10(ClipMaximum));
        int[] powers = [.. Enumerable.Range((int)Math.Floor(low), (int)(Math.Ceiling(high) - Math.Floor(low)) + 1)];
        double[] Ticks(int every, params int[] multiples) =>
        [
            .. from power in powers
               where power % every == 0
               from multiple in multiples
               let value = multiple * Math.Pow(10, power)
               where Math.Log10(value) >= low - 1e-9 && Math.Log10(value) <= high + 1e-9
               select value,
        ];
        majorLabelValues = majorTickValues = high - low < 1.5 ? Ticks(1, 1, 2, 5) : Ticks(1 + powers.Length / 12, 1);
        minorTickValues = powers.Length > 9 ? [] : Ticks(1, 2, 3, 4, 5, 6, 7, 8, 9);
    }
}
