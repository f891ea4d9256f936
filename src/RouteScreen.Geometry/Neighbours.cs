namespace RouteScreen.Geometry;

/// <summary>Groups things that lie close together, whatever their order.</summary>
internal static class Neighbours
{
    /// <summary>Groups whose members are linked by gaps of no more than a distance. Groups and members keep their order.</summary>
    public static List<List<T>> Linked<T>(IReadOnlyList<T> items, Func<T, Shape> shapeOf, double gapM)
    {
        var linked = new DisjointSets(items.Count);
        Link([.. items.Select(shapeOf)], gapM, linked, (_, _) => true);
        return linked.Groups().ConvertAll(members => members.Select(i => items[i]).ToList());
    }

    /// <summary>Joins each pair of shapes that belong together and are no more than a distance apart.</summary>
    public static void Link(IReadOnlyList<Shape> shapes, double gapM, DisjointSets linked, Func<int, int, bool> belongTogether)
    {
        var index = new BoxIndex(shapes);
        for (var i = 0; i < shapes.Count; i++)
        {
            foreach (var j in index.Near(Box.Of(shapes[i].EnvelopeInternal), gapM))
            {
                if (j > i && linked.Find(i) != linked.Find(j) && belongTogether(i, j) && shapes[i].IsWithinDistance(shapes[j], gapM))
                {
                    linked.Join(i, j);
                }
            }
        }
    }
}
