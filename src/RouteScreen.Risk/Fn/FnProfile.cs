using System.Runtime.CompilerServices;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk.Fn;

/// <summary>One case length of pipe against the criterion.</summary>
internal readonly record struct FnWindow(Interval At, double Ev, double Ratio, double N);

/// <summary>The running tally of accidents along a span, from which any stretch's is one subtraction.</summary>
/// <param name="marksM">Rising chainages, from the span's start to its end.</param>
/// <param name="sums">The tally up to each mark, one after another.</param>
/// <param name="width">The length of each tally.</param>
/// <param name="stepM">Windows start at multiples of this.</param>
internal sealed class FnProfile(double[] marksM, double[] sums, int width, double stepM)
{
    public int Width => width;

    public double[] Sums => sums;

    public Interval Span => new(marksM[0], marksM[^1]);

    public double StepM => stepM;

    /// <summary>The window whose curve comes nearest the criterion or goes furthest over. Of several, it is the middle one.</summary>
    public static FnWindow Worst(IReadOnlyList<FnWindow> windows)
    {
        var ratio = windows.Max(window => window.Ratio);
        var level = windows.Where(window => window.Ratio >= ratio * (1 - 1e-9)).ToList();
        var ev = level.Max(window => window.Ev);
        level.RemoveAll(window => window.Ev < ev * (1 - 1e-9));
        return level[level.Count / 2];
    }

    public double[] Between(Interval at)
    {
        var tally = new double[Width];
        AddTo(tally, at.FromM, at.ToM);
        return tally;
    }

    /// <summary>Adds the accidents between two chainages, or nothing if they are not in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> tally, double fromM, double toM)
    {
        if (toM <= fromM)
        {
            return;
        }

        var ((start, startShare), (end, endShare)) = (Place(fromM), Place(toM));
        for (var i = 0; i < Width; i++)
        {
            // Differences first, so that a bin with nothing between the two stays exactly empty.
            tally[i] += sums[end + i] - sums[start + i]
                + endShare * (sums[end + Width + i] - sums[end + i]) - startShare * (sums[start + Width + i] - sums[start + i]);
        }
    }

    /// <summary>Every case length inside the span, or the whole span if it is shorter.</summary>
    public List<FnWindow> Windows(Judge judge)
    {
        var lengthM = Math.Min(judge.Criterion.CaseM, Span.LengthM);
        var lastM = Math.Max(Span.FromM, Span.ToM - lengthM);
        var first = (int)Math.Floor(Span.FromM / stepM) + 1;
        var starts = Enumerable.Range(first, Math.Max(0, (int)Math.Ceiling(lastM / stepM) - first)).Select(step => step * stepM);
        var tally = new double[width];
        return [.. starts.Prepend(Span.FromM).Append(lastM).Distinct().Select(Window)];

        FnWindow Window(double startM)
        {
            var at = new Interval(startM, Math.Min(Span.ToM, startM + lengthM));
            Array.Clear(tally);
            AddTo(tally, at.FromM, at.ToM);
            var (ratio, n) = judge.Highest(tally);
            return new(at, Tally.Ev(tally), ratio, n);
        }
    }

    private (int Start, double Share) Place(double chainageM)
    {
        var found = Array.BinarySearch(marksM, chainageM);
        var mark = Math.Clamp(found < 0 ? ~found - 1 : found, 0, marksM.Length - 2);
        return (mark * Width, Math.Clamp((chainageM - marksM[mark]) / (marksM[mark + 1] - marksM[mark]), 0, 1));
    }
}
