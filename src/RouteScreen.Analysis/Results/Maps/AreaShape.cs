using System.Collections.Concurrent;
using NetTopologySuite.Algorithm.Hull;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis;

/// <summary>
/// A development area's ground, and the shapes that are drawn round it. Each is made when it is first asked for, and kept.
/// Results of one study share these, so screening an edited route does not make them again.
/// </summary>
/// <param name="id">The area's id in the result.</param>
/// <param name="leadName">The name of its most populous named part.</param>
/// <param name="parts">Polygons, which may overlap, and points for dwellings that stand clear of them.</param>
internal sealed class AreaShape(string id, string? leadName, Shape parts)
{
    private const double DrawnDwellingM = 10;
    private const int DwellingSegmentsInAQuadrant = 2;
    private const double BufferToleranceShare = 1.0 / 400;
    private const int BufferSegmentsInAQuadrant = 12;
    private const double LeastWrapCellM = 40;
    private const int MostWrapCellsAcross = 150;
    private const int LeastWrapCorners = 8;
    private const double LeastWrapEdgeM = 1300;
    private const int CellsInAWrapEdge = 6;
    private const int WrapSegmentsInAQuadrant = 4;

    public string Id { get; init; } = id;

    public string? LeadName { get; init; } = leadName;

    public Shape Parts { get; init; } = parts;

    internal Box Bounds { get; } = Box.Of(parts.EnvelopeInternal);

    internal IndexedShape Indexed => field ??= new IndexedShape(Outline);

    /// <summary>One polygonal shape.</summary>
    internal Shape Outline => field ??= OverlayNGRobust.Union(Shapes.Parts(Parts).Select(Surface).ToList()) ?? Parts;

    /// <summary>One outline round all the parts of a merged area.</summary>
    internal Shape Wrap => field ??= Wrapped(Outline);

    private ConcurrentDictionary<double, Shape> Buffers => field ??= new();

    public static AreaShape Of(DevelopmentArea area)
    {
        if (area.Patches is [var only])
        {
            return new AreaShape(area.Id, only.Name, only.Outline);
        }

        var lead = area.Patches.Where(patch => patch.Name is not null)
            .OrderByDescending(patch => patch.People).ThenBy(patch => patch.Name, StringComparer.Ordinal).FirstOrDefault();
        var outlines = Shapes.Factory.CreateGeometryCollection([.. area.Patches.Select(patch => patch.Outline)]);
        return new AreaShape(area.Id, lead?.Name, outlines);
    }

    /// <summary>A buffer good to half a percent of its distance. Simplifying first is what keeps a city's quick.</summary>
    public static Shape Grown(Shape shape, double distanceM)
    {
        var grown = Shapes.Parts(shape).Select(part =>
            TopologyPreservingSimplifier.Simplify(part, distanceM * BufferToleranceShare).Buffer(distanceM, BufferSegmentsInAQuadrant));
        return Shapes.Factory.BuildGeometry([.. grown]).Union();
    }

    public Shape Buffer(double distanceM) => Buffers.GetOrAdd(distanceM, _ => Grown(Outline, distanceM));

    private static Shape Surface(Shape part)
    {
        if (part is not Polygon)
        {
            return part.Buffer(DrawnDwellingM, DwellingSegmentsInAQuadrant);
        }

        // Saving rounds the vertices, which can make a narrow neck touch itself.
        return part.IsValid ? part : GeometryFixer.Fix(part);
    }

    private static Shape Wrapped(Shape outline)
    {
        var cellM = Math.Max(LeastWrapCellM, outline.EnvelopeInternal.MaxExtent / MostWrapCellsAcross);
        Coordinate[] corners = [.. outline.Coordinates.DistinctBy(point => (Math.Floor(point.X / cellM), Math.Floor(point.Y / cellM)))];
        var points = Shapes.Factory.CreateMultiPointFromCoords(corners);
        var hull = corners.Length < LeastWrapCorners || points.ConvexHull().Area <= 0
            ? outline.ConvexHull()
            : ConcaveHull.ConcaveHullByLength(points, Math.Max(LeastWrapEdgeM, CellsInAWrapEdge * cellM));
        return hull.Buffer(cellM, WrapSegmentsInAQuadrant);
    }
}
