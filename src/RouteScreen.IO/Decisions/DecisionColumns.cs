using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Decisions;

/// <summary>The columns of a decisions file, which the lists of actions and of data to ask for share.</summary>
internal static class DecisionColumns
{
    // A ten-millionth of a degree is a centimetre.
    private const int Decimals = 7;

    public static IReadOnlyList<string> Required { get; } = ["decision", "about", "longitude", "latitude", "who", "when", "why"];

    public static IReadOnlyList<string> All { get; } =
        ["decision", "about", "name", "value", "who", "when", "why", "longitude", "latitude", "pipe_ev", "rests_on", "pipe"];

    public static IReadOnlyList<string> Numbers { get; } = ["value", "longitude", "latitude", "pipe_ev"];

    public static Dictionary<string, object?> Cells(Decision decision, CoordinateSystem frame)
    {
        var transform = CoordinateTransform.Between(frame, frame.IsOnEarth ? CoordinateSystem.Wgs84 : frame);
        Coordinate Degrees(Coordinate point)
        {
            var (longitude, latitude) = transform.Apply(point.X, point.Y);
            return new Coordinate(Math.Round(longitude, Decimals), Math.Round(latitude, Decimals));
        }

        var at = Degrees(decision.At);
        var pipe = decision.Pipe?.Coordinates.Select(Degrees).Select(point => Invariant($"{point.X:0.#######} {point.Y:0.#######}"));
        return new()
        {
            ["decision"] = SettingKey.SnakeCase(decision.Kind.ToString()),
            ["about"] = decision.About,
            ["name"] = decision.Name,
            ["value"] = decision.Value,
            ["who"] = decision.Who.Length > 0 ? decision.Who : null,
            ["when"] = decision.When.Length > 0 ? decision.When : null,
            ["why"] = decision.Why.Length > 0 ? decision.Why : null,
            ["longitude"] = at.X,
            ["latitude"] = at.Y,
            ["pipe_ev"] = decision.PipeEv,
            ["rests_on"] = AcceptedFigures.ToText(decision.RestsOn),
            ["pipe"] = pipe is null ? null : $"LINESTRING ({string.Join(", ", pipe)})",
        };
    }
}
