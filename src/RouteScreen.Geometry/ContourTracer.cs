using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;

namespace RouteScreen.Geometry;

/// <summary>
/// Outlines the bounded region where a field is not negative, by marching squares. It follows each boundary that a search meets, so
/// the field is sampled along the outline and not over the map.
/// </summary>
internal sealed class ContourTracer(Func<double, double, double> field, double cellM)
{
    /// <summary>A search looks this many cells ahead, and closer only where the answer changes.</summary>
    private const int Stride = 10;

    private readonly Dictionary<Node, double> _values = [];
    private readonly HashSet<(Node Inside, Node Outside)> _crossed = [];
    private readonly List<LinearRing> _rings = [];

    /// <summary>Looks for boundaries along a grid line, both ways from a point.</summary>
    public void Search(Coordinate from, bool eastWest, double distanceM)
    {
        var (start, cells) = (new Node((int)Math.Round(from.X / cellM), (int)Math.Round(from.Y / cellM)), (int)(distanceM / cellM) + 2);
        Node At(int step) => eastWest ? start with { X = start.X + step } : start with { Y = start.Y + step };
        for (var stride = -Stride * ((cells / Stride) + 1); stride < cells; stride += Stride)
        {
            for (var step = stride; IsInside(At(step)) != IsInside(At(stride + Stride)); step++)
            {
                var (a, b) = (At(step), At(step + 1));
                if (IsInside(a) != IsInside(b))
                {
                    Follow(IsInside(a) ? (a, b) : (b, a));
                }
            }
        }
    }

    /// <summary>
    /// Follows any boundary that passes just east of a node. Doing so for every node inside the region finds every boundary.
    /// </summary>
    public void SearchEastOf(int column, int row)
    {
        var node = new Node(column, row);
        var east = new Node(column + 1, row);
        if (IsInside(node) && !IsInside(east))
        {
            Follow((node, east));
        }
    }

    public Shape Region()
    {
        var rings = _rings.ToLookup(ring => ring.IsCCW);
        var shells = rings[true].OrderBy(ring => Area.OfRing(ring.CoordinateSequence)).ToList();
        var holes = rings[false].ToLookup(hole => shells.Find(shell =>
            shell.EnvelopeInternal.Covers(hole.EnvelopeInternal) && PointLocation.IsInRing(hole.Coordinate, shell.CoordinateSequence)));
        var region = Shapes.Factory.CreateMultiPolygon([.. shells.Select(shell => Shapes.Factory.CreatePolygon(shell, [.. holes[shell]]))]);
        return DouglasPeuckerSimplifier.Simplify(region.IsValid ? region : GeometryFixer.Fix(region), cellM / 50);
    }

    private bool IsInside(Node node) => ValueAt(node) >= 0;

    private double ValueAt(Node node) =>
        _values.TryGetValue(node, out var value) ? value : _values[node] = field(node.X * cellM, node.Y * cellM);

    /// <summary>Walks from edge to crossed edge with the region on the left, so that shells run anticlockwise.</summary>
    private void Follow((Node Inside, Node Outside) edge)
    {
        List<Coordinate> points = [];
        while (_crossed.Add(edge))
        {
            var (inside, outside) = edge;
            var share = Math.Clamp(ValueAt(inside) / (ValueAt(inside) - ValueAt(outside)), 1e-3, 1 - 1e-3);
            points.Add(new(double.Lerp(inside.X, outside.X, share) * cellM, double.Lerp(inside.Y, outside.Y, share) * cellM));
            var (aheadX, aheadY) = (inside.Y - outside.Y, outside.X - inside.X);
            var (left, right) = (new Node(inside.X + aheadX, inside.Y + aheadY), new Node(outside.X + aheadX, outside.Y + aheadY));
            edge = IsInside(right) ? (right, outside) : IsInside(left) ? (left, right) : (inside, left);
        }

        if (points.Count > 0)
        {
            _rings.Add(Shapes.Factory.CreateLinearRing([.. points, points[0].Copy()]));
        }
    }

    private readonly record struct Node(int X, int Y);
}
