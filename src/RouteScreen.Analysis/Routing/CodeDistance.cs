using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// How deeply a place or a run lies inside the design code's distance from buildings: roughly from a raster, which guides the lattice,
/// and exactly, which settles a route. A building that is that near to one of the route's stops cannot be avoided, and is left out.
/// </summary>
internal sealed class CodeDistance
{
    /// <summary>The distance is kept with this much to spare, so that rounding a vertex cannot lose it.</summary>
    public const double SpareM = 2;

    // So many buildings together count as one place, and so much outline as one building.
    private const float BuildingsOfAFarm = 3;
    private const double OutlineOfABuildingM = 50;

    private readonly double _distanceM;

    // The edges, in pieces no longer than a cell, sorted by the cell that holds their middles.
    private readonly Raster _cells;
    private readonly int[] _starts;
    private readonly Segment[] _pieces;

    public CodeDistance(List<Segment> edges, double distanceM, Box bounds, double cellM, IReadOnlyList<Place> stops)
    {
        _distanceM = distanceM + SpareM;
        _cells = new Raster(bounds.Grown(_distanceM), Math.Max(_distanceM, cellM));
        var pieces = Avoidable(edges, cellM, [.. stops]);
        _starts = new int[_cells.Values.Length + 1];
        var cellOf = pieces.ConvertAll(piece => _cells.IndexOf((piece.X0 + piece.X1) / 2, (piece.Y0 + piece.Y1) / 2));
        cellOf.ForEach(cell => _starts[cell + 1]++);
        for (var cell = 1; cell < _starts.Length; cell++)
        {
            _starts[cell] += _starts[cell - 1];
        }

        _pieces = new Segment[pieces.Count];
        var next = _starts.ToArray();
        for (var i = 0; i < pieces.Count; i++)
        {
            _pieces[next[cellOf[i]]++] = pieces[i];
        }

        Depths = Rough(bounds, cellM);
        Weights = Crowding(bounds, cellM);
    }

    /// <summary>Some building was left out.</summary>
    public bool StopsInfringe { get; private set; }

    /// <summary>For each cell of the search; 0 outside the distance.</summary>
    public Raster Depths { get; }

    /// <summary>What a metre of depth counts as in each cell: about 1 beside a lone house, and more beside a village.</summary>
    public Raster Weights { get; }

    /// <summary>Exactly; 0 if the run keeps the distance.</summary>
    public double DeepestM(in Segment run)
    {
        var least = _distanceM * _distanceM;
        var reachM = _distanceM + Depths.CellM / 2;
        var box = Box.Of(run).Grown(reachM);
        var first = _cells.CellOf(box.West, box.South);
        var last = _cells.CellOf(box.East, box.North);
        var cellReachM = reachM + _cells.CellM / Math.Sqrt(2);
        for (var row = first.Row; row <= last.Row; row++)
        {
            for (var column = first.Column; column <= last.Column; column++)
            {
                var cell = row * _cells.Columns + column;
                if (_starts[cell] == _starts[cell + 1]
                    || run.DistanceSquared(_cells.XOf(column), _cells.YOf(row), out _) > cellReachM * cellReachM)
                {
                    continue;
                }

                foreach (ref readonly var piece in _pieces.AsSpan(_starts[cell].._starts[cell + 1]))
                {
                    least = double.MinNative(least, run.DistanceSquared(piece));
                }
            }
        }

        return _distanceM - Math.Sqrt(least);
    }

    private List<Segment> Avoidable(List<Segment> edges, double longestM, Place[] stops)
    {
        var pieces = new List<Segment>(edges.Count);
        foreach (var edge in edges)
        {
            var count = 1 + (int)(edge.Length / longestM);
            for (var i = 0; i < count; i++)
            {
                var (x0, y0) = edge.At((double)i / count);
                var (x1, y1) = edge.At((i + 1.0) / count);
                var piece = new Segment(x0, y0, x1, y1);
                if (IsBeside(piece, stops))
                {
                    StopsInfringe = true;
                }
                else
                {
                    pieces.Add(piece);
                }
            }
        }

        return pieces;
    }

    private bool IsBeside(in Segment piece, Place[] stops)
    {
        foreach (var stop in stops)
        {
            if (piece.DistanceSquared(stop.X, stop.Y, out _) < _distanceM * _distanceM)
            {
                return true;
            }
        }

        return false;
    }

    private Raster Crowding(Box bounds, double cellM)
    {
        var weights = new Raster(bounds, cellM);
        var reach = (int)(_distanceM / cellM);
        foreach (var piece in _pieces)
        {
            weights.Values[weights.IndexOf(piece.X0, piece.Y0)] += piece.Length > 0 ? (float)(piece.Length / OutlineOfABuildingM) : 1;
        }

        weights.Smooth(reach);
        var cells = (2 * reach + 1) * (2 * reach + 1);
        foreach (ref var weight in weights.Values.AsSpan())
        {
            weight = float.MaxNative(1, weight * cells / BuildingsOfAFarm);
        }

        return weights;
    }

    /// <summary>Each piece gives the four cells round it their exact depth, which then spreads outward.</summary>
    private Raster Rough(Box bounds, double cellM)
    {
        var depths = new Raster(bounds, cellM);
        foreach (var piece in _pieces)
        {
            var corner = depths.CellOf(piece.X0 - cellM / 2, piece.Y0 - cellM / 2);
            for (var row = corner.Row; row <= Math.Min(corner.Row + 1, depths.Rows - 1); row++)
            {
                for (var column = corner.Column; column <= Math.Min(corner.Column + 1, depths.Columns - 1); column++)
                {
                    var depthM = _distanceM - Math.Sqrt(piece.DistanceSquared(depths.XOf(column), depths.YOf(row), out _));
                    ref var value = ref depths.Values[row * depths.Columns + column];
                    value = float.MaxNative(value, (float)depthM);
                }
            }
        }

        depths.Spread();
        return depths;
    }
}
