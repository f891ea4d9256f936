using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Terrain;

/// <summary>
/// The worst that a rupture does at each distance on flat ground, in any of some weathers and whichever way the wind blows.
/// </summary>
internal sealed class FlatGround
{
    private readonly double _ringM;
    private readonly double[] _peakPercent;
    private readonly double[] _harmArrivalS;

    /// <param name="traces">Clouds from one point.</param>
    /// <param name="x">That point.</param>
    /// <param name="y">Likewise.</param>
    public FlatGround(IReadOnlyList<CloudTrace> traces, double x, double y)
    {
        _ringM = traces[0].PeakPercent.CellM;
        var rings = (int)traces.Max(trace => 2 * trace.PeakPercent.Bounds.Radius / _ringM) + 2;
        _peakPercent = new double[rings];
        _harmArrivalS = [.. Enumerable.Repeat(double.PositiveInfinity, rings)];
        foreach (var trace in traces)
        {
            var peak = trace.PeakPercent;
            for (var cell = 0; cell < peak.Values.Length; cell++)
            {
                var (row, column) = Math.DivRem(cell, peak.Columns);
                var ring = RingOf(double.Hypot(peak.XOf(column) - x, peak.YOf(row) - y));
                _peakPercent[ring] = Math.Max(_peakPercent[ring], peak.Values[cell]);
                _harmArrivalS[ring] = double.MinNumber(_harmArrivalS[ring], trace.HarmArrivalS.Values[cell]);
            }
        }
    }

    public double HarmReachM => _ringM * Math.Max(0, Array.FindLastIndex(_harmArrivalS, double.IsFinite));

    /// <summary>Zero, or an underestimate, where the cloud does not arrive.</summary>
    public double PeakPercent(double distanceM) => _peakPercent[RingOf(distanceM)];

    /// <summary>Infinite if harm never comes.</summary>
    public double HarmArrivalS(double distanceM) => _harmArrivalS[RingOf(distanceM)];

    private int RingOf(double distanceM) => Math.Min((int)(distanceM / _ringM + 0.5), _peakPercent.Length - 1);
}
