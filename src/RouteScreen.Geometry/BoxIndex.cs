using NetTopologySuite.Index.HPRtree;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry;

/// <summary>Finds which of many shapes may be near a place. Answers are positions in the list, in ascending order.</summary>
internal sealed class BoxIndex
{
    private readonly HPRtree<int> _tree = new();

    public BoxIndex(IEnumerable<Shape> shapes)
    {
        foreach (var (index, shape) in shapes.Index())
        {
            _tree.Insert(shape.EnvelopeInternal, index);
        }

        _tree.Build();
    }

    public List<int> Near(in Box box, double distance)
    {
        List<int> found = _tree.Count == 0 ? [] : [.. _tree.Query(box.Grown(distance).ToEnvelope())];
        found.Sort();
        return found;
    }

    /// <summary>A superset of the shapes within a distance of a line.</summary>
    public List<int> Near(Centreline line, double distance)
    {
        // A long diagonal route has a vast box, so it is asked about piece by piece.
        var pieces = (int)Math.Ceiling(line.LengthM / Math.Max(distance, 1000));
        var piece = line.LengthM / pieces;
        var found = new HashSet<int>();
        for (var i = 0; i < pieces && _tree.Count > 0; i++)
        {
            var (x, y) = line.PointAt((i + 0.5) * piece);
            found.UnionWith(_tree.Query(new Box(x, y, x, y).Grown(distance + piece / 2).ToEnvelope()));
        }

        List<int> ordered = [.. found];
        ordered.Sort();
        return ordered;
    }
}
