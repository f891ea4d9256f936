namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>An upright round jet that is heavier than the air, with the correlations for its rise and fall.</summary>
/// <param name="VolumeM3S">What leaves the source.</param>
/// <param name="SpeedMS">Its speed there.</param>
/// <param name="DensityRatio">Its density over the air's, which must exceed 1.</param>
internal sealed record DenseJet(double VolumeM3S, double SpeedMS, double DensityRatio)
{
    // A fountain in still air. Both are recalled: the rise from Turner, and the air from Burridge and Hunt.
    private const double FountainRise = 1.85;
    private const double FountainAir = 0.95;

    // A jet in a wind, by Hoot, Meroney and Peterka (1973). The rise is as SLAB has it; the rest are recalled.
    private const double WindRise = 1.32;
    private const double LandingConcentration = 2.43;
    private const double LandingExponent = -1.95;
    private const double Descent = 0.56;

    public double DiameterM => Math.Sqrt(4 * VolumeM3S / (Math.PI * SpeedMS));

    /// <summary>The speed at which a fountain spreads as it falls. A slower wind cannot carry it clear of its source.</summary>
    public double FountainSpeedMS => Math.Pow(BuoyancyFlux * BuoyancyFlux / MomentumFlux, 0.25);

    public double FountainRiseM => FountainRise * Math.Pow(MomentumFlux, 0.75) / Math.Sqrt(BuoyancyFlux);

    /// <summary>The air that a fountain has drawn in when it is back on the ground.</summary>
    public double FountainAirM3S => FountainAir * Math.Pow(MomentumFlux, 1.25) / Math.Sqrt(BuoyancyFlux);

    private double ReducedGravity => Air.Gravity * (DensityRatio - 1);

    /// <summary>Over the air's density, in m⁴/s².</summary>
    private double MomentumFlux => DensityRatio * VolumeM3S * SpeedMS;

    /// <summary>In m⁴/s³.</summary>
    private double BuoyancyFlux => ReducedGravity * VolumeM3S;

    private double FroudeSquared => SpeedMS * SpeedMS / (ReducedGravity * DiameterM);

    public double RiseM(double windMS) => WindRise * DiameterM * Math.Cbrt(DensityRatio * FroudeSquared * SpeedMS / windMS);

    /// <summary>The concentration on the plume's axis where it lands, over that at the source.</summary>
    public double LandingShare(double windMS) =>
        LandingConcentration * SpeedMS / windMS * Math.Pow(2 * RiseM(windMS) / DiameterM, LandingExponent);

    /// <summary>How far downwind it lands: the distance to the top of its rise, and then that of its fall.</summary>
    public double LandingM(double windMS)
    {
        var toTop = FroudeSquared * windMS / SpeedMS;
        var rise = RiseM(windMS) / DiameterM;
        var windFroude = windMS / Math.Sqrt(ReducedGravity * DiameterM);
        var fall = Descent * Math.Sqrt(Math.Pow(2 * rise, 3) - Math.Pow(rise, 3)) * windFroude / Math.Sqrt(SpeedMS / windMS);
        return (toTop + fall) * DiameterM;
    }
}
