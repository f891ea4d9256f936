using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

internal sealed record RouteEnd(Route Route, bool IsStart)
{
    public (double X, double Y) Place => Route.Line.PointAt(IsStart ? 0 : Route.Line.LengthM);
}

/// <summary>
/// Where one pipeline runs on from the end of a route: into a part of another diameter or pressure, or round into its own start.
/// </summary>
internal sealed record RouteJoin(RouteEnd One, RouteEnd Other)
{
    /// <summary>What must be the same all along a route, since its code distances and its release follow from it.</summary>
    public static PipeSettings Duty(PipeSettings pipe) => new()
    {
        Substance = pipe.Substance,
        DiameterMm = pipe.DiameterMm,
        PressureBarg = pipe.PressureBarg,
        TemperatureC = pipe.TemperatureC,
        FlowM3H = pipe.FlowM3H,
        BpdM = pipe.BpdM,
    };

    public static List<RouteJoin> Among(IEnumerable<Route> routes, double maxGapM) =>
    [
        .. from parts in routes.GroupBy(route => route.FeatureName)
           let ends = parts.SelectMany(route => new RouteEnd[] { new(route, true), new(route, false) })
               .OrderBy(end => end.Place.X)
               .ToArray()
           from i in Enumerable.Range(0, ends.Length)
           let one = ends[i]
           from other in ends.Skip(i + 1).TakeWhile(next => next.Place.X <= one.Place.X + maxGapM)
           let gapM = double.Hypot(other.Place.X - one.Place.X, other.Place.Y - one.Place.Y)
           where gapM <= maxGapM
               && (one.Route == other.Route ? gapM < one.Route.Line.LengthM / 10 : Duty(one.Route.Pipe) != Duty(other.Route.Pipe))
           select new RouteJoin(one, other),
    ];
}
