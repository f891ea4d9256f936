using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Receptors;

/// <summary>An unbroken length of road that is alike throughout, however many features it is drawn in.</summary>
/// <param name="Road">One of those features.</param>
/// <param name="At">Its chainage along the line of road that it is part of.</param>
/// <param name="Lines">Its own shape.</param>
internal sealed record RoadSection(ClassedRoad Road, Interval At, IndexedShape Lines);

/// <summary>One road: the lines that share a queue and an allowance.</summary>
/// <param name="Lines">For summing its traffic.</param>
/// <param name="Sections">For naming and classing it at any place.</param>
internal sealed record RoadReceptor(IReadOnlyList<TrafficLine> Lines, IReadOnlyList<RoadSection> Sections)
{
    /// <summary>The name under which separate lines were taken as one road, if they were.</summary>
    public string? JoinedAs { get; init; }

    /// <summary>The sections at or within a distance of a line, each with its nearest point.</summary>
    public IEnumerable<(RoadSection Section, Approach At)> Near(Centreline line, double distanceM)
    {
        foreach (var section in Sections)
        {
            if (line.Nearest(section.Lines, distanceM) is { } at)
            {
                yield return (section, at);
            }
        }
    }
}
