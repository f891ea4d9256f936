using System.Runtime.InteropServices;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

[Flags]
internal enum BarrierKind
{
    None = 0,
    NoGo = 1,
    Coverage = 2,
    Area = 4,
    Building = 8,

    /// <summary>A main road, which may be crossed only near square.</summary>
    Road = 16,

    /// <summary>A line that may be crossed at a cost.</summary>
    Toll = 32,

    /// <summary>Land that its rule bars.</summary>
    Land = 64,

    /// <summary>A railway or river, which may be crossed only near square.</summary>
    LandCrossing = 128,

    Setback = 256,
}

/// <summary>Something that a route must keep <paramref name="ClearanceM"/> away from; or, if that is null, may cross at a cost.</summary>
internal sealed record Barrier(BarrierKind Kind, string Name, double? ClearanceM)
{
    /// <summary>The length that one crossing costs as much as.</summary>
    public double CostM { get; init; }

    /// <summary>The pipe that one crossing sends to a QRA.</summary>
    public double FlaggedM { get; init; }

    public double LeastAngleDeg { get; init; }

    /// <summary>A route may not run alongside it nearer than this.</summary>
    public double AlongsideM { get; init; }

    /// <summary>Crossings of one group that are this close together are paid for once, as the tracks of a railway are.</summary>
    public double OneCrossingM { get; init; }
}

/// <summary>What a run meets on its way.</summary>
/// <param name="Blocker">The first barrier that forbids it, if any.</param>
/// <param name="CostM">What its crossings cost.</param>
/// <param name="FlaggedM">The pipe that they send to a QRA.</param>
internal readonly record struct Passage(Barrier? Blocker, double CostM = 0, double FlaggedM = 0);

/// <summary>
/// The edges of everything in a route's way, sorted into square cells, for exact tests of a straight run.
/// A route that starts outside every outline and crosses no edge is never inside one, so edges are all that is needed.
/// </summary>
internal sealed class Barriers
{
    // A run remembers this many of its crossings, so as to count each once.
    private const int Remembered = 24;

    // A run within 15 degrees of an edge's direction is alongside it.
    private const double AlongsideTangent = 0.268;

    private readonly Box _bounds;
    private readonly double _cellM;
    private readonly int _columns;
    private readonly int _rows;
    private readonly List<Edge>?[] _cells;

    public Barriers(Box bounds, double cellM)
    {
        (_bounds, _cellM) = (bounds, cellM);
        (_columns, _rows) = ((int)(bounds.Width / cellM) + 1, (int)(bounds.Height / cellM) + 1);
        _cells = new List<Edge>?[_columns * _rows];
    }

    /// <param name="barrier">What it is.</param>
    /// <param name="edges">Its outline or line.</param>
    /// <param name="group">For what may be crossed: a number shared by the edges of one road, or of one kind of land.</param>
    public void Add(Barrier barrier, SegmentTree edges, int group)
    {
        foreach (var edge in edges.Segments)
        {
            Add(barrier, edge, group);
        }
    }

    public void Add(Barrier barrier, Segment edge, int group = 0)
    {
        var padM = barrier.ClearanceM ?? barrier.AlongsideM;
        var box = Box.Of(edge).Grown(padM);
        if (box.DistanceSquared(_bounds) > 0)
        {
            return;
        }

        for (var column = Column(box.West); column <= Column(box.East); column++)
        {
            for (var (row, last) = RowsIn(edge, column, padM); row <= last; row++)
            {
                (_cells[column * _rows + row] ??= []).Add(new Edge(edge, barrier, group));
            }
        }
    }

    public Passage Test(in Segment run)
    {
        var met = new Met(stackalloc (int, float)[Remembered]);
        double costM = 0, flaggedM = 0;
        for (int column = Column(Math.Min(run.X0, run.X1)), east = Column(Math.Max(run.X0, run.X1)); column <= east; column++)
        {
            for (var (row, last) = RowsIn(run, column, 0); row <= last; row++)
            {
                foreach (ref readonly var edge in CollectionsMarshal.AsSpan(_cells[column * _rows + row]))
                {
                    var barrier = edge.Barrier;
                    if (barrier.ClearanceM is { } clearanceM)
                    {
                        if (run.DistanceSquared(edge.Segment) <= clearanceM * clearanceM)
                        {
                            return new Passage(barrier);
                        }
                    }
                    else if (barrier.AlongsideM > 0 && IsAlongside(run, edge.Segment, barrier.AlongsideM))
                    {
                        return new Passage(barrier);
                    }
                    else if (run.Crosses(edge.Segment, out var share, out _))
                    {
                        if (barrier.LeastAngleDeg > 0 && run.AngleDeg(edge.Segment) < barrier.LeastAngleDeg)
                        {
                            return new Passage(barrier);
                        }

                        // An edge lies in several cells, and is paid for in the one where it is crossed.
                        var (x, y) = run.At(share);
                        if (Column(x) == column && Row(y) == row && met.IsNew(edge.Group, share * run.Length, barrier.OneCrossingM))
                        {
                            costM += barrier.CostM;
                            flaggedM += barrier.FlaggedM;
                        }
                    }
                }
            }
        }

        return new Passage(null, costM, flaggedM);
    }

    private static bool IsAlongside(in Segment run, in Segment edge, double withinM)
    {
        double runX = run.X1 - run.X0, runY = run.Y1 - run.Y0, edgeX = edge.X1 - edge.X0, edgeY = edge.Y1 - edge.Y0;
        var isParallel = Math.Abs(runX * edgeY - runY * edgeX) < AlongsideTangent * Math.Abs(runX * edgeX + runY * edgeY);
        return isParallel && run.DistanceSquared(edge) < withinM * withinM;
    }

    /// <summary>The rows of a column of cells that a segment, widened on all sides, passes through.</summary>
    private (int First, int Last) RowsIn(in Segment line, int column, double padM)
    {
        double from = line.Y0, to = line.Y1;
        if (line.X1 != line.X0)
        {
            var west = _bounds.West + column * _cellM - line.X0;
            from = line.Y0 + (line.Y1 - line.Y0) * Math.Clamp((west - padM) / (line.X1 - line.X0), 0, 1);
            to = line.Y0 + (line.Y1 - line.Y0) * Math.Clamp((west + _cellM + padM) / (line.X1 - line.X0), 0, 1);
        }

        return (Row(double.MinNative(from, to) - padM), Row(double.MaxNative(from, to) + padM));
    }

    private int Column(double x) => Math.Clamp((int)((x - _bounds.West) / _cellM), 0, _columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - _bounds.South) / _cellM), 0, _rows - 1);

    private readonly record struct Edge(Segment Segment, Barrier Barrier, int Group);

    /// <summary>The latest things that a run has crossed, and how far along it.</summary>
    private ref struct Met(Span<(int Group, float AlongM)> latest)
    {
        private readonly Span<(int Group, float AlongM)> _latest = latest;
        private int _count;

        public bool IsNew(int group, double alongM, double sameWithinM)
        {
            foreach (var earlier in _latest[..Math.Min(_count, _latest.Length)])
            {
                if (earlier.Group == group && Math.Abs(earlier.AlongM - (float)alongM) <= sameWithinM)
                {
                    return false;
                }
            }

            _latest[_count++ % _latest.Length] = (group, (float)alongM);
            return true;
        }
    }
}
