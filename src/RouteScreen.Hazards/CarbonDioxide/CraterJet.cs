namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>Where a release starts to spread along the ground, and in what state.</summary>
/// <param name="MassFraction">CO2's share of its mass.</param>
/// <param name="DownwindM">The furthest from the crater that it lands.</param>
/// <param name="RiseM">How high it went first.</param>
internal readonly record struct Landing(double MassFraction, double DownwindM = 0, double RiseM = 0);

/// <summary>
/// A release that leaves its crater as a slowed, upright jet. In a light wind it falls back round the crater as a fountain.
/// In a stronger one it bends over and lands downwind. Either way it has drawn in air.
/// </summary>
/// <param name="mixture">The release mixed with this air.</param>
/// <param name="air">The weather.</param>
/// <param name="expandedMS">The jet's speed at atmospheric pressure, before it meets the crater.</param>
/// <param name="settings">What the crater does to it.</param>
internal sealed class CraterJet(Mixture mixture, Air air, double expandedMS, CraterJetSettings settings)
{
    /// <summary>Hot CO2 can be as light as the air. It is still made to land.</summary>
    private const double LeastDensityExcess = 0.01;

    private const double WindHeightM = 10;

    /// <summary>The jet at the crater's lip. It shares what is left of its momentum with the air that it drew in below.</summary>
    public DenseJet AtLip(double rateKgS)
    {
        var densityRatio = 1 + Math.Max(LeastDensityExcess, mixture.At(settings.LipMassFraction).DensityExcess);
        var volumeM3S = rateKgS / settings.LipMassFraction / (densityRatio * air.Density);
        return new(volumeM3S, settings.MomentumShare * settings.LipMassFraction * expandedMS, densityRatio);
    }

    public Landing Land(double rateKgS)
    {
        var jet = AtLip(rateKgS);
        var windMS = air.WindAt(WindHeightM);
        if (windMS < jet.FountainSpeedMS)
        {
            var fountainKgS = (rateKgS / settings.LipMassFraction) + (air.Density * jet.FountainAirM3S);

            // A fountain leans with the wind too. Allowing for that leaves no step down in reach as a release grows.
            return new(rateKgS / fountainKgS, jet.LandingM(windMS), jet.FountainRiseM);
        }

        // The correlation gives CO2 per cubic metre. Dividing by the air's density, the least that the plume can have, errs high.
        var massFraction = jet.LandingShare(windMS) * settings.LipMassFraction * jet.DensityRatio;
        return new(Math.Min(massFraction, settings.LipMassFraction), jet.LandingM(windMS), jet.RiseM(windMS));
    }
}
