using System.Runtime.CompilerServices;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Valid;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Checks and repairs shapes.</summary>
internal static class Outlines
{
    /// <summary>The half-width given to a polygon that has no area, so that its people keep their place.</summary>
    private const double CollapsedRadiusM = 5;

    private const int SmallRing = 100;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsFinite(Shape shape)
    {
        foreach (var point in shape is Polygon { NumInteriorRings: 0 } polygon ? polygon.Shell.Coordinates : shape.Coordinates)
        {
            if (!(Math.Abs(point.X) + Math.Abs(point.Y) < Limits.Coordinate))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A valid polygon that covers all that an invalid one did; null if it was valid already.</summary>
    public static Shape? Repair(Shape polygons)
    {
        if ((polygons.NumGeometries == 1 && polygons.GetGeometryN(0) is Polygon { NumInteriorRings: 0 } only
            && IsPlainlySimple(only.Shell.Coordinates))
            || new IsValidOp(polygons).IsValid)
        {
            return null;
        }

        // Buffer(0) would lose one lobe of a bow-tie.
        var kept = ShapeBuilder.Combine(ShapeBuilder.Parts(GeometryFixer.Fix(polygons)).Where(part => part is Polygon));
        return kept is { Area: > 1e-6 } ? kept : Widened(polygons);
    }

    /// <summary>The hull of a square round each vertex. Buffering fails on edges that are all but zero in length.</summary>
    private static Shape Widened(Shape collapsed)
    {
        var corners = from point in collapsed.Coordinates
                      from east in (double[])[-CollapsedRadiusM, CollapsedRadiusM]
                      from north in (double[])[-CollapsedRadiusM, CollapsedRadiusM]
                      select new Coordinate(point.X + east, point.Y + north);
        return new ConvexHull(corners, collapsed.Factory).GetConvexHull();
    }

    /// <summary>The centroid where that is inside, since it does not depend on which way the map is turned.</summary>
    public static Coordinate PointInside(Shape shape) => shape.Centroid.Coordinate is { } centre
        && SimplePointInAreaLocator.Locate(centre, shape) == Location.Interior ? centre : shape.InteriorPoint.Coordinate;

    /// <summary>True only for a small ring whose edges clearly keep apart, which spares most outlines the full check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static bool IsPlainlySimple(Coordinate[] ring)
    {
        var edges = ring.Length - 1;
        if (edges is < 3 or > SmallRing)
        {
            return false;
        }

        for (var i = 0; i < edges; i++)
        {
            var (a, b, next) = (ring[i], ring[i + 1], ring[(i + 2) % edges]);
            if (Side(a, b, next) == 0 && ((b.X - a.X) * (next.X - b.X)) + ((b.Y - a.Y) * (next.Y - b.Y)) <= 0)
            {
                return false;
            }

            var (west, east) = a.X < b.X ? (a.X, b.X) : (b.X, a.X);
            var (south, north) = a.Y < b.Y ? (a.Y, b.Y) : (b.Y, a.Y);
            for (var j = i + 2; j < (i == 0 ? edges - 1 : edges); j++)
            {
                var (c, d) = (ring[j], ring[j + 1]);
                var apart = (c.X < west && d.X < west) || (c.X > east && d.X > east) || (c.Y < south && d.Y < south)
                    || (c.Y > north && d.Y > north);
                if (!apart && Side(a, b, c) * Side(a, b, d) <= 0 && Side(c, d, a) * Side(c, d, b) <= 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Which side of a line a point is on; 0 when it is too close to tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Side(Coordinate from, Coordinate to, Coordinate point)
    {
        var (left, right) = ((to.X - from.X) * (point.Y - from.Y), (to.Y - from.Y) * (point.X - from.X));
        return Math.Abs(left - right) <= 1e-9 * (Math.Abs(left) + Math.Abs(right)) ? 0 : left > right ? 1 : -1;
    }
}
