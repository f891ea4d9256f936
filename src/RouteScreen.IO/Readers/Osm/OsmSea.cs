using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>
/// OpenStreetMap draws no sea, only a coastline with the water on its right. Each loose end of that line is carried to the nearest
/// side of the extract's box, which cuts the box into faces. A face is sea if it lies on the right of the coast that bounds it.
/// </summary>
internal static class OsmSea
{
    // The box is grown by this share, so that no coast lies along its sides.
    private const double Margin = 0.01;

    // A face with more than this share of its coast the wrong way round is left out, since it may be land.
    private const double MostContrary = 0.1;

    public static IEnumerable<Shape> Within(List<Shape> coast, Envelope extent)
    {
        var lines = coast.SelectMany(Shapes.Parts).OfType<LineString>().ToList();
        if (lines.Count == 0)
        {
            return [];
        }

        var box = extent.Copy();
        box.ExpandBy(Margin * extent.MaxExtent);
        var looseEnds = lines.SelectMany(line => (Coordinate[])[line.StartPoint.Coordinate, line.EndPoint.Coordinate])
            .CountBy(end => end).Where(end => end.Value == 1).Select(end => ToSide(end.Key, box));
        var polygonizer = new Polygonizer();
        polygonizer.Add(OverlayNGRobust.Union([.. lines, .. looseEnds, Shapes.Factory.ToGeometry(box).Boundary]));
        var edges = lines.SelectMany(line => Edges(line.Coordinates)).ToHashSet();
        return polygonizer.GetPolygons().OfType<Polygon>().Where(face => IsSea(face, edges));
    }

    private static IEnumerable<(Coordinate From, Coordinate To)> Edges(Coordinate[] points) => points.Zip(points.Skip(1));

    /// <summary>It runs on past the side, so that rounding cannot leave a gap.</summary>
    private static LineString ToSide(Coordinate end, Envelope box)
    {
        var beyond = Margin * box.MaxExtent;
        Coordinate[] sides =
            [new(box.MinX - beyond, end.Y), new(box.MaxX + beyond, end.Y), new(end.X, box.MinY - beyond), new(end.X, box.MaxY + beyond)];
        return Shapes.Factory.CreateLineString([end, sides.MinBy(end.Distance)]);
    }

    private static bool IsSea(Polygon face, HashSet<(Coordinate From, Coordinate To)> coast)
    {
        double onRight = 0, onLeft = 0;
        foreach (var ring in face.Holes.Prepend(face.Shell))
        {
            // A face is on the right of its clockwise shell, and of its anticlockwise holes.
            var isFaceOnRight = Orientation.IsCCW(ring.CoordinateSequence) != ReferenceEquals(ring, face.Shell);
            Coordinate[] points = isFaceOnRight ? ring.Coordinates : [.. Enumerable.Reverse(ring.Coordinates)];
            foreach (var (from, to) in Edges(points))
            {
                onRight += coast.Contains((from, to)) ? from.Distance(to) : 0;
                onLeft += coast.Contains((to, from)) ? from.Distance(to) : 0;
            }
        }

        return onLeft < MostContrary * onRight;
    }
}
