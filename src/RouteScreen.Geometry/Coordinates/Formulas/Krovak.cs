namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>
/// Krovak's oblique cone with axes east and north (EPSG method 1041), for Czechia and Slovakia. The ellipsoid is mapped to a sphere,
/// the sphere is turned so that the cone's axis is its pole, and a conformal cone is laid on that.
/// </summary>
internal sealed class Krovak : LocalGrid
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _sphereRatio;
    private readonly double _sphereOffset;
    private readonly double _coneConstant;
    private readonly double _coneScaleM;

    public Krovak(Projection projection, Ellipsoid ellipsoid)
        : base(projection)
    {
        _ellipsoid = ellipsoid;
        var e2 = ellipsoid.EccentricitySquared;
        var centre = double.DegreesToRadians(projection.Latitude);
        var parallel = double.DegreesToRadians(projection.SecondAngle);
        var (sin, cos) = Math.SinCos(centre);
        var sphereRadiusM = ellipsoid.SemiMajorM * Math.Sqrt(1 - e2) / (1 - e2 * sin * sin);
        _sphereRatio = Math.Sqrt(1 + e2 * Math.Pow(cos, 4) / (1 - e2));
        _sphereOffset = Math.Atanh(sin / _sphereRatio) - _sphereRatio * ellipsoid.IsometricLatitude(centre);
        _coneConstant = Math.Sin(parallel);
        _coneScaleM = projection.Scale * sphereRadiusM / Math.Tan(parallel) * Math.Exp(_coneConstant * Math.Atanh(_coneConstant));
    }

    public override (double X, double Y) Project(double longitude, double latitude)
    {
        var isometric = _sphereOffset + _sphereRatio * _ellipsoid.IsometricLatitude(double.DegreesToRadians(latitude));
        var (sinUp, cosUp) = Math.SinCos(Math.Atan(Math.Sinh(isometric)));
        var (sinWest, cosWest) = Math.SinCos(_sphereRatio * double.DegreesToRadians(Parameters.Longitude - longitude));
        var (sinTilt, cosTilt) = Math.SinCos(double.DegreesToRadians(Parameters.FirstAngle));

        var sinTurned = cosTilt * sinUp + sinTilt * cosUp * cosWest;
        var bearing = _coneConstant * Math.Asin(cosUp * sinWest / Math.Sqrt(1 - sinTurned * sinTurned));
        var radiusM = _coneScaleM * Math.Exp(-_coneConstant * Math.Atanh(sinTurned));
        return (-radiusM * Math.Sin(bearing), -radiusM * Math.Cos(bearing));
    }
}
