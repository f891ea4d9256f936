using System.Numerics;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Risk.Roads;

/// <summary>
/// The expected casualties a year on roads from one metre of pipe, anywhere in a box. Flowing traffic is convolved like anyone else.
/// Each road's queue forms at its nearest point, so it adds what a straight road would at that distance. It guides a search; a route
/// is judged by <see cref="TrafficEv"/>.
/// </summary>
internal sealed class TrafficField
{
    // A queue is followed out to where the transect has fallen to this share of its peak, in at most this many cells.
    private const double FadedShare = 0.005;
    private const int MostCells = 24;

    // The kernel is singular at zero, so the cell that holds the road takes its mean distance from it.
    private const double OwnCellDistance = 0.25;

    private readonly Kernel _kernel;
    private readonly int _radius;
    private readonly int _width;
    private readonly Raster _queues;
    private readonly float[] _oneRoad;
    private readonly Dictionary<Traffic, float[]> _stencils = [];

    private TrafficField(RiskCurve vehicle, Box bounds, double cellM)
    {
        _kernel = vehicle.Kernel;
        var reachM = vehicle.DistanceTo(FadedShare * vehicle.Peak);
        var queueCellM = Math.Max(cellM, reachM / MostCells);
        _radius = (int)Math.Ceiling(reachM / queueCellM);
        _width = (2 * _radius / Vector<float>.Count + 1) * Vector<float>.Count;
        _queues = new Raster(bounds.Grown((_radius + _width) * queueCellM), queueCellM);
        _oneRoad = new float[_queues.Values.Length];
    }

    /// <param name="roads">The lines of each road.</param>
    /// <param name="vehicle">The transect for people in vehicles.</param>
    /// <param name="bounds">The box.</param>
    /// <param name="cellM">The size of its cells.</param>
    public static Raster Of(IReadOnlyList<IReadOnlyList<TrafficLine>> roads, RiskCurve vehicle, Box bounds, double cellM)
    {
        if (vehicle.Peak == 0)
        {
            return new Raster(bounds, cellM);
        }

        var queues = new TrafficField(vehicle, bounds, cellM);
        List<Group> flowing = [];
        foreach (var road in roads)
        {
            var pieces = road.SelectMany(line => Pieces(line, queues._queues.CellM)).ToList();
            flowing.AddRange(pieces.Select(piece => new Group(piece.X, piece.Y, piece.FlowingPeople, 0)));
            queues.AddQueue(pieces);
        }

        var field = RiskField.Of(flowing, vehicle.Kernel, bounds, cellM);
        RiskField.AddInto(field, queues._queues);
        return field;
    }

    private static IEnumerable<Piece> Pieces(TrafficLine line, double longestM)
    {
        foreach (var leg in line.Legs)
        {
            var count = 1 + (int)(leg.At.LengthM / longestM);
            var lengthM = leg.At.LengthM / count;
            for (var i = 0; i < count; i++)
            {
                var (x, y) = line.Line.PointAt(leg.At.FromM + (i + 0.5) * lengthM);
                yield return new Piece(x, y, leg, lengthM * leg.Share * leg.Traffic.FlowingPerM);
            }
        }
    }

    /// <summary>A road has one queue, so each cell takes the most that any piece of the road gives it.</summary>
    private void AddQueue(List<Piece> pieces)
    {
        int west = int.MaxValue, south = int.MaxValue, east = 0, north = 0;
        foreach (var piece in pieces)
        {
            var (column, row) = _queues.CellOf(piece.X, piece.Y);
            column -= _radius;
            row -= _radius;
            if (column > 0 && row > 0 && column + _width < _queues.Columns && row + 2 * _radius + 1 < _queues.Rows)
            {
                Stamp(StencilOf(piece.Leg), row * _queues.Columns + column);
                west = Math.Min(west, column);
                east = Math.Max(east, column + _width);
                south = Math.Min(south, row);
                north = Math.Max(north, row + 2 * _radius);
            }
        }

        for (var row = south; row <= north; row++)
        {
            for (int cell = row * _queues.Columns + west, end = cell + east - west; cell < end; cell++)
            {
                _queues.Values[cell] += _oneRoad[cell];
                _oneRoad[cell] = 0;
            }
        }
    }

    private void Stamp(float[] stencil, int corner)
    {
        for (var row = 0; row <= 2 * _radius; row++)
        {
            for (var i = 0; i < _width; i += Vector<float>.Count)
            {
                var cells = _oneRoad.AsSpan(corner + row * _queues.Columns + i);
                Vector.MaxNative(new Vector<float>(cells), new Vector<float>(stencil, row * _width + i)).CopyTo(cells);
            }
        }
    }

    private float[] StencilOf(TrafficLeg leg)
    {
        if (_stencils.TryGetValue(leg.Traffic, out var stencil))
        {
            return stencil;
        }

        var byDistance = new double[_radius + 1];
        for (var cells = 0; cells <= _radius; cells++)
        {
            var offsetM = Math.Max(cells, OwnCellDistance) * _queues.CellM;
            byDistance[cells] = leg.QueueExcessPerM * 2 * _kernel.Along(offsetM, leg.Traffic.QueueM);
        }

        stencil = new float[(2 * _radius + 1) * _width];
        for (var i = 0; i < stencil.Length; i++)
        {
            var (row, column) = Math.DivRem(i, _width);
            var cells = Math.Sqrt((row - _radius) * (row - _radius) + (column - _radius) * (column - _radius));
            if (cells < _radius)
            {
                stencil[i] = (float)double.Lerp(byDistance[(int)cells], byDistance[(int)cells + 1], cells % 1);
            }
        }

        return _stencils[leg.Traffic] = stencil;
    }

    private readonly record struct Piece(double X, double Y, TrafficLeg Leg, double FlowingPeople);
}
