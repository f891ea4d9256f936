using NetTopologySuite.Operation.OverlayNG;

namespace RouteScreen.Geometry.People;

/// <summary>
/// Joins patches less than the joining distance apart, then merges typed areas by the separation matrix until none is too close.
/// Merging only ever raises a type, so the outcome does not depend on order.
/// </summary>
internal sealed class Amalgamation(IReadOnlyList<Patch> patches, PopulationRules rules)
{
    // Zones digitised separately overlap in slivers that hold nobody.
    private const double SliverM = 1;

    // A gap of exactly the limit keeps two areas apart, whatever the rounding.
    private const double Grace = 1e-6;

    private readonly BoxIndex _index = new(patches.Select(patch => patch.Outline));
    private readonly DisjointSets _joined = new(patches.Count);

    /// <summary>Sets of patches that cover some of the same ground, with the hectares covered twice.</summary>
    public List<(int[] Members, double Hectares)> Overlaps { get; } = [];

    /// <summary>The patches that are less than the joining distance apart, with the size of each group's union.</summary>
    public List<(int[] Members, double Hectares)> Join()
    {
        var overlapping = new DisjointSets(patches.Count);
        for (var i = 0; i < patches.Count; i++)
        {
            var box = Box.Of(patches[i].Outline.EnvelopeInternal);
            foreach (var j in _index.Near(box, rules.JoinM))
            {
                if (j <= i)
                {
                    continue;
                }

                if (ShareGround(box, Box.Of(patches[j].Outline.EnvelopeInternal)) && overlapping.Find(i) != overlapping.Find(j)
                    && patches[i].Indexed.Overlaps(patches[j].Indexed, SliverM))
                {
                    overlapping.Join(i, j);
                    _joined.Join(i, j);
                }
                else if (_joined.Find(i) != _joined.Find(j) && Gap(i, j, rules.JoinM) < Math.Max(rules.JoinM - Grace, Grace))
                {
                    _joined.Join(i, j);
                }
            }
        }

        // Only patches that truly overlap need an overlay; a tiling's size is the sum of its zones.
        var twice = new double[patches.Count];
        foreach (var members in overlapping.Groups().Where(members => members.Length > 1))
        {
            var polygons = members.SelectMany(i => Shapes.Parts(patches[i].Outline)).Where(part => part.Area > 0).ToList();
            twice[members[0]] = polygons.Count == 0
                ? 0
                : members.Sum(i => patches[i].Hectares) - OverlayNGRobust.Union(polygons).Area / 1e4;
            Overlaps.Add((members, twice[members[0]]));
        }

        return [.. _joined.Groups().Select(members => (members, members.Sum(i => patches[i].Hectares - twice[i])))];
    }

    /// <summary>The typed areas, in the order of their first patches.</summary>
    public List<DevelopmentArea> Merge()
    {
        var groups = Join();
        double[] hectares = new double[patches.Count], people = new double[patches.Count];
        foreach (var (members, size) in groups)
        {
            (hectares[members[0]], people[members[0]]) = (size, members.Sum(i => patches[i].People));
        }

        var gaps = GapsBetween([.. groups.Select(group => group.Members).Where(members => TypeOf(members[0]) > 0)]);
        for (var merged = true; merged;)
        {
            merged = false;
            foreach (var ((first, second), gap) in gaps)
            {
                int a = _joined.Find(first), b = _joined.Find(second);
                if (a != b && gap < rules.MergeWithinM(TypeOf(a), TypeOf(b)) - Grace)
                {
                    merged = _joined.Join(a, b);
                    (hectares[Math.Min(a, b)], people[Math.Min(a, b)]) = (hectares[a] + hectares[b], people[a] + people[b]);
                }
            }
        }

        // Small clusters keep their place in the numbering, so an id does not shift when a neighbour gains a type.
        return [.. _joined.Groups().Select((members, number) => (members, number)).Where(group => TypeOf(group.members[0]) > 0)
            .Select((group, index) => new DevelopmentArea(
                index,
                Invariant($"A{group.number + 1}"),
                TypeOf(group.members[0]),
                hectares[group.members[0]],
                [.. group.members.Select(i => patches[i])]))];

        int TypeOf(int group) => rules.TypeOf(hectares[group], people[group]);
    }

    private static bool ShareGround(in Box a, in Box b) => a.Grown(-SliverM).DistanceSquared(b) == 0;

    /// <summary>The least gap between each two typed groups that any cell of the matrix could merge.</summary>
    private Dictionary<(int, int), double> GapsBetween(List<int[]> typed)
    {
        var widest = rules.MergeWithinM(3, 3);
        var gaps = new Dictionary<(int, int), double>();
        var groupOf = new int[patches.Count];
        Array.Fill(groupOf, -1);

        // Each group looks only for larger ones, so a city of many zones never searches among its own.
        typed.Sort((a, b) => (b.Length, a[0]).CompareTo((a.Length, b[0])));
        foreach (var (rank, members) in typed.Index())
        {
            foreach (var i in rank == 0 ? [] : members)
            {
                foreach (var j in _index.Near(Box.Of(patches[i].Outline.EnvelopeInternal), widest))
                {
                    var pair = (members[0], groupOf[j]);
                    if (groupOf[j] >= 0 && gaps.GetValueOrDefault(pair, widest) is var least && Gap(i, j, least) is var gap && gap < least)
                    {
                        gaps[pair] = gap;
                    }
                }
            }

            Array.ForEach(members, i => groupOf[i] = members[0]);
        }

        return gaps;
    }

    private double Gap(int i, int j, double within) =>
        patches[i].Outline.EnvelopeInternal.Distance(patches[j].Outline.EnvelopeInternal) > within
            ? double.PositiveInfinity
            : patches[i].Indexed.DistanceTo(patches[j].Indexed, within);
}
