using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Planning;

/// <summary>A stretch of route and its zones, which are a long pipe's and wrap round its ends.</summary>
internal sealed record ZoneStretch(Route Route, Interval Where, ZoneDistances ZonesM)
{
    /// <summary>The parts of it that lie in some stretches of its route, as lines.</summary>
    public IEnumerable<Shape> Near(IEnumerable<Interval> within) =>
        from part in within
        where part.Touches(Where)
        select Route.Line.ToLineString(Math.Max(part.FromM, Where.FromM), Math.Min(part.ToM, Where.ToM));
}

/// <summary>Planning zones on the ground.</summary>
internal static class ZoneMap
{
    /// <summary>Enough that a bend's arc falls short of the true distance by less than a part in 10,000.</summary>
    private const int SegmentsInAQuadrant = 64;

    private const int DrawnSegmentsInAQuadrant = 16;

    public static IReadOnlyList<PlanningZone> Zones { get; } = [PlanningZone.Inner, PlanningZone.Middle, PlanningZone.Outer];

    /// <summary>Each zone as a band, without the zones inside it. Empty ones are left out.</summary>
    public static IEnumerable<(PlanningZone Zone, Shape Band)> Bands(IReadOnlyList<ZoneStretch> stretches)
    {
        Shape? inside = null;
        foreach (var zone in Zones)
        {
            var within = Union(stretches.Select(stretch =>
                stretch.Route.Line.ToLineString(stretch.Where.FromM, stretch.Where.ToM)
                    .Buffer(stretch.ZonesM.For(zone), DrawnSegmentsInAQuadrant)));
            if (!within.IsEmpty && (inside is null ? within : within.Difference(inside)) is { Area: > 1 } band)
            {
                yield return (zone, band);
                inside = within;
            }
        }
    }

    /// <summary>The share of a site's area inside a zone's outer boundary. A point or line is wholly inside if any of it is.</summary>
    public static double Share(IEnumerable<ZoneStretch> stretches, IndexedShape site, PlanningZone zone)
    {
        var reaching = Reaching(stretches, site, zone).ToList();
        if (reaching.Count == 0 || site.Shape.Area == 0)
        {
            return Math.Min(reaching.Count, 1);
        }

        // However thin the overlap, the exact distance says that there is one.
        var inside = Union(reaching.Select(part => part.Line.Buffer(part.DistanceM, SegmentsInAQuadrant)));
        return Math.Clamp(Shapes.Parts(site.Shape).Sum(part => part.Intersection(inside).Area) / site.Shape.Area, 1e-9, 1);
    }

    public static bool Reaches(IEnumerable<ZoneStretch> stretches, IndexedShape site, PlanningZone zone) =>
        Reaching(stretches, site, zone).Any();

    private static IEnumerable<(Shape Line, double DistanceM)> Reaching(
        IEnumerable<ZoneStretch> stretches, IndexedShape site, PlanningZone zone) =>
        from stretch in stretches
        where stretch.ZonesM.For(zone) > 0
        group stretch by (stretch.Route, DistanceM: stretch.ZonesM.For(zone)) into alike
        let within = alike.Key.Route.Line.Within(site, alike.Key.DistanceM)
        from stretch in alike
        from line in stretch.Near(within)
        select (line, alike.Key.DistanceM);

    private static Shape Union(IEnumerable<Shape> shapes) => OverlayNGRobust.Union(shapes.ToList()) ?? Shapes.Factory.CreatePolygon();
}
