using System.Globalization;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis;

/// <summary>Reads a point that the user typed as "X,Y": in the study's crs, else as longitude,latitude.</summary>
internal static class GivenPoint
{
    /// <returns>The point in the measuring frame.</returns>
    public static (double X, double Y) Locate(Study study, string label, string text, List<Notice> notices)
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
            ? (x, y)
            : throw new InputException($"{label}, {text}, is not a place in {system}. Check its order and its system.");
    }
}
