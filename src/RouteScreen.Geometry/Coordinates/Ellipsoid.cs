namespace RouteScreen.Geometry.Coordinates;

/// <summary>The figure of the earth that a datum uses. Angles are in degrees.</summary>
internal sealed record Ellipsoid(string Name, double SemiMajorM, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new("WGS 84", 6378137, 298.257223563);

    public double SemiMinorM { get; } = InverseFlattening == 0 ? SemiMajorM : SemiMajorM * (1 - 1 / InverseFlattening);

    public double EccentricitySquared => 1 - SemiMinorM * SemiMinorM / (SemiMajorM * SemiMajorM);

    /// <summary>True within the rounding that files apply, so GRS 1980 and WGS 84 are alike.</summary>
    public bool HasAxes(double semiMajorM, double semiMinorM) =>
        Math.Abs(SemiMajorM - semiMajorM) < 0.1 && Math.Abs(SemiMinorM - semiMinorM) < 0.1;

    public (double East, double North) MetresPerDegree(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var w = 1 - EccentricitySquared * sin * sin;
        var normal = double.DegreesToRadians(SemiMajorM) / Math.Sqrt(w);
        return (normal * cos, normal * (1 - EccentricitySquared) / w);
    }

    /// <summary>The northing of Mercator's map for a unit equator. Both angles are in radians.</summary>
    public double IsometricLatitude(double latitude)
    {
        var e = Math.Sqrt(EccentricitySquared);
        return Math.Atanh(Math.Sin(latitude)) - e * Math.Atanh(e * Math.Sin(latitude));
    }

    /// <summary>The inverse of <see cref="IsometricLatitude"/>. Each pass gains two digits.</summary>
    public double LatitudeOfIsometric(double isometric)
    {
        const int Passes = 6;
        var e = Math.Sqrt(EccentricitySquared);
        var latitude = 0.0;
        for (var pass = 0; pass < Passes; pass++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + e * Math.Atanh(e * Math.Sin(latitude))));
        }

        return latitude;
    }

    public (double X, double Y, double Z) ToGeocentric(double longitude, double latitude)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(latitude));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(longitude));
        var e2 = EccentricitySquared;
        var normal = SemiMajorM / Math.Sqrt(1 - e2 * sinLat * sinLat);
        return (normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - e2) * sinLat);
    }

    /// <summary>Bowring's closed form, good to far below a millimetre near the surface.</summary>
    public (double Longitude, double Latitude) FromGeocentric(double x, double y, double z)
    {
        var fromAxis = Math.Sqrt(x * x + y * y);
        var (up, across) = (z * SemiMajorM, fromAxis * SemiMinorM);
        var length = Math.Sqrt(up * up + across * across);
        var (sin, cos, e2) = (up / length, across / length, EccentricitySquared);
        var latitude = Math.Atan2(z + e2 / (1 - e2) * SemiMinorM * sin * sin * sin, fromAxis - e2 * SemiMajorM * cos * cos * cos);
        return (double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(latitude));
    }
}
