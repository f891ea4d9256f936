using NetTopologySuite.Geometries;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

internal delegate void NodeVisitor(long id, double longitude, double latitude, Tags tags);

/// <summary>Some of a file's nodes, ways and relations.</summary>
internal interface IOsmBlock
{
    bool HasNodes { get; }

    bool HasWays { get; }

    IEnumerable<OsmElement> Ways { get; }

    IEnumerable<OsmElement> Relations { get; }

    void VisitNodes(NodeVisitor visit);
}

/// <summary>A way, whose members are nodes, or a relation, whose members are its ways.</summary>
internal sealed record OsmElement(long Id, Tags Tags, long[] Members)
{
    /// <summary>For a relation: which members bound a hole.</summary>
    public bool[] Inner { get; init; } = [];

    /// <summary>For a way: where its nodes are, in a file that says so on the way and may leave the nodes out.</summary>
    public Coordinate?[] Places { get; init; } = [];
}
