namespace RouteScreen.Hazards.Terrain;

/// <summary>
/// Tells when a cloud has done its worst: for some minutes harm has reached no new ground, and it has drawn back from some of the old.
/// A release only weakens, so it will not come again. A hollow that is still filling does not draw back.
/// </summary>
internal sealed class Ebb(Dosimeter doses)
{
    private const double QuietS = 240;
    private const double LeftShare = 0.75;

    private int _ever;
    private int _most;
    private double _lastSpreadS;

    /// <summary>To be asked every minute or two.</summary>
    public bool HasSetIn(double timeS)
    {
        var (now, ever) = doses.HarmfulCells();
        _most = Math.Max(_most, now);
        if (ever > _ever)
        {
            _ever = ever;
            _lastSpreadS = timeS;
        }

        return timeS - _lastSpreadS >= QuietS && now < LeftShare * _most;
    }
}
