using System.Runtime.CompilerServices;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry.People;

/// <summary>Where the population data is complete: the user's polygon, else the convex hull of the data grown by a margin.</summary>
internal sealed class Coverage
{
    private readonly IndexedShape _core;
    private readonly double _marginM;
    private IndexedShape? _boundary;

    private Coverage(Shape core, double marginM, bool declared)
    {
        _core = new IndexedShape(core);
        _marginM = marginM;
        IsDeclared = declared;
    }

    public bool IsDeclared { get; }

    public Box Bounds => _core.Bounds.Grown(_marginM);

    /// <summary>For drawing.</summary>
    public Shape Outline => IsDeclared ? _core.Shape : _core.Shape.Buffer(_marginM);

    public static Coverage Declared(Shape polygon) => new(polygon, 0, declared: true);

    public static Coverage Around(IReadOnlyList<Shape> outlines, Dwellings dwellings, double marginM)
    {
        // One point of each outline shows most of them to lie well inside the hull, without a look at the rest of their points.
        var firsts = outlines.Select(outline => outline.Coordinate).ToList();
        var inner = InnerBox([.. firsts.Select(point => point.X)], [.. firsts.Select(point => point.Y)]);
        var outer = outlines.Where(outline => !Encloses(inner, Box.Of(outline.EnvelopeInternal)))
            .SelectMany(outline => outline.Coordinates)
            .ToList();
        var (x, y) = (dwellings.X, dwellings.Y);
        inner = InnerBox(x, y);
        for (var i = 0; i < x.Length; i++)
        {
            if (!Encloses(inner, new Box(x[i], y[i], x[i], y[i])))
            {
                outer.Add(new Coordinate(x[i], y[i]));
            }
        }

        return new Coverage(new ConvexHull(outer.ToArray(), Shapes.Factory).GetConvexHull(), marginM, declared: false);
    }

    public bool Contains(double x, double y) => _core.Contains(x, y) || _core.Edges.Nearest(x, y, _marginM) is not null;

    /// <summary>The stretches of a route that lie outside.</summary>
    public List<Interval> Outside(Centreline line) => line.Whole.Without(line.Within(_core, _marginM));

    /// <summary>The stretches that lie outside, or so near the edge that some ground within a distance of them does.</summary>
    public List<Interval> NearEdge(Centreline line, double distanceM)
    {
        if (distanceM <= _marginM)
        {
            return line.Whole.Without(line.Within(_core, _marginM - distanceM));
        }

        _boundary ??= _core.Shape is IPolygonal ? new IndexedShape(_core.Shape.Boundary) : _core;
        return Interval.Merge([.. line.Whole.Without(line.Within(_core, 0)), .. line.Within(_boundary, distanceM - _marginM)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Encloses(in Box outer, in Box box) =>
        box.West > outer.West && box.East < outer.East && box.South > outer.South && box.North < outer.North;

    /// <summary>The box that the four diagonal extremes enclose. Nothing inside it can be on the hull.</summary>
    private static Box InnerBox(double[] x, double[] y)
    {
        int southWest = 0, northEast = 0, northWest = 0, southEast = 0;
        for (var i = 0; i < x.Length; i++)
        {
            southWest = x[i] + y[i] < x[southWest] + y[southWest] ? i : southWest;
            northEast = x[i] + y[i] > x[northEast] + y[northEast] ? i : northEast;
            northWest = x[i] - y[i] < x[northWest] - y[northWest] ? i : northWest;
            southEast = x[i] - y[i] > x[southEast] - y[southEast] ? i : southEast;
        }

        return x.Length == 0 ? Box.Empty : new Box(
            Math.Max(x[southWest], x[northWest]), Math.Max(y[southWest], y[southEast]),
            Math.Min(x[southEast], x[northEast]), Math.Min(y[northWest], y[northEast]));
    }
}
