using System.Runtime.CompilerServices;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry.People;

/// <summary>Millions of points sorted into square cells, so that those in a row of cells lie side by side.</summary>
internal sealed class PointGrid
{
    private const double PointsPerCell = 8;
    private const double LeastCellM = 100;

    private readonly int[] _order;
    private readonly int[] _cellStarts;
    private readonly Box _bounds;
    private readonly double _cellM;
    private readonly int _columns;
    private readonly int _rows;

    public PointGrid(double[] x, double[] y)
    {
        _bounds = x.Length == 0 ? default : BoundsOf(x, y);
        var cells = Math.Max(1, x.Length / PointsPerCell);
        var evenM = Math.Sqrt(_bounds.Width * _bounds.Height / cells);
        _cellM = Math.Max(LeastCellM, Math.Max(evenM, (_bounds.Width + _bounds.Height) / cells));
        (_columns, _rows) = ((int)(_bounds.Width / _cellM) + 1, (int)(_bounds.Height / _cellM) + 1);
        _cellStarts = new int[_columns * _rows + 1];
        _order = new int[x.Length];
        Sort(x, y);
    }

    /// <summary>Receives the positions, in the original arrays, of a run of points.</summary>
    public delegate void Visitor(ReadOnlySpan<int> points);

    /// <summary>Visits a superset of the points in a box, each once.</summary>
    public void Visit(in Box box, Visitor visit)
    {
        if (box.DistanceSquared(_bounds) == 0)
        {
            Visit(Column(box.West), Row(box.South), Column(box.East) + 1, Row(box.North) + 1, visit);
        }
    }

    /// <summary>Visits a superset of the points within a distance of a line, each once.</summary>
    public void Visit(Centreline line, double distanceM, Visitor visit)
    {
        var box = line.Bounds.Grown(distanceM);
        Descend(Column(box.West), Row(box.South), Column(box.East) + 1, Row(box.North) + 1);

        void Descend(int west, int south, int east, int north)
        {
            var block = new Box(west * _cellM, south * _cellM, east * _cellM, north * _cellM);
            var radius = block.Radius;
            if (line.Nearest(_bounds.West + block.CentreX, _bounds.South + block.CentreY, distanceM + radius) is not { } near)
            {
                return;
            }

            if (near.DistanceM + radius <= distanceM * 1.05 || (east - west == 1 && north - south == 1))
            {
                Visit(west, south, east, north, visit);
            }
            else if (east - west >= north - south)
            {
                Descend(west, south, (west + east) / 2, north);
                Descend((west + east) / 2, south, east, north);
            }
            else
            {
                Descend(west, south, east, (south + north) / 2);
                Descend(west, (south + north) / 2, east, north);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Box BoundsOf(double[] x, double[] y)
    {
        var bounds = Box.Empty;
        for (var i = 0; i < x.Length; i++)
        {
            bounds = bounds.Including(new Box(x[i], y[i], x[i], y[i]));
        }

        return bounds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(double[] x, double[] y)
    {
        var cells = GC.AllocateUninitializedArray<int>(x.Length);
        for (var i = 0; i < x.Length; i++)
        {
            _cellStarts[cells[i] = Row(y[i]) * _columns + Column(x[i])]++;
        }

        for (var cell = 1; cell < _cellStarts.Length; cell++)
        {
            _cellStarts[cell] += _cellStarts[cell - 1];
        }

        for (var i = x.Length - 1; i >= 0; i--)
        {
            _order[--_cellStarts[cells[i]]] = i;
        }
    }

    private int Column(double x) => Math.Clamp((int)((x - _bounds.West) / _cellM), 0, _columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - _bounds.South) / _cellM), 0, _rows - 1);

    private void Visit(int west, int south, int east, int north, Visitor visit)
    {
        for (var row = south; row < north; row++)
        {
            visit(_order.AsSpan(_cellStarts[row * _columns + west].._cellStarts[row * _columns + east]));
        }
    }
}
