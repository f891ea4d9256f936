using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Hazards.Terrain;

/// <summary>All that the shallow-layer model sees.</summary>
/// <param name="Ground">The heights.</param>
/// <param name="Source">The release.</param>
/// <param name="Mixture">The release mixed with this air in every proportion.</param>
/// <param name="Air">Its friction velocity stirs the cloud even in a calm.</param>
/// <param name="WindFromDeg">Clockwise from the grid's north. Null in a calm.</param>
internal sealed record LayerProblem(HeightGrid Ground, LayerSource Source, Mixture Mixture, Air Air, double? WindFromDeg)
{
    public LayerSettings Settings { get; init; } = new();

    /// <summary>Pure gas that lies at rest in each cell at the start, in kg/m². Null for none.</summary>
    public double[]? Pool { get; init; }

    /// <summary>The way that the wind blows, as a unit vector. It is zero in a calm.</summary>
    public (double East, double North) Downwind =>
        WindFromDeg is { } degrees ? (-double.SinPi(degrees / 180), -double.CosPi(degrees / 180)) : (0, 0);

    /// <summary>One over the Obukhov length if the air is stable, and otherwise zero.</summary>
    public double StabilityPerM => Math.Max(0, 1 / Air.ObukhovM);

    /// <summary>
    /// The eddy diffusivity at a point, over the wind's speed. It is σ·dσ/dx for the plume's σ = δ·x^0.9, so that a cloud as light as
    /// the air widens as the transect's plume does.
    /// </summary>
    public double MixingLengthM(double x, double y)
    {
        var spread = Settings.PassiveSpread * Air.Spread;
        return WindFromDeg is null ? 0 : 0.9 * spread * spread * Math.Pow(double.Hypot(x - Source.X, y - Source.Y), 0.8);
    }
}
