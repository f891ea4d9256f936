using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk.Fn;

/// <summary>
/// Finds how little pipe needs a measure for every window to come down to a ratio to the criterion: one unbroken length, in whole
/// steps, for each run of overlapping windows that fail. It takes it that treating more never does harm.
/// </summary>
internal sealed class ShortestCure(FnProfile before, FnProfile treated, Judge judge, double targetRatio = 1)
{
    private readonly double[] _tally = new double[Math.Max(before.Width, treated.Width)];

    /// <summary>A run that the measure cannot cure is given whole.</summary>
    public List<Interval> Find(IReadOnlyList<FnWindow> windows)
    {
        List<Interval> failing = [.. windows.Where(window => window.Ratio > targetRatio).Select(window => window.At)];
        List<Interval> cures = [];
        for (var first = 0; first < failing.Count;)
        {
            var last = first;
            while (last + 1 < failing.Count && failing[last + 1].FromM < failing[last].ToM)
            {
                last++;
            }

            cures.Add(Cure(failing.GetRange(first, last - first + 1)) ?? new Interval(failing[first].FromM, failing[last].ToM));
            first = last + 1;
        }

        return Interval.Merge(cures);
    }

    private static int FirstTrue(int low, int high, Func<int, bool> holds)
    {
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private Interval? Cure(List<Interval> failing)
    {
        var stepM = before.StepM;
        var (first, last) = ((int)Math.Floor(failing[0].FromM / stepM), (int)Math.Ceiling(failing[^1].ToM / stepM));
        var hardest = 0;
        bool Cures(int from, int to)
        {
            // The window that failed last time is the likeliest to fail again.
            for (var tried = 0; tried < failing.Count; tried++, hardest = (hardest + 1) % failing.Count)
            {
                if (!Meets(failing[hardest], from * stepM, to * stepM))
                {
                    return false;
                }
            }

            return true;
        }

        if (!Cures(first, last))
        {
            return null;
        }

        // No cure starts later or ends sooner than these. In a long run the two ends share no window, and that is the answer.
        var latest = FirstTrue(first, last, from => !Cures(from + 1, last));
        var end = FirstTrue(first, last, to => Cures(first, to));
        var best = (From: latest, To: end);
        if (!Cures(latest, end))
        {
            best = (first, end);
            for (var start = first; start <= latest; start++)
            {
                while (end < last && !Cures(start, end))
                {
                    end++;
                }

                best = end - start < best.To - best.From ? (start, end) : best;
            }
        }

        return new Interval(best.From * stepM, best.To * stepM);
    }

    private bool Meets(Interval window, double fromM, double toM)
    {
        fromM = Math.Clamp(fromM, window.FromM, window.ToM);
        toM = Math.Clamp(toM, fromM, window.ToM);
        Array.Clear(_tally);
        before.AddTo(_tally, window.FromM, fromM);
        treated.AddTo(_tally, fromM, toM);
        before.AddTo(_tally, toM, window.ToM);
        return judge.IsWithin(_tally, targetRatio);
    }
}
