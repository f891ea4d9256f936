namespace RouteScreen.Geometry.Routes;

/// <summary>A quantity along a route: people, buildings or expected casualties.</summary>
internal readonly record struct Load(double FromM, double ToM, double Amount)
{
    public static Load At(double chainageM, double amount) => new(chainageM, chainageM, amount);
}

internal readonly record struct Window(double FromM, double ToM, double Sum);

/// <summary>
/// The exact sum over a window that slides continuously inside a route, or over the whole route if that is shorter.
/// A whole load counts in full in every window that touches it, ends included. A spread load counts by its share inside.
/// </summary>
internal sealed class RollingWindow
{
    // Absorbs the rounding in (x - window) + window.
    private const double Grace = 1e-7;

    private readonly double _lastStart;
    private readonly double[] _starts;
    private readonly Running _begun;
    private readonly Running _ended;

    // The spread loads' running total is linear between knots.
    private readonly double[] _knots;
    private readonly double[] _totals;

    public RollingWindow(double routeLengthM, double windowM, IReadOnlyList<Load> whole, IReadOnlyList<Load>? spread = null)
    {
        WindowM = Math.Min(windowM, routeLengthM);
        _lastStart = routeLengthM - WindowM;
        List<Load> wholes = [], spreads = new(spread?.Count ?? 0);
        for (var i = 0; i < whole.Count + (spread?.Count ?? 0); i++)
        {
            var load = i < whole.Count ? whole[i] : spread![i - whole.Count];
            (i < whole.Count || load.ToM <= load.FromM ? wholes : spreads).Add(load);
        }

        _begun = new Running(wholes, atEnd: false);
        _ended = new Running(wholes, atEnd: true);
        (_knots, _totals) = Accumulate(spreads);

        // The sum changes course only where an end of the window meets an end of a load.
        _starts = Merged(Merged([0, _lastStart], Merged(_ended.Places, _knots)), Merged(_begun.Places, _knots), -WindowM);
        _starts = _starts[CountBelow(_starts, 0)..CountBelow(_starts, Math.BitIncrement(_lastStart))];
    }

    public double WindowM { get; }

    /// <summary>The window that starts at a chainage, slid back inside the route if need be.</summary>
    public Window From(double startM)
    {
        startM = Math.Clamp(startM, 0, _lastStart);
        return new Window(startM, startM + WindowM, WholeIn(startM) + SpreadIn(startM));
    }

    /// <summary>
    /// The window with the greatest sum, among those that touch a stretch if one is given. Of a run of equals, the middle one.
    /// </summary>
    public Window Worst(Interval? touching = null)
    {
        var (from, to) = touching is { } stretch ? (stretch.FromM - WindowM, stretch.ToM) : (0, _lastStart);
        var best = From(from);
        var lastEqual = best.FromM;
        var level = true;
        for (var i = CountBelow(_starts, from); i <= _starts.Length; i++)
        {
            var last = i == _starts.Length || _starts[i] > to;
            var next = From(last ? to : _starts[i]);
            if (next.Sum > best.Sum * (1 + 1e-12))
            {
                (best, level) = (next, true);
            }

            level &= next.Sum >= best.Sum * (1 - 1e-12);
            lastEqual = level ? next.FromM : lastEqual;
            if (last)
            {
                break;
            }
        }

        var middle = From((best.FromM + lastEqual) / 2);
        return middle.Sum >= best.Sum * (1 - 1e-12) ? middle : best;
    }

    /// <summary>The union of the windows whose sum is at least the limit.</summary>
    public List<Interval> Reaching(double limit) => Union(limit, limit * (1 - 1e-12));

    /// <summary>The union of the windows whose sum is more than the limit.</summary>
    public List<Interval> Exceeding(double limit) => Union(limit, Math.BitIncrement(limit * (1 + 1e-12)));

    private List<Interval> Union(double limit, double least)
    {
        List<Interval> found = [];
        for (var i = 0; i < _starts.Length; i++)
        {
            double a = _starts[i], b = _starts[Math.Min(i + 1, _starts.Length - 1)];
            double spreadA = SpreadIn(a), whole = WholeIn((a + b) / 2), atA = whole + spreadA, atB = whole + SpreadIn(b);
            if (WholeIn(a) + spreadA >= least)
            {
                found.Add(new Interval(a, a + WindowM));
            }

            if (atA >= least || atB >= least)
            {
                var crossing = Math.Clamp(a + (b - a) * (limit - atA) / (atB - atA), a, b);
                found.Add(new Interval(atA >= least ? a : crossing, (atB >= least ? b : crossing) + WindowM));
            }
        }

        return Interval.Merge(found);
    }

    private double WholeIn(double start) => Math.Max(0, _begun.Before(start + WindowM + Grace) - _ended.Before(start - Grace));

    private double SpreadIn(double start) => Math.Max(0, SpreadBefore(start + WindowM) - SpreadBefore(start));

    private double SpreadBefore(double place)
    {
        var i = CountBelow(_knots, place);
        return i == 0 ? 0 : i == _knots.Length ? _totals[^1]
            : double.Lerp(_totals[i - 1], _totals[i], (place - _knots[i - 1]) / (_knots[i] - _knots[i - 1]));
    }

    private static (double[] Knots, double[] Totals) Accumulate(List<Load> loads)
    {
        double[] places = new double[2 * loads.Count], steps = new double[2 * loads.Count];
        for (var i = 0; i < loads.Count; i++)
        {
            var rate = loads[i].Amount / (loads[i].ToM - loads[i].FromM);
            (places[2 * i], steps[2 * i], places[2 * i + 1], steps[2 * i + 1]) = (loads[i].FromM, rate, loads[i].ToM, -rate);
        }

        // The knots and their totals are written over the places and steps, which they never overtake.
        Sort(places, steps);
        double perMetre = 0, total = 0;
        var knots = 0;
        for (var i = 0; i < places.Length; i++)
        {
            var step = steps[i];
            if (knots == 0 || places[i] > places[knots - 1])
            {
                total += knots == 0 ? 0 : Math.Max(0, perMetre) * (places[i] - places[knots - 1]);
                (places[knots], steps[knots]) = (places[i], total);
                knots++;
            }

            perMetre += step;
        }

        return (places[..knots], steps[..knots]);
    }

    /// <summary>Loads nearly always come in order already.</summary>
    private static void Sort(double[] places, double[] amounts)
    {
        for (var i = 1; i < places.Length; i++)
        {
            if (places[i] < places[i - 1])
            {
                Array.Sort(places, amounts);
                return;
            }
        }
    }

    /// <summary>Two ascending lists as one with no repeats, the second moved along first.</summary>
    private static double[] Merged(double[] one, double[] other, double shift = 0)
    {
        var merged = new double[one.Length + other.Length];
        var count = 0;
        for (int i = 0, j = 0; i + j < merged.Length;)
        {
            var next = j == other.Length || (i < one.Length && one[i] <= other[j] + shift) ? one[i++] : other[j++] + shift;
            if (count == 0 || next > merged[count - 1])
            {
                merged[count++] = next;
            }
        }

        return count == merged.Length ? merged : merged[..count];
    }

    private static int CountBelow(double[] sorted, double value)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Amounts in order of place, with their running total.</summary>
    private sealed class Running
    {
        private readonly double[] _totals;

        public Running(List<Load> loads, bool atEnd)
        {
            (Places, _totals) = (new double[loads.Count], new double[loads.Count]);
            for (var i = 0; i < loads.Count; i++)
            {
                (Places[i], _totals[i]) = (atEnd ? loads[i].ToM : loads[i].FromM, loads[i].Amount);
            }

            Sort(Places, _totals);
            for (var i = 1; i < _totals.Length; i++)
            {
                _totals[i] += _totals[i - 1];
            }
        }

        public double[] Places { get; }

        public double Before(double place) => CountBelow(Places, place) is > 0 and var count ? _totals[count - 1] : 0;
    }
}
