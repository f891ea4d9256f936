using System.Numerics;

namespace RouteScreen.Risk.Fn;

/// <summary>Accidents of one size, and how often they happen.</summary>
internal readonly record struct Accident(double N, double Frequency);

/// <summary>
/// Accidents sorted by size into bins 3% to 6% wide, in a span of doubles. A bin holds their frequency and then their frequency
/// times N, so tallies add, the EV is exact, and a bin's N is the mean of what fell in it.
/// </summary>
internal static class Tally
{
    /// <summary>Room for accidents of up to 16 million.</summary>
    public const int Length = 2 * 24 * BinsPerDoubling;

    private const int BinsPerDoubling = 16;

    // A float's exponent and the top four bits of its mantissa make the bin.
    private const int Shift = 19;
    private const int One = 0x3F800000;

    /// <summary>An expected number below one is that chance of one casualty.</summary>
    public static void Add(Span<double> tally, double n, double frequency)
    {
        var bin = n <= 1 ? 0 : Math.Min(Length / 2 - 1, (BitConverter.SingleToInt32Bits((float)(n * 1.000001)) - One) >> Shift);
        tally[2 * bin] += n < 1 ? frequency * n : frequency;
        tally[2 * bin + 1] += frequency * n;
    }

    /// <summary>The least N of a bin.</summary>
    public static double Edge(int bin) => BitConverter.Int32BitsToSingle(One + (bin << Shift));

    public static void AddScaled(Span<double> total, ReadOnlySpan<double> part, double scale)
    {
        var i = 0;
        for (; i <= part.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(total[i..]) + new Vector<double>(part[i..]) * scale).CopyTo(total[i..]);
        }

        for (; i < part.Length; i++)
        {
            total[i] += part[i] * scale;
        }
    }

    /// <summary>A copy without the empty bins at the top.</summary>
    public static double[] Trimmed(ReadOnlySpan<double> tally) => tally[..((tally.LastIndexOfAnyExcept(0.0) + 2) / 2 * 2)].ToArray();

    public static double Ev(ReadOnlySpan<double> tally)
    {
        var ev = 0.0;
        for (var i = 1; i < tally.Length; i += 2)
        {
            ev += tally[i];
        }

        return ev;
    }

    /// <summary>The mean N of a bin that is not empty, without the last digits of single-precision sums.</summary>
    public static double MeanN(ReadOnlySpan<double> tally, int bin) =>
        Math.Round(Math.Clamp(tally[2 * bin + 1] / tally[2 * bin], Edge(bin), Edge(bin + 1)), bin < 7 * BinsPerDoubling ? 4 : 2);

    /// <summary>The f-N pairs, smallest first.</summary>
    public static List<Accident> Pairs(ReadOnlySpan<double> tally)
    {
        List<Accident> pairs = [];
        for (var bin = 0; bin < tally.Length / 2; bin++)
        {
            if (tally[2 * bin] > 0)
            {
                pairs.Add(new(MeanN(tally, bin), tally[2 * bin]));
            }
        }

        return pairs;
    }
}
