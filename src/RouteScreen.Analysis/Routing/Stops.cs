using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Routing;

/// <summary>Reads the start, waypoints and end, and refuses any that no route could pass through.</summary>
internal static class Stops
{
    public static List<Place> Read(PreparedStudy study, Obstacles obstacles, List<Notice> notices)
    {
        var routing = study.Settings.Routing;
        if (routing.Start is null || routing.End is null)
        {
            throw new InputException(
                $"routing.{(routing.Start is null ? "start" : "end")} is missing. Give --start X,Y and --end X,Y; or --improve ROUTE.");
        }

        (string Label, string Text)[] given =
        [
            ("The start", routing.Start),
            .. routing.Via.Select((text, i) => (Invariant($"Waypoint {i + 1}"), text)),
            ("The end", routing.End),
        ];
        List<Place> stops = [];
        foreach (var (label, text) in given)
        {
            var (x, y) = GivenPoint.Locate(study.Study, label, text, notices);
            var place = new Place(x, y);
            if (obstacles.Forbids(place) is { } why)
            {
                throw new InputException($"No route is possible. {label}, {text}, {why}. Move it, and check that it is "
                    + $"{(study.Settings.Crs is { } crs ? $"X,Y in {crs}" : "longitude,latitude")}.");
            }

            stops.Add(stops.Count > 0 && stops[^1].DistanceTo(place) < 1
                ? throw new InputException($"{label}, {text}, is the same place as the point before it. Move or remove it.")
                : place);
        }

        return stops;
    }
}
