using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using RouteScreen.Geometry.Coordinates.Formulas;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// Projects longitude and latitude on one ellipsoid. ProjNET supplies only the bare projection: units, false origin and datum
/// are applied here, so that no file's definition reaches it. A point that has no image gives NaN.
/// </summary>
internal sealed class Projector
{
    private readonly Projection _projection;
    private readonly int _sign;
    private readonly Func<double, double, (double, double)> _forward;
    private readonly Func<double, double, (double, double)> _inverse;

    public Projector(Projection projection, Ellipsoid ellipsoid)
    {
        _projection = projection;
        _sign = projection.Method == ProjectionMethod.TransverseMercatorSouth ? -1 : 1;
        if (OwnFormula(projection, ellipsoid) is { } formula)
        {
            _forward = formula.Project;
            _inverse = formula.Unproject;
            return;
        }

        // ProjNET's cone has no scale factor, and scaling the earth comes to the same thing.
        var size = projection.Method == ProjectionMethod.LambertConic ? projection.Scale : 1;
        var minor = projection.Method == ProjectionMethod.WebMercator ? ellipsoid.SemiMajorM : ellipsoid.SemiMinorM;
        var factory = new CoordinateSystemFactory();
        var figure = factory.CreateEllipsoid("figure", size * ellipsoid.SemiMajorM, size * minor, LinearUnit.Metre);
        AxisInfo east = new("x", AxisOrientationEnum.East), north = new("y", AxisOrientationEnum.North);
        var datum = factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, figure, null);
        var globe = factory.CreateGeographicCoordinateSystem("globe", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, east, north);
        var method = factory.CreateProjection("method", MethodName(projection.Method), Parameters(projection));
        var map = factory.CreateProjectedCoordinateSystem("map", globe, method, LinearUnit.Metre, east, north);
        var transforms = new CoordinateTransformationFactory();
        var forward = transforms.CreateFromCoordinateSystems(globe, map).MathTransform;
        var inverse = transforms.CreateFromCoordinateSystems(map, globe).MathTransform;
        (_forward, _inverse) = ((x, y) => Apply(forward, x, y), (x, y) => Apply(inverse, x, y));
    }

    public (double X, double Y) Project(double longitude, double latitude)
    {
        var p = _projection;
        var (x, y) = _forward(p.Longitude + Wrap(longitude - p.Longitude), latitude);
        return ((_sign * x + p.FalseEastingM) / p.MetresPerUnit, (_sign * y + p.FalseNorthingM) / p.MetresPerUnit);
    }

    public (double Longitude, double Latitude) Unproject(double x, double y)
    {
        var p = _projection;
        var (longitude, latitude) =
            _inverse(_sign * (x * p.MetresPerUnit - p.FalseEastingM), _sign * (y * p.MetresPerUnit - p.FalseNorthingM));
        return Math.Abs(latitude) <= 90 ? (Wrap(longitude), latitude) : (double.NaN, double.NaN);
    }

    private static IProjectionFormula? OwnFormula(Projection projection, Ellipsoid ellipsoid) => projection.Method switch
    {
        ProjectionMethod.HotineNaturalOrigin or ProjectionMethod.HotineCentre => new ObliqueMercator(projection, ellipsoid),
        ProjectionMethod.Krovak => new Krovak(projection, ellipsoid),
        ProjectionMethod.Cassini => new Cassini(projection, ellipsoid),
        ProjectionMethod.NewZealandMapGrid => new NewZealandMapGrid(projection, ellipsoid),
        ProjectionMethod.Mercator or ProjectionMethod.CylindricalEqualArea or ProjectionMethod.EqualEarth or ProjectionMethod.Mollweide =>
            WorldMap.Of(projection, ellipsoid),
        _ => null,
    };

    private static double Wrap(double degrees) => Math.Abs(degrees) <= 180 ? degrees : Math.IEEERemainder(degrees, 360);

    private static (double, double) Apply(MathTransform transform, double x, double y)
    {
        // The bound keeps absurd values out of ProjNET's iterations.
        if (!(Math.Abs(x) < 1e8 && Math.Abs(y) < 1e8))
        {
            return (double.NaN, double.NaN);
        }

        try
        {
            transform.Transform(ref x, ref y);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Outside a projection's domain ProjNET throws several types, among them Exception itself.
            return (double.NaN, double.NaN);
        }

        return double.IsFinite(x) && double.IsFinite(y) ? (x, y) : (double.NaN, double.NaN);
    }

    private static string MethodName(ProjectionMethod method) => method switch
    {
        ProjectionMethod.TransverseMercator or ProjectionMethod.TransverseMercatorSouth => "transverse_mercator",
        ProjectionMethod.LambertConic => "lambert_conformal_conic_2sp",
        ProjectionMethod.Albers => "albers_conic_equal_area",
        ProjectionMethod.ObliqueStereographic => "oblique_stereographic",
        ProjectionMethod.LambertAzimuthal => "lambert_azimuthal_equal_area",
        _ => "popular_visualisation_pseudo_mercator",
    };

    private static List<ProjectionParameter> Parameters(Projection p) =>
    [
        new("latitude_of_origin", p.Latitude),
        new("central_meridian", p.Longitude),
        new("scale_factor", p.Method == ProjectionMethod.LambertConic ? 1 : p.Scale),
        new("standard_parallel_1", p.FirstAngle),
        new("standard_parallel_2", p.SecondAngle),
        new("false_easting", 0),
        new("false_northing", 0),
    ];
}
