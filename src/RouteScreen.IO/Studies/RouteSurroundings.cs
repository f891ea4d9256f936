using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;

namespace RouteScreen.IO;

/// <summary>The land round a study's routes, to which a grid of a whole country or the world is cut.</summary>
internal sealed class RouteSurroundings(Func<List<(CoordinateSystem System, Coordinate Place)>> readPlaces)
{
    /// <summary>Several times the furthest that any release reaches, which leaves a route search room to wander.</summary>
    public const double MarginM = 25_000;

    /// <summary>The routes are read again for this, and only if a grid is too large to take whole.</summary>
    private readonly Lazy<List<(CoordinateSystem System, Coordinate Place)>> _places = new(readPlaces);

    /// <summary>Null if the study has no routes and no ends of one.</summary>
    public Envelope? In(CoordinateSystem system)
    {
        var box = new Envelope();
        foreach (var same in _places.Value.GroupBy(each => each.System))
        {
            var toDegrees = CoordinateTransform.Between(same.Key, CoordinateSystem.Wgs84);
            var toGrid = CoordinateTransform.Between(CoordinateSystem.Wgs84, system);
            foreach (var (_, place) in same)
            {
                // The margin is laid out on the ground, since a map of the world stretches it.
                var (longitude, latitude) = toDegrees.Apply(place.X, place.Y);
                var (east, north) = Ellipsoid.Wgs84.MetresPerDegree(latitude);
                foreach (var (across, up) in ((int, int)[])[(-1, -1), (-1, 1), (1, -1), (1, 1)])
                {
                    var (x, y) = toGrid.Apply(longitude + across * MarginM / east, latitude + up * MarginM / north);
                    if (PositionReader.IsPlace(x, y))
                    {
                        box.ExpandToInclude(x, y);
                    }
                }
            }
        }

        return box.IsNull ? null : box;
    }
}
