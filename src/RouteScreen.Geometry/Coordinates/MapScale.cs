using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>Map distance over distance on the ellipsoid, in the best and worst direction: the axes of Tissot's indicatrix.</summary>
internal static class MapScale
{
    private const double StepDegrees = 1e-4;

    /// <summary>NaN if the system cannot place one of the points, which are longitudes and latitudes.</summary>
    public static double WorstError(CoordinateSystem system, List<Coordinate> places)
    {
        var (least, most) = Range(system, places);
        return Math.Max(1 - least, most - 1);
    }

    public static (double Least, double Most) Range(CoordinateSystem system, List<Coordinate> places)
    {
        var (least, most) = (double.MaxValue, 0.0);
        foreach (var place in places)
        {
            var (east, north) = system.Datum!.Ellipsoid.MetresPerDegree(place.Y);
            var (a, c) = Slope(system, place, StepDegrees, 0, east);
            var (b, d) = Slope(system, place, 0, StepDegrees, north);
            var (mean, spread) = (double.Hypot(a + d, b - c) / 2, double.Hypot(a - d, b + c) / 2);
            (least, most) = (Math.Min(least, mean - spread), Math.Max(most, mean + spread));
        }

        return (least, most);
    }

    private static (double X, double Y) Slope(CoordinateSystem system, Coordinate place, double east, double north, double metresPerDegree)
    {
        var (x0, y0) = system.FromLongitudeLatitude(place.X - east, place.Y - north);
        var (x1, y1) = system.FromLongitudeLatitude(place.X + east, place.Y + north);
        var groundM = 2 * StepDegrees * metresPerDegree;
        return ((x1 - x0) / groundM, (y1 - y0) / groundM);
    }
}
