using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Sorts a shapefile's rings into outlines and holes. A hole lies inside an outline and winds the other way from it.
/// Any other ring is an outline, whichever way it winds, so that a careless export loses no land.
/// </summary>
internal static class RingNesting
{
    public static Shape? Polygons(List<Coordinate[]> parts)
    {
        parts.RemoveAll(part => part.Length == 0);
        if (parts.Count < 2
            || !parts.TrueForAll(part => Array.TrueForAll(part, point => Math.Abs(point.X) + Math.Abs(point.Y) < Limits.Coordinate)))
        {
            return ShapeBuilder.Combine(parts.Select(part => ShapeBuilder.Polygon([part])));
        }

        var rings = parts.ConvertAll(part => new Ring(ShapeBuilder.Polygon([part])));
        var index = new STRtree<Ring>();
        rings.ForEach(ring => index.Insert(ring.Box, ring));
        foreach (var ring in rings.OrderByDescending(ring => ring.Size))
        {
            var parent = index.Query(ring.Box).Where(other => other.Size > ring.Size && other.Box.Covers(ring.Box))
                .OrderBy(other => other.Size).FirstOrDefault(other => other.Holds(ring));
            if (parent is { IsHole: false } && parent.IsClockwise != ring.IsClockwise)
            {
                ring.IsHole = true;
                parent.Rings.Add(ring.Rings[0]);
            }
        }

        return ShapeBuilder.Combine(rings.Where(ring => !ring.IsHole).Select(ring => ShapeBuilder.Polygon(ring.Rings)));
    }

    private sealed class Ring(Polygon alone)
    {
        private readonly double _signedArea = Area.OfRingSigned(alone.Shell.Coordinates);
        private IndexedPointInAreaLocator? _locator;

        /// <summary>Its own points, then its holes'.</summary>
        public List<Coordinate[]> Rings { get; } = [alone.Shell.Coordinates];

        public Envelope Box { get; } = alone.EnvelopeInternal;

        public double Size => Math.Abs(_signedArea);

        public bool IsClockwise => _signedArea > 0;

        public bool IsHole { get; set; }

        /// <summary>A hole may touch its outline, so the first vertex that does not decides.</summary>
        public bool Holds(Ring other) =>
            other.Rings[0].Select((_locator ??= new(alone)).Locate)
                .FirstOrDefault(place => place != Location.Boundary, Location.Interior) == Location.Interior;
    }
}
