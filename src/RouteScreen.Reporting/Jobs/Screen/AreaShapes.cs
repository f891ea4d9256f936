using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using NetTopologySuite.Algorithm.Hull;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Reporting;

/// <summary>
/// Shapes drawn round development areas. They are kept with the study, so screening an edited route does not make them again.
/// </summary>
internal sealed class AreaShapes(IReadOnlyList<DevelopmentArea> areas)
{
    private readonly Dictionary<string, DevelopmentArea> _byId = areas.ToDictionary(area => area.Id);
    private readonly ConcurrentDictionary<(DevelopmentArea, double), Shape> _buffers = new();
    private readonly ConcurrentDictionary<DevelopmentArea, Shape> _wraps = new();

    private static readonly ConditionalWeakTable<Population, AreaShapes> Made = [];

    public static AreaShapes Of(PreparedStudy study) => Made.GetValue(study.Population, people => new AreaShapes(people.Areas));

    /// <summary>A buffer good to half a percent of its distance. Simplifying first is what keeps a city's quick.</summary>
    public static Shape Grown(Shape shape, double distanceM) =>
        Shapes.Factory.BuildGeometry([.. Shapes.Parts(shape)
            .Select(part => TopologyPreservingSimplifier.Simplify(part, distanceM / 400).Buffer(distanceM, 12))]).Union();

    public DevelopmentArea Find(string id) => _byId[id];

    public Shape Buffer(DevelopmentArea area, double distanceM) =>
        _buffers.GetOrAdd((area, distanceM), _ => Grown(area.Outline, distanceM));

    /// <summary>One outline round all the parts of a merged area.</summary>
    public Shape Wrap(DevelopmentArea area) => _wraps.GetOrAdd(area, _ =>
    {
        var cellM = Math.Max(40, area.Outline.EnvelopeInternal.MaxExtent / 150);
        Coordinate[] corners =
            [.. area.Outline.Coordinates.DistinctBy(point => (Math.Floor(point.X / cellM), Math.Floor(point.Y / cellM)))];
        var points = Shapes.Factory.CreateMultiPointFromCoords(corners);
        var hull = corners.Length < 8 || points.ConvexHull().Area <= 0 ? area.Outline.ConvexHull()
            : ConcaveHull.ConcaveHullByLength(points, Math.Max(1300, 6 * cellM));
        return hull.Buffer(cellM, 4);
    });
}
