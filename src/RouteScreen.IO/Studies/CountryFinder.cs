using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;
using RouteScreen.IO.Layers;

namespace RouteScreen.IO;

/// <summary>Finds which country a study is in, from its routes, else the ends of a route to be found, else its first layer.</summary>
internal static class CountryFinder
{
    // The routes are tried at about this many places, evenly spaced.
    private const int Places = 200;

    private static readonly (Country Country, Shape Outline)[] Outlines =
    [
        .. EmbeddedTable.Load<StudyDefinition>("countries.tsv")
            .Select(row => (Enum.Parse<Country>(row.Text("country")), new WKTReader(Shapes.Services).Read(row.Text("outline")))),
    ];

    /// <summary>The countries that it is in, the main one first. None if it has no place on the earth.</summary>
    /// <param name="layers">Already in the measuring frame.</param>
    /// <param name="frame">That frame.</param>
    /// <param name="settings">For the ends of a route to be found.</param>
    public static List<Country> Of(IReadOnlyList<Layer> layers, CoordinateSystem frame, StudySettings settings)
    {
        var (system, places) = PlacesOf(layers, frame, settings);
        if (!system.IsOnEarth)
        {
            return [];
        }

        return
        [
            .. places.Select(place => system.ToLongitudeLatitude(place.X, place.Y))
                .Where(place => double.IsFinite(place.Longitude + place.Latitude))
                .CountBy(place => At(place.Longitude, place.Latitude))
                .OrderByDescending(share => share.Value).ThenBy(share => share.Key).Select(share => share.Key),
        ];
    }

    public static Country At(double longitude, double latitude)
    {
        var place = new Coordinate(longitude, latitude);
        var found = Array.FindIndex(Outlines, each => SimplePointInAreaLocator.IsContained(place, each.Outline));
        return found < 0 ? Country.Other : Outlines[found].Country;
    }

    private static (CoordinateSystem System, IEnumerable<Coordinate> Places) PlacesOf(
        IReadOnlyList<Layer> layers, CoordinateSystem frame, StudySettings settings)
    {
        var lines = layers.Where(layer => layer.Role == LayerRole.Routes).SelectMany(layer => layer.Features)
            .SelectMany(route => Shapes.Parts(route.Shape)).Where(line => line.Length > 0).ToList();
        if (lines.Count > 0)
        {
            var stepM = lines.Sum(line => line.Length) / Places;
            var centres = lines.Where((line, i) => line.Length >= stepM || i % (lines.Count / Places + 1) == 0)
                .SelectMany(line => new Centreline(line.Coordinates).PieceCentres((int)Math.Ceiling(line.Length / stepM)));
            return (frame, centres.Select(centre => new Coordinate(centre.X, centre.Y)));
        }

        if (FrameChooser.Ends(settings, withRupture: true) is { Count: > 0 } ends)
        {
            return (FrameChooser.SystemOfEnds(settings), ends);
        }

        return (frame, layers.Take(1).Select(Positions.Middle).Select(middle => new Coordinate(middle.X, middle.Y)));
    }
}
