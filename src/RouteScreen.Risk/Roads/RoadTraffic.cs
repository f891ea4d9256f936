using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk.Roads;

/// <summary>A place where a road's traffic may stop for a release.</summary>
/// <param name="Line">The line of the road that it is on.</param>
/// <param name="ChainageM">Along that line.</param>
/// <param name="Score">The people who would queue there, times the risk at its distance.</param>
internal readonly record struct TrafficStop(TrafficLine Line, double ChainageM, double Score);

/// <summary>Part of a queue: the people on each metre of a length of line, beyond its flowing traffic.</summary>
internal readonly record struct QueuePart(TrafficLine Line, Interval At, double PeoplePerM);

/// <summary>
/// One road's traffic near a route. It flows along every line of the road, and has one queue for each release. The queue is at the
/// nearest point of whichever leg it does most harm on, so that a quiet lane cannot draw it away from the busy road that it joins.
/// </summary>
internal sealed class RoadTraffic
{
    // A score is a rough guide to a queue's EV, so any stop that scores this share of the best may be the worst.
    private const double Contending = 0.5;

    private readonly (TrafficLine Line, TrafficLeg Leg, Centreline Shape)[] _legs;

    /// <param name="lines">All the road's lines.</param>
    /// <param name="route">The pipe.</param>
    /// <param name="reachM">Legs that are farther from it are left out.</param>
    public RoadTraffic(IEnumerable<TrafficLine> lines, Centreline route, double reachM) => _legs =
    [
        .. from line in lines
           where line.Line.Bounds.DistanceSquared(route.Bounds) <= reachM * reachM
           from leg in line.Legs
           let shape = line.Line.Slice(leg.At.FromM, leg.At.ToM)
           where route.Edges.Nearest(shape.Edges, reachM) is not null
           select (line, leg, shape),
    ];

    public bool IsEmpty => _legs.Length == 0;

    /// <summary>The legs in short lengths, without those that are well out of reach.</summary>
    /// <param name="route">The pipe.</param>
    /// <param name="reachM">How far from it to look.</param>
    /// <param name="longestM">The longest length allowed at a distance from the pipe.</param>
    public IEnumerable<(TrafficLine Line, TrafficLeg Leg, Interval At)> Cut(Centreline route, double reachM, Func<double, double> longestM)
    {
        foreach (var (line, leg, _) in _legs)
        {
            var fromM = leg.At.FromM;
            while (fromM < leg.At.ToM)
            {
                var (x, y) = line.Line.PointAt(fromM);
                var distanceM = route.Nearest(x, y).DistanceM;
                var lengthM = longestM(distanceM);
                var isBeyond = distanceM - reachM > lengthM;
                var toM = Math.Min(leg.At.ToM, fromM + (isBeyond ? distanceM - reachM : lengthM));
                if (!isBeyond)
                {
                    yield return (line, leg, new Interval(fromM, toM));
                }

                fromM = toM;
            }
        }
    }

    /// <summary>The queue at a stop. Beside another carriageway, that takes its share.</summary>
    public List<QueuePart> QueueAt(TrafficStop stop)
    {
        var share = stop.Line.Legs.First(leg => leg.At.ToM >= stop.ChainageM - 1e-6).Share;
        var (x, y) = stop.Line.Line.PointAt(stop.ChainageM);
        var opposite = share < 1
            ? _legs.Where(each => each.Line != stop.Line && each.Leg.Share < 1)
                .Select(each => (each.Line, each.Leg, Near: each.Shape.Nearest(x, y))).OrderBy(each => each.Near.DistanceM).Take(1).ToList()
            : [];
        if (opposite is not [var other])
        {
            return stop.Line.QueueAt(stop.ChainageM);
        }

        return
        [
            .. stop.Line.QueueAt(stop.ChainageM, share),
            .. other.Line.QueueAt(other.Leg.At.FromM + other.Near.ChainageM, 1 - share),
        ];
    }

    /// <summary>No part of the road is nearer to a point than this.</summary>
    public double DistanceTo(double x, double y)
    {
        var leastM = 1e100;
        foreach (var (_, _, shape) in _legs)
        {
            leastM = shape.Edges.Nearest(x, y, leastM)?.Distance ?? leastM;
        }

        return leastM;
    }

    /// <summary>Where the queue may do most harm, the likeliest first. Empty if the road is out of reach.</summary>
    public List<TrafficStop> StopsFor(double x, double y, RiskCurve vehicle)
    {
        List<TrafficStop> stops = [];
        var best = 0.0;
        foreach (var (line, leg, shape) in _legs)
        {
            var fullQueue = 2 * leg.Traffic.QueueM * leg.QueueExcessPerM;
            var boxM = Math.Sqrt(shape.Bounds.DistanceSquared(x, y));
            if (fullQueue * vehicle.At(boxM) <= Contending * best || shape.Nearest(x, y, vehicle.ReachM) is not { } near)
            {
                continue;
            }

            var stopM = leg.At.FromM + near.ChainageM;
            var queued = line.QueueAt(stopM).Sum(part => part.At.LengthM * part.PeoplePerM);
            var score = Math.Min(fullQueue, queued) * vehicle.At(near.DistanceM);
            best = Math.Max(best, score);
            stops.Add(new TrafficStop(line, stopM, score));
        }

        return [.. stops.Where(stop => stop.Score > Contending * best).OrderByDescending(stop => stop.Score)];
    }
}
