using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Terrain;

/// <summary>One steady weather.</summary>
/// <param name="WindMS">At 10 m; 0 is calm.</param>
/// <param name="FromDeg">Clockwise from the measuring frame's north.</param>
/// <param name="Stability">Its Pasquill class.</param>
internal sealed record CloudWeather(double WindMS, double FromDeg, Stability Stability)
{
    public bool IsCalm => WindMS == 0;

    public static CloudWeather Of(CloudSettings settings) => new(settings.WindMs, settings.WindFromDeg, settings.Stability);
}
