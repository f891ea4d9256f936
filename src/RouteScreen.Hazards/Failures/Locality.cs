namespace RouteScreen.Hazards.Failures;

/// <summary>What a stretch of pipe lies in, as far as its failure rate goes.</summary>
internal sealed record Locality
{
    public static Locality Rural { get; } = new();

    public HitRateArea Area { get; init; }

    public SlopeClass Slope { get; init; }

    /// <summary>
    /// The ground is at least as steep as <see cref="NewBuildSettings.SteepSlopeDeg"/> and no landslide layer has cleared it,
    /// so new-build takes the historical rate of ground movement.
    /// </summary>
    public bool SteepAndUncleared { get; init; }

    /// <summary>A site-specific rate of rupture by landslide, which holds unless the slope class's is higher.</summary>
    public double LandslidePerKmYear { get; init; }

    /// <summary>The factors of the sections and crossings here.</summary>
    public CauseFactors Factors { get; init; } = CauseFactors.None;
}

/// <summary>The IGEM/TD/1 area types and ASME B31.8 location classes that have a hit-rate factor.</summary>
internal enum HitRateArea
{
    R,
    S,
    T,
    Class1,
    Class2,
    Class3,
}

/// <summary>How likely a slope is to move, in rising order. <see cref="None"/> leaves the base set's background rate.</summary>
internal enum SlopeClass
{
    None,
    Unlikely,
    Possible,
    Likely,
}
