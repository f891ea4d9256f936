namespace RouteScreen.Geometry.Routes;

/// <summary>The windows of one length that fit in a span of chainage, at even steps from the first to the last.</summary>
internal sealed record WindowGrid
{
    public WindowGrid(Interval span, double windowM, double longestStepM)
    {
        WindowM = Math.Min(windowM, span.LengthM);
        FirstM = span.FromM;
        Count = (int)Math.Ceiling((span.LengthM - WindowM) / longestStepM - 1e-9) + 1;
        StepM = Count > 1 ? (span.LengthM - WindowM) / (Count - 1) : longestStepM;
    }

    public double WindowM { get; }

    public double FirstM { get; }

    public double StepM { get; }

    public int Count { get; }

    public double StartOf(double place) => FirstM + place * StepM;

    /// <summary>The place in the grid of the window that starts at a chainage. It need not be whole.</summary>
    public double PlaceOf(double startM) => Math.Clamp((startM - FirstM) / StepM, 0, Count - 1);
}

/// <summary>
/// A smooth quantity summed over each window of a grid, and taken as linear between them. Only the run that is not zero is kept,
/// so every site and road can have its own. <see cref="RollingWindow"/> is for things that are counted whole.
/// </summary>
internal sealed class WindowSums
{
    // Sums that differ by less than this share are level.
    private const double Rounding = 1e-9;

    private readonly int _first;
    private readonly double[] _sums;

    /// <param name="grid">The windows.</param>
    /// <param name="sums">One for each of them.</param>
    public WindowSums(WindowGrid grid, ReadOnlySpan<double> sums)
    {
        Grid = grid;
        _first = Math.Max(0, sums.IndexOfAnyExcept(0.0));
        _sums = sums[_first..(sums.LastIndexOfAnyExcept(0.0) + 1)].ToArray();
    }

    public WindowGrid Grid { get; }

    public double Peak => _sums.Length == 0 ? 0 : _sums.Max();

    private double this[int place] => place >= _first && place < _first + _sums.Length ? _sums[place - _first] : 0;

    /// <summary>The total of some sums on one grid, each times a factor.</summary>
    public static WindowSums Total(WindowGrid grid, IEnumerable<(WindowSums Sums, double Factor)> terms)
    {
        var total = new double[grid.Count];
        foreach (var (term, factor) in terms)
        {
            for (var i = 0; i < term._sums.Length; i++)
            {
                total[term._first + i] += factor * term._sums[i];
            }
        }

        return new WindowSums(grid, total);
    }

    /// <summary>The window that starts at a chainage, slid back inside the grid if need be.</summary>
    public Window From(double startM)
    {
        var place = Grid.PlaceOf(startM);
        var before = (int)place;
        return At(place, double.Lerp(this[before], this[before + 1], place - before));
    }

    /// <summary>The window with the greatest sum, of those that start in a stretch if one is given. Of equals, the middle one.</summary>
    public Window Worst(Interval? starting = null)
    {
        var first = starting is { } from ? (int)Math.Ceiling(Grid.PlaceOf(from.FromM) - Rounding) : 0;
        var last = starting is { } to ? (int)(Grid.PlaceOf(to.ToM) + Rounding) : Grid.Count - 1;
        if (first > last)
        {
            return From(starting.GetValueOrDefault().MiddleM);
        }

        var best = first;
        for (var i = Math.Max(first, _first); i <= Math.Min(last, _first + _sums.Length); i++)
        {
            best = this[i] > this[best] * (1 + Rounding) ? i : best;
        }

        var lastLevel = best;
        while (lastLevel < last && this[lastLevel + 1] >= this[best] * (1 - Rounding))
        {
            lastLevel++;
        }

        return At((best + lastLevel) / 2.0, this[best]);
    }

    /// <summary>The worst of the windows that overlap a stretch.</summary>
    public Window WorstTouching(Interval stretch) => Worst(stretch with { FromM = stretch.FromM - Grid.WindowM });

    /// <summary>The worst of the windows that lie inside a stretch.</summary>
    public Window WorstInside(Interval stretch) => Worst(stretch with { ToM = Math.Max(stretch.FromM, stretch.ToM - Grid.WindowM) });

    /// <summary>The union of the windows whose sum is at least a limit, which is above zero.</summary>
    public List<Interval> Reaching(double limit) =>
        Interval.Merge(StartsReaching(limit).Select(starts => starts with { ToM = starts.ToM + Grid.WindowM }));

    /// <summary>The middles of those windows. The first and last windows also stand for the ends of the span.</summary>
    public List<Interval> MiddlesReaching(double limit)
    {
        var halfM = Grid.WindowM / 2;
        var lastM = Grid.StartOf(Grid.Count - 1);
        return StartsReaching(limit).ConvertAll(starts => new Interval(
            starts.FromM + (starts.FromM <= Grid.FirstM ? 0 : halfM),
            starts.ToM + (starts.ToM >= lastM ? Grid.WindowM : halfM)));
    }

    private List<Interval> StartsReaching(double limit)
    {
        List<Interval> runs = [];
        var least = limit * (1 - Rounding);
        for (var i = _first; i < _first + _sums.Length; i++)
        {
            if (this[i] < least)
            {
                continue;
            }

            var from = i == 0 ? 0 : i - ShareAbove(this[i], this[i - 1], limit);
            while (this[i + 1] >= least)
            {
                i++;
            }

            var to = i == Grid.Count - 1 ? i : i + ShareAbove(this[i], this[i + 1], limit);
            runs.Add(new Interval(Grid.StartOf(from), Grid.StartOf(to)));
        }

        return runs;
    }

    /// <summary>How far a straight line from a sum over the limit to one under it stays over.</summary>
    private static double ShareAbove(double over, double under, double limit) => Math.Clamp((over - limit) / (over - under), 0, 1);

    private Window At(double place, double sum) => new(Grid.StartOf(place), Grid.StartOf(place) + Grid.WindowM, sum);
}
