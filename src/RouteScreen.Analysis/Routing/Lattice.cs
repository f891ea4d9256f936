using System.Runtime.CompilerServices;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// Points on a square lattice, joined in many directions by runs that are each long enough to build, and measured once.
/// Any path through it whose bends are gentle enough is a buildable route.
/// </summary>
internal sealed class Lattice
{
    private const int LeastDirections = 32;

    private readonly int _columns;
    private readonly int _rows;
    private readonly int[] _nodeAt;
    private readonly Place _origin;

    // Each run is kept once, by the node that it leaves in the first half of the directions.
    private readonly Run[] _runs;
    private readonly int[] _neighbours;

    public Lattice(Ground ground, Journey journey, RoutingSettings settings, int mostNodes, CancellationToken cancel)
    {
        var bounds = journey.Bounds;
        SpacingM = Math.Max(settings.MinRunM / 6, Math.Sqrt(bounds.Width * bounds.Height / mostNodes));
        var moves = Moves(settings, SpacingM);
        Headings = [.. moves.Select(move => Math.Atan2(move.Rows, move.Columns))];
        LongestRunM = SpacingM * moves.Max(move => double.Hypot(move.Columns, move.Rows));
        _origin = new Place(bounds.West, bounds.South);
        _columns = (int)(bounds.Width / SpacingM) + 1;
        _rows = (int)(bounds.Height / SpacingM) + 1;
        _nodeAt = new int[_columns * _rows];
        List<int> cells = [];
        for (var cell = 0; cell < _nodeAt.Length; cell++)
        {
            var place = PlaceOf(cell);
            _nodeAt[cell] = journey.CanReach(place) && ground.Barriers.Test(place.To(place)).Blocker is null ? cells.Count : -1;
            if (_nodeAt[cell] >= 0)
            {
                cells.Add(cell);
            }
        }

        Places = [.. cells.Select(PlaceOf)];
        var half = moves.Length / 2;
        (_runs, _neighbours) = (new Run[cells.Count * half], new int[cells.Count * moves.Length]);
        Parallel.For(0, cells.Count, new ParallelOptions { CancellationToken = cancel }, node =>
        {
            for (var d = 0; d < moves.Length; d++)
            {
                var other = _neighbours[node * moves.Length + d] =
                    NodeAt(cells[node] % _columns + moves[d].Columns, cells[node] / _columns + moves[d].Rows);
                if (d < half)
                {
                    _runs[node * half + d] = other < 0 ? Run.Blocked : ground.Measure(Places[node].To(Places[other]));
                }
            }
        });
    }

    public double SpacingM { get; }

    public double LongestRunM { get; }

    public Place[] Places { get; }

    /// <summary>Each direction's angle, anticlockwise from east. The second half are the first half reversed.</summary>
    public double[] Headings { get; }

    /// <summary>The node that a direction leads to, or -1.</summary>
    public int Neighbour(int node, int direction) => _neighbours[node * Headings.Length + direction];

    public int RunCount => Places.Length * Headings.Length;

    /// <summary>Fills in the price of every run, by node and direction; infinite where it is blocked. Returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Price(Prices prices, float[] costs)
    {
        var (directions, half) = (Headings.Length, Headings.Length / 2);
        costs.AsSpan(0, RunCount).Fill(float.PositiveInfinity);
        var least = float.MaxValue;
        var surcharges = prices.Surcharge is { } raster ? Array.ConvertAll(Places, place => raster.At(place.X, place.Y)) : null;
        for (var node = 0; node < Places.Length; node++)
        {
            for (var d = 0; d < half; d++)
            {
                if (!_runs[node * half + d].IsBlocked && _neighbours[node * directions + d] is var other)
                {
                    var share = surcharges is null ? 0 : (surcharges[node] + surcharges[other]) / 2;
                    var cost = (float)(prices.Of(_runs[node * half + d]) * (1 + share) / prices.UnitM);
                    costs[node * directions + d] = cost;
                    costs[other * directions + d + half] = cost;
                    least = float.MinNative(least, cost);
                }
            }
        }

        return least;
    }

    /// <summary>The nodes whose distance from a place is between two bounds.</summary>
    public IEnumerable<int> NodesRound(Place place, double leastM, double mostM)
    {
        var west = (int)((place.X - mostM - _origin.X) / SpacingM);
        var south = (int)((place.Y - mostM - _origin.Y) / SpacingM);
        var span = (int)(2 * mostM / SpacingM) + 2;
        return Enumerable.Range(0, span * span).Select(i => NodeAt(west + i % span, south + i / span))
            .Where(node => node >= 0 && Places[node].DistanceTo(place) is var distanceM && distanceM >= leastM && distanceM <= mostM);
    }

    /// <summary>For each of many even directions, the shortest step of the lattice that points that way and is a long enough run.</summary>
    private static (int Columns, int Rows)[] Moves(RoutingSettings settings, double spacingM)
    {
        var half = Math.Max(LeastDirections / 2, (int)Math.Ceiling(180 / (0.6 * settings.MaxBendDeg)));
        var least = Math.Max(settings.MinRunM / spacingM * (1 + 1e-9), 2);
        var reach = (int)(least + half / 2.0) + 2;
        var steps = (from rows in Enumerable.Range(-reach, 2 * reach + 1)
                     from columns in Enumerable.Range(-reach, 2 * reach + 1)
                     where double.Hypot(columns, rows) >= least
                     orderby double.Hypot(columns, rows)
                     select (Columns: columns, Rows: rows)).ToList();
        var first = Enumerable.Range(0, half)
            .Select(d => steps.First(step => Math.Abs(Math.Atan2(step.Rows, step.Columns) - Math.PI * d / half) <= 0.33 * Math.PI / half))
            .ToList();
        return [.. first, .. first.Select(step => (-step.Columns, -step.Rows))];
    }

    private Place PlaceOf(int cell) => new(_origin.X + cell % _columns * SpacingM, _origin.Y + cell / _columns * SpacingM);

    private int NodeAt(int column, int row) =>
        column >= 0 && column < _columns && row >= 0 && row < _rows ? _nodeAt[row * _columns + column] : -1;
}
