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
    Krovak,
    Cassini,
    NewZealandMapGrid,

    /// <summary>X runs west and y south, as in South Africa.</summary>
    TransverseMercatorSouth,
    Mercator,
    CylindricalEqualArea,
    EqualEarth,
    Mollweide,
}

/// <summary>A map projection's parameters, in degrees and metres whatever the unit of its coordinates.</summary>
internal sealed record Projection(ProjectionMethod Method, double Latitude, double Longitude)
{
    public const double FootM = 0.3048;
    public const double UsSurveyFootM = 1200.0 / 3937;
    public const int UtmZones = 60;

    public double Scale { get; init; } = 1;

    public double FalseEastingM { get; init; }

    public double FalseNorthingM { get; init; }

    /// <summary>A cone's lower standard parallel, a cylinder's only one, or the azimuth of an oblique projection's axis.</summary>
    public double FirstAngle { get; init; }

    /// <summary>A cone's upper standard parallel, Krovak's only one, or the skew of an oblique Mercator's grid.</summary>
    public double SecondAngle { get; init; }

    public double MetresPerUnit { get; init; } = 1;

    /// <summary>
    /// A study may be measured in it where its scale is true: it is in metres, north is up, and it is no map of the world.
    /// </summary>
    public bool CanMeasure => MetresPerUnit == 1 && Method is not (ProjectionMethod.WebMercator or ProjectionMethod.TransverseMercatorSouth
        or ProjectionMethod.CylindricalEqualArea or ProjectionMethod.EqualEarth or ProjectionMethod.Mollweide);

    /// <summary>False for parameters that no map has, as a damaged file may give.</summary>
    public bool IsPossible
    {
        get
        {
            var isCone = Method is ProjectionMethod.LambertConic or ProjectionMethod.Albers;
            var isFlatCone = Math.Abs(FirstAngle + SecondAngle) < 1e-6 || Math.Max(Math.Abs(FirstAngle), Math.Abs(SecondAngle)) >= 90;
            return Math.Abs(Latitude) <= 90 && Scale is >= 0.5 and <= 2 && MetresPerUnit > 0 && !(isCone && isFlatCone)
                && double.IsFinite(Longitude + FirstAngle + SecondAngle + FalseEastingM + FalseNorthingM + MetresPerUnit);
        }
    }

    /// <summary>A zone of the Universal Transverse Mercator, by its definition.</summary>
    public static Projection Utm(int zone, bool isSouth) => new(ProjectionMethod.TransverseMercator, 0, 6 * zone - 183)
    {
        Scale = 0.9996,
        FalseEastingM = 500_000,
        FalseNorthingM = isSouth ? 10_000_000 : 0,
    };

    /// <summary>True within the rounding that files apply. The two kinds of foot, 2 parts per million apart, differ.</summary>
    public bool Matches(Projection other) =>
        Method == other.Method && SameAngle(Latitude, other.Latitude) && SameAngle(Longitude, other.Longitude)
        && SameAngle(FirstAngle, other.FirstAngle) && SameAngle(SecondAngle, other.SecondAngle)
        && Math.Abs(Scale - other.Scale) < 2e-8 && Math.Abs(MetresPerUnit / other.MetresPerUnit - 1) < 5e-8
        && Math.Abs(FalseEastingM - other.FalseEastingM) < 0.05 && Math.Abs(FalseNorthingM - other.FalseNorthingM) < 0.05;

    private static bool SameAngle(double a, double b) => Math.Abs(Math.IEEERemainder(a - b, 360)) < 1e-6;
}
