using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Reporting.Maps;

/// <summary>
/// The coordinates in which a map's edge is marked. They are the measuring frame's, if a reader can look that up and works in metres,
/// and otherwise longitude and latitude.
/// </summary>
internal sealed class MapGrid(CoordinateSystem system, DisplayUnits units)
{
    private const double FullTurnDeg = 360;

    private bool InDegrees => system.IsOnEarth && (system.Epsg is null || units.IsUs);

    /// <summary>What the ticks give, for a caption.</summary>
    public string Words => InDegrees ? "longitude and latitude" : $"metres in {system.Name}";

    /// <summary>Longitudes run on past 180° from that of <paramref name="near"/>, so that none jumps within a view.</summary>
    public (double East, double North) At(Coordinate point, Coordinate near)
    {
        if (!InDegrees)
        {
            return (point.X, point.Y);
        }

        var middleDeg = system.ToLongitudeLatitude(near.X, near.Y).Longitude;
        var (longitude, latitude) = system.ToLongitudeLatitude(point.X, point.Y);
        return (middleDeg + Math.IEEERemainder(longitude - middleDeg, FullTurnDeg), latitude);
    }

    public string EastLabel(double east) =>
        InDegrees ? Degrees(Math.IEEERemainder(east, FullTurnDeg), "E", "W") : Invariant($"{Math.Round(east) + 0.0:0} E");

    public string NorthLabel(double north) => InDegrees ? Degrees(north, "N", "S") : Invariant($"{Math.Round(north) + 0.0:0} N");

    private static string Degrees(double angle, string positive, string negative) =>
        Invariant($"{Math.Abs(angle):0.#####}°{(angle < 0 ? negative : positive)}");
}
