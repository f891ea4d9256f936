using System.Buffers;
using System.Runtime.CompilerServices;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// The cheapest buildable path through a lattice at one set of prices, in typical metres. A search back from each stop, blind to bends,
/// gives every node a floor on what is left; A* then runs over nodes and headings, so that bends are limited and paid for.
/// </summary>
internal sealed class LatticeSearch : IDisposable
{
    // Slightly overstating what is left spares the search the thousands of paths that differ only by a bend.
    private const float Haste = 1.015f;

    // A smaller change of direction is no bend.
    private const double StraightCosine = 0.99999;

    private readonly Lattice _lattice;
    private readonly Ground _ground;
    private readonly Journey _journey;
    private readonly RoutingSettings _settings;
    private readonly Prices _prices;
    private readonly float[] _costs;
    private readonly float _cheapest;
    private readonly double _leastCosine;

    // For each stop, the price of the run between it and each node near it.
    private readonly Dictionary<int, float>[] _links;

    // For each leg, the floor from each node to the journey's end.
    private readonly float[][] _floors;

    private readonly List<Label> _labels = [];
    private readonly Dictionary<long, float> _best = [];
    private readonly PriorityQueue<int, float> _open = new();

    public LatticeSearch(Lattice lattice, Ground ground, Journey journey, RoutingSettings settings, Prices prices)
    {
        _lattice = lattice;
        _ground = ground;
        _journey = journey;
        _settings = settings;
        _prices = prices;
        _costs = ArrayPool<float>.Shared.Rent(lattice.RunCount);
        _cheapest = lattice.Price(prices, _costs);
        _leastCosine = Math.Cos(double.DegreesToRadians(settings.MaxBendDeg));
        _links = [.. journey.Stops.Select(stop => lattice.NodesRound(stop, settings.MinRunM, 2 * lattice.LongestRunM)
            .Select(node => (Node: node, Cost: Price(stop, lattice.Places[node])))
            .Where(link => float.IsFinite(link.Cost))
            .ToDictionary())];
        _floors = new float[journey.Stops.Count - 1][];
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(_costs);

    /// <summary>Null if there is none.</summary>
    public List<Place>? Run(CancellationToken cancel)
    {
        var stops = _journey.Stops;
        var fromStop = new float[stops.Count];
        for (var leg = stops.Count - 2; leg >= 0; leg--)
        {
            var floors = _floors[leg] = Floors(_links[leg + 1], fromStop[leg + 1]);
            fromStop[leg] = _links[leg].Select(link => link.Value + floors[link.Key])
                .Append(Price(stops[leg], stops[leg + 1]) + fromStop[leg + 1])
                .Min();
        }

        _labels.Add(new Label(stops[0], 0, -1, 0, -1, 0));
        _open.Enqueue(0, 0);
        while (_open.TryDequeue(out var index, out _))
        {
            cancel.ThrowIfCancellationRequested();
            var at = _labels[index];
            if (at.Leg == stops.Count - 1)
            {
                return Trace(index);
            }

            if (index > 0 && _best[at.Key] < at.Cost)
            {
                continue;
            }

            if (at.Node < 0)
            {
                Offer(index, stops[at.Leg + 1], at.Leg + 1, -1, Price(at.Place, stops[at.Leg + 1]), fromStop[at.Leg + 1]);
                foreach (var (node, cost) in _links[at.Leg])
                {
                    Offer(index, _lattice.Places[node], at.Leg, node, cost, _floors[at.Leg][node]);
                }

                continue;
            }

            if (_links[at.Leg + 1].TryGetValue(at.Node, out var last))
            {
                Offer(index, stops[at.Leg + 1], at.Leg + 1, -1, last, fromStop[at.Leg + 1]);
            }

            var directions = _lattice.Headings.Length;
            var turn = Math.Min((int)(_settings.MaxBendDeg / 360 * directions) + 2, (directions - 1) / 2);
            for (var step = -turn; step <= turn; step++)
            {
                var d = ((int)(at.Key % directions) + step + directions) % directions;
                if (_costs[at.Node * directions + d] is var cost && float.IsFinite(cost) && _lattice.Neighbour(at.Node, d) is var node)
                {
                    Offer(index, _lattice.Places[node], at.Leg, node, cost, _floors[at.Leg][node], d);
                }
            }
        }

        return null;
    }

    private float Price(Place from, Place to) => (float)(_ground.Price(from.To(to), _prices) / _prices.UnitM);

    private void Offer(int parent, Place place, int leg, int node, float cost, float floor, int? direction = null)
    {
        var from = _labels[parent];
        var before = from.Parent >= 0 ? _labels[from.Parent].Place : _journey.Before;
        var cosine = before is { } known ? from.Place.BendCosine(known, place) : 1;
        var arrives = leg == _journey.Stops.Count - 1;
        if (!float.IsFinite(cost + floor)
            || cosine < _leastCosine
            || (arrives && _journey.After is { } after && place.BendCosine(from.Place, after) < _leastCosine))
        {
            return;
        }

        var directions = _lattice.Headings.Length;
        direction ??=
            ((int)Math.Round(Math.Atan2(place.Y - from.Place.Y, place.X - from.Place.X) / Math.Tau * directions) + directions) % directions;
        var key = ((long)leg * (_lattice.Places.Length + 1) + node + 1) * directions + direction.Value;
        cost += from.Cost + (cosine < StraightCosine ? (float)_settings.BendCostM : 0);
        if (cost < _best.GetValueOrDefault(key, float.PositiveInfinity))
        {
            _best[key] = cost;
            _open.Enqueue(_labels.Count, cost + Haste * floor);
            _labels.Add(new Label(place, leg, node, key, parent, cost));
        }
    }

    /// <summary>
    /// Dijkstra's search outward from the nodes round a stop. No run is cheaper than the cheapest, so nodes whose floors differ by less
    /// cannot improve each other, and can wait in one bucket instead of a heap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Floors(Dictionary<int, float> links, float beyond)
    {
        var floors = new float[_lattice.Places.Length];
        Array.Fill(floors, float.PositiveInfinity);
        var buckets = new Dictionary<long, List<int>>();
        var waiting = new PriorityQueue<long, long>();
        foreach (var (node, cost) in links)
        {
            Lower(node, cost + beyond);
        }

        var (directions, settled) = (_lattice.Headings.Length, new bool[floors.Length]);
        while (waiting.TryDequeue(out var key, out _) && buckets.Remove(key, out var bucket))
        {
            foreach (var node in bucket)
            {
                var cost = floors[node];
                for (var d = 0; d < directions && !settled[node]; d++)
                {
                    var next = cost + _costs[node * directions + d];
                    if (next < float.PositiveInfinity && _lattice.Neighbour(node, d) is var other && next < floors[other])
                    {
                        Lower(other, next);
                    }
                }

                settled[node] = true;
            }
        }

        return floors;

        void Lower(int node, float floor)
        {
            var (before, key) = ((long)(floors[node] / _cheapest), (long)(floor / _cheapest));
            floors[node] = floor;
            if (key != before)
            {
                if (!buckets.TryGetValue(key, out var bucket))
                {
                    buckets[key] = bucket = [];
                    waiting.Enqueue(key, key);
                }

                bucket.Add(node);
            }
        }
    }

    private List<Place> Trace(int index)
    {
        List<Place> path = [];
        for (; index >= 0; index = _labels[index].Parent)
        {
            path.Add(_labels[index].Place);
        }

        path.Reverse();
        return path;
    }

    /// <summary>One way of reaching a node, or a stop if the node is -1. Its key ends in the direction it came from.</summary>
    private readonly record struct Label(Place Place, int Leg, int Node, long Key, int Parent, float Cost);
}
