namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Frees a path from its lattice. It drops each bend that does not pay for itself and nudges the rest, by ever smaller steps,
/// keeping a change only if the route is cheaper, still buildable, and not newly too long.
/// </summary>
internal sealed class Straightener(Ground ground, Journey journey, RoutingSettings settings, Prices prices)
{
    private const double SmallestStepM = 4;
    private const int MostPasses = 6;

    // A bend is left out as far ahead as this many at once, since dropping one alone often makes its neighbours too sharp.
    private const int MostDropped = 12;

    private static readonly (double X, double Y)[] Nudges =
        [.. Enumerable.Range(0, 8).Select(i => (Math.Cos(i * Math.PI / 4), Math.Sin(i * Math.PI / 4)))];

    private readonly double _leastCosine = Math.Cos(double.DegreesToRadians(settings.MaxBendDeg)) - 1e-12;
    private List<Place> _path = [];

    // The price of the run that ends at each vertex.
    private List<double> _prices = [];
    private double _lengthM;

    public List<Place> Straighten(List<Place> path, double stepM)
    {
        (_path, _lengthM) = ([.. path], Journey.StraightThrough(path));
        _prices = [0, .. path.Zip(path.Skip(1), Price)];
        var stops = journey.Stops.Select(stop => _path.IndexOf(stop)).ToList();
        for (var leg = stops.Count - 2; leg >= 0; leg--)
        {
            _ = stops[leg + 1] > stops[leg] + 1 && Replace(stops[leg], stops[leg + 1], null);
        }

        for (; stepM >= SmallestStepM; stepM /= 2)
        {
            for (var pass = 0; pass < MostPasses && (Drop() | Nudge(stepM)); pass++)
            {
            }
        }

        return _path;
    }

    private double Price(Place from, Place to) => ground.Price(from.To(to), prices);

    private bool IsStop(int i) => journey.Stops.Contains(_path[i]);

    private bool Drop()
    {
        var count = _path.Count;
        for (var i = 0; i < _path.Count - 2; i++)
        {
            for (var to = i + 2; to < _path.Count && to <= i + MostDropped && !IsStop(to - 1); to++)
            {
                // Failing that, two bends close together may do as one between them.
                var between = new Place((_path[i + 1].X + _path[to - 1].X) / 2, (_path[i + 1].Y + _path[to - 1].Y) / 2);
                if (Replace(i, to, null) || (to == i + 3 && Replace(i, to, between)))
                {
                    to = i + 1;
                }
            }
        }

        return _path.Count < count;
    }

    private bool Nudge(double stepM)
    {
        var moved = false;
        for (var i = 1; i < _path.Count - 1; i++)
        {
            foreach (var (x, y) in IsStop(i) ? [] : Nudges)
            {
                moved |= Replace(i - 1, i + 1, new Place(Math.Round(_path[i].X + x * stepM, 1), Math.Round(_path[i].Y + y * stepM, 1)));
            }
        }

        return moved;
    }

    /// <summary>Tries one vertex, or none, in place of those between two.</summary>
    private bool Replace(int from, int to, Place? through)
    {
        var (a, b) = (_path[from], _path[to]);
        var (next, last) = (through ?? b, through ?? a);
        if (!IsGentle(from > 0 ? _path[from - 1] : journey.Before, a, next)
            || !IsGentle(last, b, to + 1 < _path.Count ? _path[to + 1] : journey.After)
            || (through is { } middle && !IsGentle(a, middle, b))
            || (Math.Min(a.DistanceTo(next), last.DistanceTo(b)) < settings.MinRunM
                && (through is not null || !IsStop(from) || !IsStop(to))))
        {
            return false;
        }

        double lengthM = _lengthM + a.DistanceTo(next) + (through is null ? 0 : last.DistanceTo(b)), old = 0;
        for (var i = from + 1; i <= to; i++)
        {
            (lengthM, old) = (lengthM - _path[i - 1].DistanceTo(_path[i]), old + _prices[i]);
        }

        var worth = old * (1 - 1e-6) + (to - from - (through is null ? 1 : 2)) * (settings.BendCostM + 0.1) * prices.UnitM;
        var first = lengthM > journey.LongestM && _lengthM <= journey.LongestM ? double.PositiveInfinity : Price(a, next);
        var second = through is null || first >= worth ? 0 : Price(last, b);
        if (first + second >= worth)
        {
            return false;
        }

        _path.RemoveRange(from + 1, to - from - 1);
        _prices.RemoveRange(from + 1, to - from);
        _path.InsertRange(from + 1, through is null ? [] : [next]);
        _prices.InsertRange(from + 1, through is null ? [first] : [first, second]);
        _lengthM = lengthM;
        return true;
    }

    private bool IsGentle(Place? before, Place at, Place? after) =>
        before is not { } a || after is not { } b || at.BendCosine(a, b) >= _leastCosine;
}
