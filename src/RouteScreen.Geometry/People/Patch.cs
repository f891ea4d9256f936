namespace RouteScreen.Geometry.People;

internal enum PatchKind
{
    /// <summary>A settlement outline.</summary>
    Settlement,

    /// <summary>A census zone dense enough to act as a settlement.</summary>
    DenseCensus,

    /// <summary>Any other census zone: isolated people, spread thin.</summary>
    SparseCensus,

    /// <summary>Dwellings close together. Its people stay at their dwellings.</summary>
    Cluster,
}

/// <summary>A piece of inhabited ground with its people settled: the unit from which development areas are merged.</summary>
internal sealed class Patch(PatchKind kind, string? name, Shape outline, string origin)
{
    private IndexedShape? _indexed;

    public PatchKind Kind { get; } = kind;

    public string? Name { get; } = name;

    /// <summary>A polygon. A cluster's also has a point for each dwelling that stands clear of the rest.</summary>
    public Shape Outline { get; } = outline;

    public string Origin { get; } = origin;

    public IndexedShape Indexed => _indexed ??= new IndexedShape(Outline);

    public double Hectares { get; } = outline.Area / 1e4;

    public double People { get; set; }

    /// <summary>Those of its people who are spread evenly, rather than placed at dwellings.</summary>
    public double SpreadPeople { get; set; }

    /// <summary>It had no head count.</summary>
    public bool Estimated { get; set; }

    /// <summary>Its people add to the homes inside it, none of which belongs to it.</summary>
    public bool IsProposal { get; init; }

    /// <summary>The dwellings at which its other people stand. One under two outlines belongs to the smaller.</summary>
    public IReadOnlyList<int> Members { get; set; } = [];

    /// <summary>Most of its people stand at mapped dwellings, so the map shows where its buildings are.</summary>
    public bool IsMapped => Members.Count > 0 && SpreadPeople <= People / 2;

    /// <summary>Null for isolated population.</summary>
    public DevelopmentArea? Area { get; set; }
}
