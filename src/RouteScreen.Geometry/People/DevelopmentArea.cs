namespace RouteScreen.Geometry.People;

/// <summary>A Type 1, 2 or 3 area, after merging. <paramref name="index"/> is its place in <see cref="Population.Areas"/>.</summary>
internal sealed class DevelopmentArea(int index, string id, int type, double hectares, IReadOnlyList<Patch> patches)
{
    public int Index { get; } = index;

    public string Id { get; } = id;

    public int Type { get; } = type;

    public double Hectares { get; } = hectares;

    public IReadOnlyList<Patch> Patches { get; } = patches;

    public double People { get; } = patches.Sum(patch => patch.People);

    public double EstimatedPeople => Patches.Where(patch => patch.Estimated).Sum(patch => patch.People);

    /// <summary>After its most populous named part.</summary>
    public string Name
    {
        get
        {
            var names = Patches.OrderByDescending(patch => patch.People).ThenBy(patch => patch.Name, StringComparer.Ordinal)
                .Select(patch => patch.Name).OfType<string>().Distinct().ToList();
            return names.Count switch
            {
                0 => Patches.All(patch => patch.Kind == PatchKind.Cluster) ? $"Cluster of dwellings {Id}" : $"Unnamed area {Id}",
                1 => names[0],
                2 => $"{names[0]} and {names[1]}",
                _ => $"{names[0]} and {Figures.Whole(names.Count - 1)} others",
            };
        }
    }
}
