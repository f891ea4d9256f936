using System.Globalization;
using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Readers;

/// <summary>Reads the text of a KML coordinates element, as the standard has it and as Google Earth lets it be.</summary>
internal static class KmlCoordinates
{
    /// <summary>Further than any line goes between two vertices, and nearer than a height mistaken for an angle would put them.</summary>
    private const double LongestStepDegrees = 5;

    public static Coordinate[] Read(string text, string where)
    {
        // Tuples are parted by white space, but people also put it after the commas.
        var tuples = Words(string.Join(',', text.Split(',', StringSplitOptions.TrimEntries)));
        Coordinate[] points = [.. tuples.SelectMany(tuple => ReadRun(tuple.TrimEnd(',').Split(','), where))];
        return points.Length <= Limits.Vertices
            ? points
            : throw Limits.Exceeded(where, Limits.Vertices, "vertices in a feature", "Simplify it.");
    }

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static Coordinate Point(string[] parts, string where) =>
        (parts.Length is 2 or 3 ? TryPoint(parts) : null) ?? throw Unreadable(parts, where);

    /// <summary>
    /// Some programs part the tuples by commas too. They are then twos or threes, whichever alone makes a line.
    /// Decimal commas look the same, but leave no decimal points.
    /// </summary>
    private static Coordinate[] ReadRun(string[] parts, string where)
    {
        if (parts.Length <= 3)
        {
            return [Point(parts, where)];
        }

        var readings = ((int[])[2, 3]).Where(size => parts.Length % size == 0 && Array.Exists(parts, part => part.Contains('.')))
            .Select(size => parts.Chunk(size).Select(TryPoint).ToArray()).Where(IsLine).ToList();
        return readings is [var only] ? Array.ConvertAll(only, point => point!) : throw Unreadable(parts, where);
    }

    private static bool IsLine(Coordinate?[] points) =>
        Array.TrueForAll(points, point => point is { X: >= -360 and <= 360, Y: >= -90 and <= 90 })
        && points.Zip(points.Skip(1)).All(step => step.First!.Distance(step.Second) < LongestStepDegrees);

    private static Coordinate? TryPoint(string[] parts) =>
        double.TryParse(parts[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out var y)
            ? new Coordinate(x, y)
            : null;

    private static InputException Unreadable(string[] parts, string where) => new(
        $"{where}: {Spelling.Quote(string.Join(',', parts))} is not longitude,latitude with decimal points. "
        + "Correct it, and put a space between one position and the next.");
}
