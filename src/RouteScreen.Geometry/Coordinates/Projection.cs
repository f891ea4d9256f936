namespace RouteScreen.Geometry.Coordinates;

internal enum ProjectionMethod
{
    TransverseMercator,
    LambertConic,
    Albers,
    ObliqueStereographic,
    LambertAzimuthal,
    HotineNaturalOrigin,
    HotineCentre,
    WebMercator,
}

/// <summary>A map projection's parameters, in degrees and metres whatever the unit of its coordinates.</summary>
internal sealed record Projection(ProjectionMethod Method, double Latitude, double Longitude)
{
    public double Scale { get; init; } = 1;

    public double FalseEastingM { get; init; }

    public double FalseNorthingM { get; init; }

    /// <summary>A cone's lower standard parallel, or the azimuth of an oblique Mercator's centre line.</summary>
    public double FirstAngle { get; init; }

    /// <summary>A cone's upper standard parallel, or the skew of an oblique Mercator's grid.</summary>
    public double SecondAngle { get; init; }

    public double MetresPerUnit { get; init; } = 1;

    /// <summary>True within the rounding that files apply. The two kinds of foot, 2 parts per million apart, differ.</summary>
    public bool Matches(Projection other) =>
        Method == other.Method && SameAngle(Latitude, other.Latitude) && SameAngle(Longitude, other.Longitude)
        && SameAngle(FirstAngle, other.FirstAngle) && SameAngle(SecondAngle, other.SecondAngle)
        && Math.Abs(Scale - other.Scale) < 2e-8 && Math.Abs(MetresPerUnit / other.MetresPerUnit - 1) < 5e-8
        && Math.Abs(FalseEastingM - other.FalseEastingM) < 0.05 && Math.Abs(FalseNorthingM - other.FalseNorthingM) < 0.05;

    private static bool SameAngle(double a, double b) => Math.Abs(Math.IEEERemainder(a - b, 360)) < 1e-6;
}
