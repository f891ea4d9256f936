using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>A study's routes and existing pipes, and which of them run on into each other or lie close together.</summary>
internal sealed class RouteNetwork
{
    // A part's heading is taken over this length at its end.
    private const double HeadingM = 50;

    // A part that leaves at more than 120° turns back beside the last, as a twin pipe does.
    private const double LeastOnwardCosine = -0.5;

    private readonly double _maxGapM;
    private readonly ILookup<string, Route> _parts;

    public RouteNetwork(StudyData data)
    {
        var maxGapM = data.Settings.Screening.MaxGapM;
        var (routes, notices) = RouteAssembly.Assemble(data.Routes, maxGapM, data.Frame.System, DisplayUnits.For(data.Settings.Units));
        Routes = routes;
        Existing = [.. RouteAssembly.Assemble(data.Existing, maxGapM).Routes.Select(pipe => pipe with { IsExisting = true })];
        Notices = [.. notices, .. RouteChecks.Notices(routes, data.Existing, maxGapM)];
        _maxGapM = Math.Max(1, maxGapM);
        _parts = routes.ToLookup(route => route.FeatureName);
    }

    public IReadOnlyList<Route> Routes { get; }

    public IReadOnlyList<Route> Existing { get; }

    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>All the parts of a route's feature, itself included.</summary>
    public IEnumerable<Route> PartsWith(Route route) => _parts[route.FeatureName];

    /// <summary>A route lengthened by up to a distance at each end, along the parts that it runs on into.</summary>
    public Continuation Continued(Route route, double lengthM)
    {
        var round = Onward(route, backwards: false, 2 * lengthM);
        return new Continuation(route, Onward(route, backwards: true, lengthM), Onward(route, backwards: false, lengthM))
        {
            RingM = round is [.., var last] && last.Route == route ? round.Sum(leg => leg.Route.Line.LengthM) : null,
        };
    }

    /// <summary>
    /// The pipes within a distance whose risk adds to a route's: existing lines, and its own spurs and twins.
    /// The parts that it runs on into are the same pipe, and other candidates are rivals.
    /// </summary>
    public List<Route> PipesBeside(Route route, double distanceM)
    {
        var inLine = PartsInLine(route, distanceM).Append(route).ToHashSet();
        return
        [
            .. PartsWith(route).Concat(Existing)
                .Where(other => !inLine.Contains(other) && route.Line.Edges.Nearest(other.Line.Edges, distanceM) is not null),
        ];
    }

    /// <summary>The other parts that a route runs on into, within a distance along the pipe.</summary>
    public IEnumerable<Route> PartsInLine(Route route, double distanceM) =>
        Onward(route, backwards: true, distanceM).Concat(Onward(route, backwards: false, distanceM))
            .Select(leg => leg.Route).Where(part => part != route).Distinct();

    /// <summary>The legs beyond one end of a route, nearest first. At a fork, the longest part that does not turn back is taken.</summary>
    private List<RouteLeg> Onward(Route route, bool backwards, double lengthM)
    {
        List<RouteLeg> legs = [];
        HashSet<Route> used = [];
        var last = new RouteLeg(route, route.Line.Whole, backwards);
        var leftM = lengthM;
        while (leftM > 1 && Next(last, used) is { } next)
        {
            // A ring comes round to the route again, and no window may hold any of it twice.
            if (next.Route == route && (next.Reversed != backwards || legs.Sum(leg => leg.Part.LengthM) + route.Line.LengthM <= lengthM))
            {
                return backwards ? [] : legs;
            }

            var wholeM = next.Route.Line.LengthM;
            var takenM = Math.Min(leftM, wholeM);
            legs.Add(next with { Part = next.Reversed ? new Interval(wholeM - takenM, wholeM) : new Interval(0, takenM) });
            used.Add(next.Route);
            leftM = next.Route == route ? 0 : leftM - takenM;
            last = next;
        }

        return legs;
    }

    private RouteLeg? Next(RouteLeg last, HashSet<Route> used)
    {
        var end = last.PointFromEnd(0);
        var heading = Heading(last.PointFromEnd(HeadingM), end);
        var onward =
            from part in PartsWith(last.Route)
            where !used.Contains(part) && part.Line.Bounds.DistanceSquared(end.X, end.Y) <= _maxGapM * _maxGapM
            from leg in RouteLeg.BothWays(part)
            let gapM = end.Distance(leg.PointFromStart(0))
            where gapM <= _maxGapM
            where part == last.Route
                ? leg.Reversed == last.Reversed && gapM < part.Line.LengthM / 10
                : Math.Cos(heading - Heading(leg.PointFromStart(0), leg.PointFromStart(HeadingM))) > LeastOnwardCosine
            orderby Math.Round(gapM / HeadingM), part.Line.LengthM descending, gapM
            select leg;
        return onward.FirstOrDefault();
    }

    private static double Heading(Coordinate from, Coordinate to) => Math.Atan2(to.Y - from.Y, to.X - from.X);
}
