namespace RouteScreen.Geometry.Coordinates;

/// <summary>Where a system is meant to be used, in degrees. West exceeds East when the area crosses the 180th meridian.</summary>
internal sealed record AreaOfUse(double West, double South, double East, double North)
{
    public static AreaOfUse World { get; } = new(-180, -90, 180, 90);

    public double WidthDegrees => East - West + (East < West ? 360 : 0);

    /// <summary>The point at the given shares of the way from west to east and from south to north.</summary>
    public (double Longitude, double Latitude) At(double eastward, double northward) =>
        (Math.IEEERemainder(West + eastward * WidthDegrees, 360), South + northward * (North - South));

    public bool Contains(double longitude, double latitude, double marginDegrees = 0) =>
        latitude >= South - marginDegrees && latitude <= North + marginDegrees
        && Math.Abs(Math.IEEERemainder(longitude - West - WidthDegrees / 2, 360)) <= WidthDegrees / 2 + marginDegrees;

    /// <summary>0 for a point inside.</summary>
    public double DegreesOutside(double longitude, double latitude)
    {
        var across = Math.Abs(Math.IEEERemainder(longitude - West - WidthDegrees / 2, 360)) - WidthDegrees / 2;
        return Math.Max(Math.Max(across, 0), Math.Max(South - latitude, latitude - North));
    }
}
