using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>The metric system that a study is measured in, and how far its scale departs from the ground's, as a share.</summary>
internal sealed record MeasuringFrame(CoordinateSystem System, double WorstScaleError)
{
    public const double DefaultMaxScaleError = 0.001;

    private const int Steps = 16;

    /// <summary>Plain metres with no place on the earth.</summary>
    public static MeasuringFrame Plane { get; } = new(CoordinateSystem.Plane, 0);

    /// <summary>
    /// The routes' own system if it is in metres and true to 0.1% over the study, else the conformal projection that fits best.
    /// The study is the convex hull of the points, so their order does not matter.
    /// </summary>
    /// <param name="own">The system of <paramref name="points"/>.</param>
    /// <param name="points">The routes' vertices, or the corners of an extent.</param>
    /// <param name="maxScaleError">The worst error to accept.</param>
    /// <param name="marginM">How far beyond the points distances will be measured.</param>
    /// <exception cref="InputException">A point is impossible, or no projection is true enough.</exception>
    public static MeasuringFrame Choose(
        CoordinateSystem own, IReadOnlyCollection<Coordinate> points, double maxScaleError = DefaultMaxScaleError, double marginM = 0)
    {
        ArgumentOutOfRangeException.ThrowIfZero(points.Count);
        if (!own.IsOnEarth)
        {
            return Plane;
        }

        var metric = own.Projection is { CanMeasure: true };
        var goodEnough = Math.Min(maxScaleError, DefaultMaxScaleError);

        // The usual case is settled on the bounding box, without unprojecting every vertex.
        if (metric && MapScale.WorstError(own, Lattice(own, points, marginM)) is var boxError && boxError <= goodEnough)
        {
            return new(own, boxError);
        }

        var samples = HullSamples(own, points, marginM);
        var ownError = metric ? MapScale.WorstError(own, samples) : double.NaN;
        if (ownError <= goodEnough)
        {
            return new(own, ownError);
        }

        var fitted = ProjectionFit.Best(samples);
        return fitted.WorstScaleError <= maxScaleError ? fitted : throw new InputException(
            Invariant($"The routes spread too far for one map to keep distances true to {maxScaleError * 100:0.###}%")
            + (fitted.WorstScaleError < 1 ? Invariant($": the best is {fitted.WorstScaleError * 100:0.###}% out. ") : ". ")
            + "Check for a stray vertex or a wrong crs; else split the routes into regional studies, or raise input.max_scale_error.");
    }

    private static List<Coordinate> Lattice(CoordinateSystem system, IReadOnlyCollection<Coordinate> points, double marginM)
    {
        var box = new Envelope();
        foreach (var point in points)
        {
            box.ExpandToInclude(point);
        }

        box.ExpandBy(marginM);
        List<Coordinate> lattice = [];
        for (var i = 0; i < (Steps + 1) * (Steps + 1); i++)
        {
            var (row, column) = Math.DivRem(i, Steps + 1);
            var (x, y) = (box.MinX + box.Width * column / Steps, box.MinY + box.Height * row / Steps);
            var (longitude, latitude) = system.ToLongitudeLatitude(x, y);
            lattice.Add(new(longitude, latitude));
        }

        return lattice;
    }

    /// <summary>Longitudes and latitudes round the hull and through its inside, where the scale is least.</summary>
    private static List<Coordinate> HullSamples(CoordinateSystem system, IReadOnlyCollection<Coordinate> points, double marginM)
    {
        var places = points.Select(point => system.ToLongitudeLatitude(point.X, point.Y) is var (x, y) && double.IsFinite(x + y)
            ? new Coordinate(x, y)
            : throw new InputException(Invariant($"The point ({point.X}, {point.Y}) is impossible in {system}. Check the layer's crs.")))
                .ToArray();
        if (places.Max(place => place.X) - places.Min(place => place.X) > 180)
        {
            places = [.. places.Select(place => new Coordinate(place.X < 0 ? place.X + 360 : place.X, place.Y))];
        }

        var hull = new ConvexHull(places, Shapes.Factory).GetConvexHull().Normalized();
        var (centre, rim) = (hull.Centroid.Coordinate, hull.Coordinates);
        var spacing = Math.Max(hull.Length, 1e-6) / (4 * Steps);
        List<Coordinate> samples = [];
        for (var i = 0; i < rim.Length; i++)
        {
            var edge = new LineSegment(rim[i], rim[Math.Min(i + 1, rim.Length - 1)]);
            var pieces = 1 + (int)(edge.Length / spacing);
            foreach (var point in Enumerable.Range(0, pieces).Select(piece => edge.PointAlong((double)piece / pieces)))
            {
                var (east, north) = Ellipsoid.Wgs84.MetresPerDegree(point.Y);
                samples.AddRange(Enumerable.Range(0, 4).Select(step => new LineSegment(centre, point).PointAlong(step / 4.0)));
                samples.AddRange(from x in (int[])[-1, 1]
                                 from y in (int[])[-1, 1]
                                 select new Coordinate(point.X + x * marginM / east, point.Y + y * marginM / north));
            }
        }

        return samples;
    }
}
