namespace RouteScreen.Geometry.Coordinates;

/// <summary>A published Helmert shift to WGS 84, in the position-vector convention: metres, arc seconds and parts per million.</summary>
internal sealed record DatumShift(
    string Name, double AccuracyM, double Tx, double Ty, double Tz, double Rx, double Ry, double Rz, double Ppm)
{
    private const double RadiansPerSecond = Math.PI / (180 * 3600);

    /// <summary>The datum is taken to coincide with WGS 84, as ETRS89 and NAD83 are.</summary>
    public bool IsZero { get; } = Tx == 0 && Ty == 0 && Tz == 0 && Rx == 0 && Ry == 0 && Rz == 0 && Ppm == 0;

    public (double Longitude, double Latitude) ToWgs84(Ellipsoid local, double longitude, double latitude)
    {
        var (x, y, z) = Rotate(local.ToGeocentric(longitude, latitude), RadiansPerSecond);
        var scale = 1 + Ppm / 1e6;
        return Ellipsoid.Wgs84.FromGeocentric(Tx + scale * x, Ty + scale * y, Tz + scale * z);
    }

    public (double Longitude, double Latitude) FromWgs84(Ellipsoid local, double longitude, double latitude)
    {
        var (x, y, z) = Ellipsoid.Wgs84.ToGeocentric(longitude, latitude);
        var scale = 1 + Ppm / 1e6;
        (x, y, z) = Rotate(((x - Tx) / scale, (y - Ty) / scale, (z - Tz) / scale), -RadiansPerSecond);
        return local.FromGeocentric(x, y, z);
    }

    private (double X, double Y, double Z) Rotate((double X, double Y, double Z) p, double unit) =>
        (p.X + unit * (Ry * p.Z - Rz * p.Y), p.Y + unit * (Rz * p.X - Rx * p.Z), p.Z + unit * (Rx * p.Y - Ry * p.X));
}
