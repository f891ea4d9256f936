namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>
/// A map of the world whose parallels are straight and evenly divided, as global grids use. Latitude alone then fixes y and the
/// length of a parallel, through an angle that each projection defines. Angles here are in radians.
/// </summary>
internal abstract class WorldMap(Projection projection) : IProjectionFormula
{
    private const int MostPasses = 60;
    private const double CloseEnough = 1e-13;
    private const double SlopeStep = 1e-7;

    public static WorldMap Of(Projection projection, Ellipsoid ellipsoid) => projection.Method switch
    {
        ProjectionMethod.Mercator => new Mercator(projection, ellipsoid),
        ProjectionMethod.CylindricalEqualArea => new CylindricalEqualArea(projection, ellipsoid),
        ProjectionMethod.EqualEarth => new EqualEarth(projection, ellipsoid),
        _ => new Mollweide(projection, ellipsoid.SemiMajorM),
    };

    public (double X, double Y) Project(double longitude, double latitude)
    {
        var (metresPerRadian, y) = ParallelAt(double.DegreesToRadians(latitude));
        return (metresPerRadian * double.DegreesToRadians(longitude - projection.Longitude), y);
    }

    public (double Longitude, double Latitude) Unproject(double x, double y)
    {
        var (metresPerRadian, latitude) = ParallelThrough(y);
        var east = x / metresPerRadian;
        return Math.Abs(east) <= Math.PI + SlopeStep
            ? (projection.Longitude + double.RadiansToDegrees(east), double.RadiansToDegrees(latitude))
            : (double.NaN, double.NaN);
    }

    protected abstract (double MetresPerRadian, double Y) ParallelAt(double latitude);

    protected abstract (double MetresPerRadian, double Latitude) ParallelThrough(double y);

    /// <summary>The radius of the parallel on which a cylinder's scale is as stated.</summary>
    private static double CylinderRadiusM(Projection projection, Ellipsoid ellipsoid) =>
        projection.Scale * double.RadiansToDegrees(ellipsoid.MetresPerDegree(projection.FirstAngle).East);

    /// <summary>Where a smooth, rising function has a value, by Newton's method.</summary>
    private static double Solve(Func<double, double> function, double value, double guess)
    {
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var reached = function(guess);
            if (!(Math.Abs(value - reached) > CloseEnough))
            {
                break;
            }

            guess += (value - reached) * SlopeStep / (function(guess + SlopeStep) - reached);
        }

        return guess;
    }

    /// <summary>The area from the equator to a latitude, over π times the square of the semi-major axis: Snyder's q, 3-12.</summary>
    private static double ZoneArea(Ellipsoid ellipsoid, double sinLatitude)
    {
        var e2 = ellipsoid.EccentricitySquared;
        var e = Math.Sqrt(e2);
        return e2 == 0
            ? 2 * sinLatitude
            : (1 - e2) * (sinLatitude / (1 - e2 * sinLatitude * sinLatitude) + Math.Atanh(e * sinLatitude) / e);
    }

    private static double LatitudeOfZone(Ellipsoid ellipsoid, double area) =>
        Math.Asin(Solve(sin => ZoneArea(ellipsoid, sin), area, area / 2));

    /// <summary>EPSG methods 9804 and 9805.</summary>
    private sealed class Mercator(Projection projection, Ellipsoid ellipsoid) : WorldMap(projection)
    {
        private readonly double _radiusM = CylinderRadiusM(projection, ellipsoid);

        protected override (double MetresPerRadian, double Y) ParallelAt(double latitude) =>
            (_radiusM, _radiusM * ellipsoid.IsometricLatitude(latitude));

        protected override (double MetresPerRadian, double Latitude) ParallelThrough(double y) =>
            (_radiusM, ellipsoid.LatitudeOfIsometric(y / _radiusM));
    }

    /// <summary>EPSG method 9835, as EASE-Grid uses.</summary>
    private sealed class CylindricalEqualArea(Projection projection, Ellipsoid ellipsoid) : WorldMap(projection)
    {
        private readonly double _radiusM = CylinderRadiusM(projection, ellipsoid);

        private double HeightM => ellipsoid.SemiMajorM * ellipsoid.SemiMajorM / (2 * _radiusM);

        protected override (double MetresPerRadian, double Y) ParallelAt(double latitude) =>
            (_radiusM, HeightM * ZoneArea(ellipsoid, Math.Sin(latitude)));

        protected override (double MetresPerRadian, double Latitude) ParallelThrough(double y) =>
            (_radiusM, LatitudeOfZone(ellipsoid, y / HeightM));
    }

    /// <summary>EPSG method 1078. The coefficients are those of Šavrič, Patterson and Jenny (2019).</summary>
    private sealed class EqualEarth(Projection projection, Ellipsoid ellipsoid) : WorldMap(projection)
    {
        private const double A1 = 1.340264;
        private const double A2 = -0.081106;
        private const double A3 = 0.000893;
        private const double A4 = 0.003796;

        private static readonly double SinOfPoleAngle = Math.Sqrt(3) / 2;

        private readonly double _hemisphere = ZoneArea(ellipsoid, 1);

        private double RadiusM => ellipsoid.SemiMajorM * Math.Sqrt(_hemisphere / 2);

        protected override (double MetresPerRadian, double Y) ParallelAt(double latitude)
        {
            var angle = Math.Asin(SinOfPoleAngle * ZoneArea(ellipsoid, Math.Sin(latitude)) / _hemisphere);
            return (WidthM(angle), RadiusM * Height(angle));
        }

        protected override (double MetresPerRadian, double Latitude) ParallelThrough(double y)
        {
            var angle = Solve(Height, y / RadiusM, y / RadiusM / A1);
            return (WidthM(angle), LatitudeOfZone(ellipsoid, _hemisphere * Math.Sin(angle) / SinOfPoleAngle));
        }

        private static double Height(double angle) =>
            A1 * angle + A2 * Math.Pow(angle, 3) + A3 * Math.Pow(angle, 7) + A4 * Math.Pow(angle, 9);

        private double WidthM(double angle)
        {
            var slope = A1 + 3 * A2 * angle * angle + 7 * A3 * Math.Pow(angle, 6) + 9 * A4 * Math.Pow(angle, 8);
            return RadiusM * Math.Cos(angle) / (SinOfPoleAngle * slope);
        }
    }

    /// <summary>As GHS-POP uses it: on a sphere of the ellipsoid's semi-major axis. Snyder, 31-1 to 31-3.</summary>
    private sealed class Mollweide(Projection projection, double radiusM) : WorldMap(projection)
    {
        private readonly double _halfHeightM = Math.Sqrt(2) * radiusM;

        protected override (double MetresPerRadian, double Y) ParallelAt(double latitude)
        {
            var angle = Solve(SinLatitude, Math.Sin(latitude), latitude / 2);
            return (WidthM(angle), _halfHeightM * Math.Sin(angle));
        }

        protected override (double MetresPerRadian, double Latitude) ParallelThrough(double y)
        {
            var angle = Math.Asin(y / _halfHeightM);
            return (WidthM(angle), Math.Asin(SinLatitude(angle)));
        }

        private static double SinLatitude(double angle) => (2 * angle + Math.Sin(2 * angle)) / Math.PI;

        private double WidthM(double angle) => 2 * _halfHeightM * Math.Cos(angle) / Math.PI;
    }
}
