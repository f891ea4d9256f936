namespace RouteScreen.Geometry;

/// <summary>Items joined into groups. A group goes by its lowest member, whatever the order of joining.</summary>
internal sealed class DisjointSets
{
    private readonly int[] _parent;

    public DisjointSets(int count)
    {
        _parent = new int[count];
        for (var i = 0; i < count; i++)
        {
            _parent[i] = i;
        }
    }

    public int Find(int item)
    {
        while (_parent[item] != item)
        {
            item = _parent[item] = _parent[_parent[item]];
        }

        return item;
    }

    /// <summary>False if the two were already in one group.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        _parent[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }

    /// <summary>Each group's members, in order.</summary>
    public List<int[]> Groups()
    {
        var (counts, members) = (new int[_parent.Length], new int[_parent.Length][]);
        for (var i = 0; i < counts.Length; i++)
        {
            counts[Find(i)]++;
        }

        List<int[]> groups = [];
        for (var i = 0; i < counts.Length; i++)
        {
            var first = Find(i);
            if (first == i)
            {
                groups.Add(members[i] = new int[counts[i]]);
            }

            members[first][^counts[first]--] = i;
        }

        return groups;
    }
}
