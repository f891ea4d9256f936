using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RouteScreen.Hazards.Consequences;

/// <summary>
/// A footprint sampled once, on rings of equal width out to its reach. Harm is constant across a ring, so a disc is exact.
/// </summary>
internal sealed class PolarFootprint
{
    public const int Rings = 160;

    /// <summary>Samples on each ring from downwind round to upwind.</summary>
    private const int Angles = 72;

    private static readonly (double Sin, double Cos)[] Bearings =
        [.. Enumerable.Range(0, Angles).Select(i => Math.SinCos(Math.PI * (i + 0.5) / Angles))];

    private readonly ConcurrentDictionary<int, float[]> _sectors = new();

    // For each ring, the running sum of its samples, from zero.
    private readonly double[] _sums = new double[Rings * (Angles + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PolarFootprint(Footprint footprint)
    {
        ReachM = footprint.ReachM;
        IsRound = footprint.IsRound;
        for (var ring = 0; ring < Rings; ring++)
        {
            var radiusM = (ring + 0.5) * RingM;
            var sums = _sums.AsSpan(ring * (Angles + 1));
            var sample = 0.0;
            for (var i = 0; i < Angles; i++)
            {
                sample = IsRound && i > 0 ? sample : footprint.At(radiusM * Bearings[i].Cos, radiusM * Bearings[i].Sin);
                sums[i + 1] = sums[i] + sample;
            }
        }
    }

    public double ReachM { get; }

    public bool IsRound { get; }

    public double RingM => ReachM / Rings;

    /// <summary>The probability of harm on a ring, if every wind direction is as likely as another.</summary>
    public double Mean(int ring) => _sums[ring * (Angles + 1) + Angles] / Angles;

    public double MeanAt(double radiusM) => radiusM < ReachM ? Mean(Math.Min(Rings - 1, (int)(radiusM / RingM))) : 0;

    /// <summary>
    /// The mean harm in each of some equal sectors of each ring, the first centred downwind. Each ring's sectors are listed twice over,
    /// so that the ring turned by any number of sectors is one unbroken span.
    /// </summary>
    public float[] Sectors(int count) => _sectors.GetOrAdd(count, Resample);

    private float[] Resample(int count)
    {
        var table = new float[Rings * 2 * count];
        var samples = 2.0 * Angles / count;
        for (var ring = 0; ring < Rings; ring++)
        {
            for (var sector = 0; sector <= count / 2; sector++)
            {
                var mean = (float)((SumTo(ring, (sector + 0.5) * samples) - SumTo(ring, (sector - 0.5) * samples)) / samples);
                var (start, mirror) = (ring * 2 * count, (count - sector) % count);
                table[start + sector] = table[start + mirror] = table[start + count + sector] = table[start + count + mirror] = mean;
            }
        }

        return table;
    }

    /// <summary>The sum of a ring's samples from downwind to an angle, counted in samples, on either side of the wind.</summary>
    private double SumTo(int ring, double angle)
    {
        var sums = _sums.AsSpan(ring * (Angles + 1));
        var whole = Math.Min(Angles - 1, (int)angle);
        return angle < 0 ? -SumTo(ring, -angle)
            : angle > Angles ? 2 * sums[Angles] - SumTo(ring, 2 * Angles - angle)
            : double.Lerp(sums[whole], sums[whole + 1], angle - whole);
    }
}
