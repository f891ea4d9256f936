using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk.Roads;

/// <summary>A length of a <see cref="TrafficLine"/> with one traffic.</summary>
/// <param name="At">Its chainage along the line.</param>
/// <param name="Traffic">The whole road's, both ways.</param>
internal sealed record TrafficLeg(Interval At, Traffic Traffic)
{
    /// <summary>The share of the flowing traffic that is on it: a half, beside the road's other carriageway.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The people on each metre of a queue, beyond those who would be flowing there anyway.</summary>
    public double QueueExcessPerM => Math.Max(0, Traffic.QueuedPerM - Traffic.FlowingPerM);
}

/// <summary>An unbroken line of road, whose legs cover it in order.</summary>
internal sealed class TrafficLine(Centreline line, IReadOnlyList<TrafficLeg> legs)
{
    // The part of a queue that runs on to another line of the road stands in this length at the junction.
    private const double JunctionM = 1;

    public Centreline Line => line;

    public IReadOnlyList<TrafficLeg> Legs => legs;

    /// <summary>Another line of the same road goes on from its start, as beyond a roundabout.</summary>
    public bool ContinuesAtStart { get; init; }

    public bool ContinuesAtEnd { get; init; }

    /// <summary>The people that a queue, or a share of it, adds to the flowing traffic when that stops at a chainage.</summary>
    public List<QueuePart> QueueAt(double stopM, double share = 1)
    {
        List<QueuePart> queue = [];
        foreach (var leg in legs)
        {
            var queued = new Interval(stopM - leg.Traffic.QueueM, stopM + leg.Traffic.QueueM).ClampedTo(leg.At);
            if (queued.LengthM > 0)
            {
                queue.Add(new QueuePart(this, queued, share * leg.QueueExcessPerM));
            }
        }

        var endM = Math.Min(JunctionM, line.LengthM);
        var beforeStartM = legs[0].Traffic.QueueM - stopM;
        if (ContinuesAtStart && beforeStartM > 0)
        {
            queue.Add(new QueuePart(this, new Interval(0, endM), share * legs[0].QueueExcessPerM * beforeStartM / endM));
        }

        var pastEndM = stopM + legs[^1].Traffic.QueueM - line.LengthM;
        if (ContinuesAtEnd && pastEndM > 0)
        {
            queue.Add(
                new QueuePart(this, new Interval(line.LengthM - endM, line.LengthM), share * legs[^1].QueueExcessPerM * pastEndM / endM));
        }

        return queue;
    }
}
