using System.Globalization;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Coordinates;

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
            var place = Locate(study, label, text, notices);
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

    private static Place Locate(PreparedStudy study, string label, string text, List<Notice> notices)
    {
        var numbers = text.Split(',')
            .Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)
            .ToList();
        if (numbers is not [var x, var y] || !double.IsFinite(x + y))
        {
            throw new InputException(
                $"{label}, \"{text}\", is not a point. Write two numbers and a comma, such as 469500,428500 or -0.95,53.75.");
        }

        var frame = study.Data.Frame.System;
        var system = !frame.IsOnEarth ? frame : study.Settings.Crs is { } crs ? CoordinateSystem.Parse(crs) : CoordinateSystem.Wgs84;
        if (system.IsGeographic && (Math.Abs(x) > 180 || Math.Abs(y) > 90))
        {
            // These cannot be degrees. Only if every layer is in one grid is there no doubt what they are.
            system = study.Settings.Crs is null
                && study.Data.Inputs.All(input => input.Crs?.StartsWith(frame.Id, StringComparison.Ordinal) != false)
                ? frame
                : throw new InputException(
                    $"{label}, {text}, is not a longitude,latitude. Name its coordinate system with --crs, such as --crs EPSG:27700.");
            notices.Add(Notice.Note(
                NoticeCode.CoordinateSystem,
                $"The study has no crs and the points are not degrees, so they are read in its layers' system, {frame}."));
        }

        (x, y) = CoordinateTransform.Between(system, frame).Apply(x, y);
        return double.IsFinite(x + y)
            ? new Place(x, y)
            : throw new InputException($"{label}, {text}, is not a place in {system}. Check its order and its system.");
    }
}
