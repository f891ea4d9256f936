namespace RouteScreen.Geometry.Coordinates;

/// <summary>The metric system that a study is measured in, and how far its scale departs from the ground's, as a share.</summary>
internal sealed record MeasuringFrame(CoordinateSystem System, double WorstScaleError)
{
    /// <summary>Plain metres with no place on the earth.</summary>
    public static MeasuringFrame Plane { get; } = new(new CoordinateSystem("plane", "Plain metres"), 0);
}
