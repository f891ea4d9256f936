using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>Part of a route, taken with its chainage or against it.</summary>
internal sealed record RouteLeg(Route Route, Interval Part, bool Reversed)
{
    public RouteLeg Turned => this with { Reversed = !Reversed };

    public static RouteLeg[] BothWays(Route route) => [new(route, route.Line.Whole, false), new(route, route.Line.Whole, true)];

    public IEnumerable<Coordinate> Points()
    {
        var points = Route.Line.ToLineString(Part.FromM, Part.ToM).Coordinates;
        return Reversed ? Enumerable.Reverse(points) : points;
    }

    public Coordinate PointFromStart(double alongM)
    {
        var (x, y) = Route.Line.PointAt(Reversed ? Part.ToM - alongM : Part.FromM + alongM);
        return new Coordinate(x, y);
    }

    public Coordinate PointFromEnd(double backM) => PointFromStart(Part.LengthM - backM);

    /// <summary>A stretch of the route, measured from the start of the leg.</summary>
    public Interval Along(Interval stretch)
    {
        var inside = stretch.ClampedTo(Part);
        return Reversed ? new Interval(Part.ToM - inside.ToM, Part.ToM - inside.FromM) : inside.Shifted(-Part.FromM);
    }
}

/// <summary>
/// A route lengthened at each end along the parts that it runs on into, so that a window slides over a change of pipe as it does on
/// the ground. The route itself is the stretch <see cref="Own"/> of <see cref="Line"/>.
/// </summary>
internal sealed class Continuation
{
    private const double SliverM = 1e-6;

    private readonly List<(RouteLeg Leg, double StartM)> _legs = [];

    /// <param name="route">The route.</param>
    /// <param name="before">The legs beyond its start, leading away from it.</param>
    /// <param name="after">The legs beyond its end, leading away from it.</param>
    public Continuation(Route route, IReadOnlyList<RouteLeg> before, IReadOnlyList<RouteLeg> after)
    {
        var atM = 0.0;
        foreach (var leg in before.Reverse().Select(leg => leg.Turned).Append(new RouteLeg(route, route.Line.Whole, false)).Concat(after))
        {
            atM += _legs.Count == 0 ? 0 : _legs[^1].Leg.PointFromEnd(0).Distance(leg.PointFromStart(0));
            _legs.Add((leg, atM));
            atM += leg.Part.LengthM;
        }

        Line = _legs.Count == 1 ? route.Line : new Centreline([.. _legs.SelectMany(each => each.Leg.Points())]);
        Own = route.Line.Whole.Shifted(_legs[before.Count].StartM);
    }

    public Centreline Line { get; }

    public Interval Own { get; }

    /// <summary>The length of the ring that the route is part of, if the line comes round over itself.</summary>
    public double? RingM { get; init; }

    /// <summary>The whole line in the route's own chainage, which is negative before the route starts.</summary>
    public Interval Extent => Line.Whole.Shifted(-Own.FromM);

    /// <summary>The parts that it runs along, the route itself included.</summary>
    public IEnumerable<Route> Parts => _legs.Select(each => each.Leg.Route).Distinct();

    /// <summary>A stretch of the route, in the chainage of the longer line.</summary>
    public Interval Lift(Interval stretch) => stretch.Shifted(Own.FromM);

    /// <summary>A window of the longer line, in the route's own chainage.</summary>
    public Window Lower(Window window) => window with { FromM = window.FromM - Own.FromM, ToM = window.ToM - Own.FromM };

    /// <summary>What lies on the route itself, in its own chainage.</summary>
    public List<(Interval Where, T Value)> Crop<T>(IEnumerable<(Interval Where, T Value)> stretches) =>
    [
        .. stretches.Select(each => (Where: each.Where.ClampedTo(Own).Shifted(-Own.FromM), each.Value))
            .Where(each => each.Where.LengthM > SliverM),
    ];

    /// <summary>Consecutive stretches that cover the line, from those that cover each part. A gap goes with the stretch after it.</summary>
    public List<(Interval Where, T Value)> Join<T>(Func<Route, IEnumerable<(Interval Where, T Value)>> stretchesOf)
    {
        List<(Interval Where, T Value)> joined = [];
        foreach (var (leg, startM) in _legs)
        {
            var stretches = stretchesOf(leg.Route).Select(each => (Where: leg.Along(each.Where), each.Value));
            foreach (var (where, value) in stretches.Where(each => each.Where.LengthM > 0).OrderBy(each => each.Where.FromM))
            {
                joined.Add((new Interval(joined.Count == 0 ? 0 : joined[^1].Where.ToM, startM + where.ToM), value));
            }
        }

        return joined;
    }
}
