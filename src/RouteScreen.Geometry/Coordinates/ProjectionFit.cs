using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// Fits a conformal projection on WGS 84 to a region: transverse Mercator suits a tall one, Lambert's cone a wide one and the
/// stereographic a round one. The scale factor puts half of the error on each side of true.
/// </summary>
internal static class ProjectionFit
{
    // An error this small is not worth leaving the most widely understood projection for.
    private const double Negligible = 1e-4;
    private const double FalseOriginM = 1_000_000;

    public static MeasuringFrame Best(List<Coordinate> places)
    {
        var box = new Envelope(places);
        var (longitude, latitude) = (Math.Round(box.Centre.X, 2), Math.Round(box.Centre.Y, 2));
        var meridian = Descend(longitude, latitude, box, (x, _) => places.Max(p => Cos(p.Y) * Math.Abs(Sin(p.X - x)))).Longitude;
        var mercator = Balanced(new(ProjectionMethod.TransverseMercator, latitude, meridian), "Transverse Mercator", places);
        if (mercator.WorstScaleError <= Negligible)
        {
            return mercator;
        }

        var centre = Descend(longitude, latitude, box, (x, y) => -places.Min(p => Sin(y) * Sin(p.Y) + Cos(y) * Cos(p.Y) * Cos(p.X - x)));
        var parallel = Math.Abs(latitude) < 0.1 ? 0.1 : latitude;
        var cone = new Projection(ProjectionMethod.LambertConic, parallel, longitude) { FirstAngle = parallel, SecondAngle = parallel };
        MeasuringFrame[] fits =
        [
            mercator,
            Balanced(cone, "Lambert conformal conic", places),
            Balanced(new(ProjectionMethod.ObliqueStereographic, centre.Latitude, centre.Longitude), "Oblique stereographic", places),
        ];
        return fits.MinBy(fit => fit.WorstScaleError)!;
    }

    private static MeasuringFrame Balanced(Projection projection, string method, List<Coordinate> places)
    {
        projection = projection with
        {
            Longitude = Math.Round(Math.IEEERemainder(projection.Longitude, 360), 2),
            FalseEastingM = FalseOriginM,
            FalseNorthingM = FalseOriginM,
        };
        var (least, most) = MapScale.Range(On(projection, method), places);
        var scale = Math.Round(2 / (least + most), 6);
        var error = Math.Max(1 - least * scale, most * scale - 1);
        return new(On(projection with { Scale = scale }, method), double.IsNaN(error) ? double.PositiveInfinity : error);
    }

    private static CoordinateSystem On(Projection p, string method)
    {
        var (northSouth, eastWest) = (p.Latitude < 0 ? 'S' : 'N', p.Longitude < 0 ? 'W' : 'E');
        var name = Invariant($"WGS 84 / {method} at {Math.Abs(p.Latitude)}{northSouth} {Math.Abs(p.Longitude)}{eastWest}");
        return new(null, name, CoordinateSystem.Wgs84.Datum, CoordinateSystem.Wgs84.Shifts, p, AreaOfUse.World);
    }

    /// <summary>A compass search for the centre of least cost, to a hundredth of a degree.</summary>
    private static (double Longitude, double Latitude) Descend(double x, double y, Envelope box, Func<double, double, double> cost)
    {
        var best = cost(x, y);
        for (var step = box.MaxExtent / 8; step > 0.005; step /= 2)
        {
            for (var turn = 0; turn < 16; turn++)
            {
                var (nextX, nextY) = (x + step * Cos(45 * turn), y + step * Sin(45 * turn));
                if (box.Contains(nextX, nextY) && cost(nextX, nextY) is var next && next < best - 1e-12)
                {
                    (x, y, best) = (nextX, nextY, next);
                }
            }
        }

        return (Math.Round(x, 2), Math.Round(y, 2));
    }

    private static double Sin(double degrees) => Math.Sin(double.DegreesToRadians(degrees));

    private static double Cos(double degrees) => Math.Cos(double.DegreesToRadians(degrees));
}
