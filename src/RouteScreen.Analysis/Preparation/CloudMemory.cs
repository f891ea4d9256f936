using System.Collections.Concurrent;
using RouteScreen.Geometry;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Preparation;

/// <summary>What screening keeps of a cloud: the part that arrives, on the grid that it was followed on.</summary>
/// <param name="PeakPercent">The highest concentration.</param>
/// <param name="ArrivalS">When it arrives; NaN for never.</param>
/// <param name="HarmArrivalS">When it is first harmful; NaN for never.</param>
/// <param name="Doubts">Where it cannot be trusted.</param>
internal sealed record CloudTrace(Raster PeakPercent, Raster ArrivalS, Raster HarmArrivalS, CloudDoubts Doubts);

/// <summary>One rupture in one weather.</summary>
/// <param name="Pipe">Only what bears on the outflow.</param>
/// <param name="X">East.</param>
/// <param name="Y">North.</param>
/// <param name="WindFromDeg">Null for a calm.</param>
/// <param name="CellM">The side of the cells.</param>
/// <param name="IsOnTerrain">False for flat ground.</param>
internal sealed record CloudCase(PipeSettings Pipe, double X, double Y, double? WindFromDeg, double CellM, bool IsOnTerrain = true);

/// <summary>
/// The clouds that have been followed over one study's ground. They depend on neither its routes, its people nor its failure rates, so
/// editing those repeats none. Safe to share between threads.
/// </summary>
internal sealed class CloudMemory
{
    /// <summary>About 200 MB. Past that, all is forgotten, which costs only time.</summary>
    private const long MostCells = 16_000_000;

    private readonly ConcurrentDictionary<CloudCase, CloudTrace> _traces = new();
    private long _cells;

    public int Count => _traces.Count;

    /// <summary>Two threads may follow the same case at once, so that cancelling one never fails the other.</summary>
    public CloudTrace Recall(CloudCase what, Func<CloudTrace> follow)
    {
        if (_traces.TryGetValue(what, out var known))
        {
            return known;
        }

        var trace = follow();
        if (Interlocked.Add(ref _cells, trace.PeakPercent.Values.Length) > MostCells)
        {
            _traces.Clear();
            Interlocked.Exchange(ref _cells, 0);
        }

        return _traces.GetOrAdd(what, trace);
    }
}
