using System.Runtime.CompilerServices;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>
/// Roughly how far any place is from some routes, as rings of square cells: ring 0 holds the routes, ring 1 touches it, and so on.
/// It covers the square that a map of the whole of the routes can show.
/// </summary>
internal sealed class Nearness
{
    private const int CellsAcross = 400;

    /// <summary>The ring of everything outside the square.</summary>
    public const int Outside = CellsAcross;

    // A report's map leaves a margin round the routes, and is at most as tall as it is wide.
    private const double MarginShare = 0.15;

    private readonly int[] _rings = new int[CellsAcross * CellsAcross];
    private readonly Box _square;
    private readonly double _cellsPerMetre;

    public Nearness(IReadOnlyList<Centreline> lines, double leastMarginM)
    {
        var bounds = lines.Aggregate(Box.Empty, (all, line) => all.Including(line.Bounds));
        var sideM = Math.Max(bounds.Width, bounds.Height);
        MarginM = Math.Max(leastMarginM, MarginShare * sideM);
        var halfM = sideM / 2 + MarginM;
        _square = new Box(bounds.CentreX, bounds.CentreY, bounds.CentreX, bounds.CentreY).Grown(halfM);
        CellM = 2 * halfM / CellsAcross;
        _cellsPerMetre = 1 / CellM;

        Array.Fill(_rings, Outside);
        foreach (var line in lines)
        {
            for (var chainageM = 0.0; chainageM < line.LengthM + CellM; chainageM += CellM / 2)
            {
                var (x, y) = line.PointAt(chainageM);
                _rings[Row(y) * CellsAcross + Column(x)] = 0;
            }
        }

        // A sweep from each end gives every cell its exact count of rings. Turning the grid round lets one loop do both.
        Sweep();
        Array.Reverse(_rings);
        Sweep();
        Array.Reverse(_rings);
    }

    public Box Square => _square;

    public double CellM { get; }

    /// <summary>No route is nearer than this to the edge of the square.</summary>
    public double MarginM { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RingOf(double x, double y) =>
        x < _square.West || x > _square.East || y < _square.South || y > _square.North ? Outside : _rings[Row(y) * CellsAcross + Column(x)];

    /// <summary>The nearest ring that a box touches.</summary>
    public int RingOf(Box box)
    {
        if (!(box.DistanceSquared(_square) == 0))
        {
            return Outside;
        }

        var nearest = Outside;
        for (var row = Row(box.South); row <= Row(box.North); row++)
        {
            for (var column = Column(box.West); column <= Column(box.East); column++)
            {
                nearest = Math.Min(nearest, _rings[row * CellsAcross + column]);
            }
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(double x) => Math.Clamp((int)((x - _square.West) * _cellsPerMetre), 0, CellsAcross - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(double y) => Math.Clamp((int)((y - _square.South) * _cellsPerMetre), 0, CellsAcross - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        for (var row = 0; row < CellsAcross; row++)
        {
            var start = row * CellsAcross;
            var below = Math.Max(row - 1, 0) * CellsAcross;
            for (var column = 0; column < CellsAcross; column++)
            {
                var left = Math.Max(column - 1, 0);
                var right = Math.Min(column + 1, CellsAcross - 1);
                var beside = Math.Min(_rings[start + left], _rings[below + column]);
                var across = Math.Min(_rings[below + left], _rings[below + right]);
                _rings[start + column] = Math.Min(_rings[start + column], 1 + Math.Min(beside, across));
            }
        }
    }
}
