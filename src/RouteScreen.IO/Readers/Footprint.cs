using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace RouteScreen.IO.Readers;

/// <summary>The ground that a solid covers, from its faces seen from above.</summary>
internal static class Footprint
{
    /// <exception cref="InvalidDataException">The faces cannot be merged.</exception>
    public static Shape? Of(IEnumerable<Shape?> faces)
    {
        var all = faces.OfType<Shape>().Where(face => !face.IsEmpty).ToList();
        if (!all.SelectMany(face => face.Coordinates).All(point => Math.Abs(point.X) + Math.Abs(point.Y) < Limits.Coordinate))
        {
            return null;
        }

        try
        {
            // Walls have no area from above. If there is nothing else they are kept, to be widened as any collapsed outline is.
            var level = all.Select(GeometryFixer.Fix).Where(face => face.Area > 0).ToList();
            return level.Count > 0 ? OverlayNGRobust.Union(level) : all.FirstOrDefault();
        }
        catch (Exception error) when (error is TopologyException or ArgumentException)
        {
            throw new InvalidDataException("the faces of a solid are too tangled to merge", error);
        }
    }

    /// <summary>A shapefile's MultiPatch: each part is a strip or fan of triangles, or a ring.</summary>
    public static Shape? OfPatches(List<Coordinate[]> parts, int[] kinds)
    {
        const int Strip = 0;
        const int Fan = 1;
        const int InnerRing = 3;
        var faces = new List<List<Coordinate[]>>();
        foreach (var (points, kind) in parts.Zip(kinds))
        {
            if (kind is Strip or Fan)
            {
                for (var last = 2; last < points.Length; last++)
                {
                    faces.Add([[points[kind == Fan ? 0 : last - 2], points[last - 1], points[last]]]);
                }
            }
            else if (kind == InnerRing && faces.Count > 0)
            {
                faces[^1].Add(points);
            }
            else
            {
                faces.Add([points]);
            }
        }

        return Of(faces.Select(ShapeBuilder.Polygon));
    }
}
