namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>
/// Hotine's oblique Mercator (EPSG methods 9812 and 9815) without its false origin, for Alaska zone 1, Michigan and Switzerland.
///XX one of these grids missed PROJ. The letters are those of the usual formulas.
/// </summary>
internal sealed class ObliqueMercator : IProjectionFormula
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _b;
    private readonly double _radius;
    private readonly double _logH;
    private readonly double _longitude;
    private readonly double _centreU;
    private readonly (double Sin, double Cos) _gamma;
    private readonly (double Sin, double Cos) _skew;

    public ObliqueMercator(Projection p, Ellipsoid ellipsoid)
    {
        var e2 = 1 - Math.Pow(ellipsoid.SemiMinorM / ellipsoid.SemiMajorM, 2);
        var (latitude, azimuth) = (double.DegreesToRadians(p.Latitude), double.DegreesToRadians(p.FirstAngle));
        var (sin, cos) = Math.SinCos(latitude);
        _ellipsoid = ellipsoid;
        _b = Math.Sqrt(1 + e2 * Math.Pow(cos, 4) / (1 - e2));
        _radius = ellipsoid.SemiMajorM * p.Scale * Math.Sqrt(1 - e2) / (1 - e2 * sin * sin);
        var d = _b * Math.Sqrt(1 - e2) / (cos * Math.Sqrt(1 - e2 * sin * sin));
        var g = Math.CopySign(Math.Sqrt(Math.Max(0, d * d - 1)), latitude);
        _logH = Math.Log(d + g) - _b * ellipsoid.IsometricLatitude(latitude);
        _gamma = Math.SinCos(Math.Asin(Math.Sin(azimuth) / d));
        _longitude = double.DegreesToRadians(p.Longitude) - Math.Atan2(g * Math.Sin(azimuth), d * Math.Abs(Math.Cos(azimuth))) / _b;
        _centreU = p.Method == ProjectionMethod.HotineCentre ? _radius * Math.Atan2(g, Math.Abs(Math.Cos(azimuth))) : 0;
        _skew = Math.SinCos(double.DegreesToRadians(p.SecondAngle));
    }

    public (double X, double Y) Project(double longitude, double latitude)
    {
        var logQ = _logH + _b * _ellipsoid.IsometricLatitude(double.DegreesToRadians(latitude));
        var (sin, cos) = Math.SinCos(_b * (double.DegreesToRadians(longitude) - _longitude));
        var v = -_radius * Math.Atanh((Math.Sinh(logQ) * _gamma.Sin - sin * _gamma.Cos) / Math.Cosh(logQ));
        var u = _radius * Math.Atan2(Math.Sinh(logQ) * _gamma.Cos + sin * _gamma.Sin, cos) - _centreU;
        return (v * _skew.Cos + u * _skew.Sin, u * _skew.Cos - v * _skew.Sin);
    }

    public (double Longitude, double Latitude) Unproject(double x, double y)
    {
        var logQ = -(x * _skew.Cos - y * _skew.Sin) / _radius;
        var (sin, cos) = Math.SinCos((y * _skew.Cos + x * _skew.Sin + _centreU) / _radius);
        var isometric = (Math.Atanh((sin * _gamma.Cos + Math.Sinh(logQ) * _gamma.Sin) / Math.Cosh(logQ)) - _logH) / _b;
        var latitude = _ellipsoid.LatitudeOfIsometric(isometric);
        var longitude = _longitude - Math.Atan2(Math.Sinh(logQ) * _gamma.Cos - sin * _gamma.Sin, cos) / _b;
        return (double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude));
    }
}
