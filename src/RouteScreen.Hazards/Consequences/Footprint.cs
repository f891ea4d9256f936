namespace RouteScreen.Hazards.Consequences;

/// <summary>
/// The probability of harm on the ground round a release, the same on both sides of the wind. Edges may be sharp. It is sampled
/// at a spacing proportional to its reach, so the reach should be tight. Safe to read from several threads.
/// </summary>
internal sealed class Footprint
{
    private readonly Func<double, double, double> _probability;

    private Footprint(double reachM, bool isRound, Func<double, double, double> probability)
    {
        ReachM = reachM;
        IsRound = isRound;
        _probability = probability;
    }

    public static Footprint None { get; } = new(0, true, static (_, _) => 0);

    /// <summary>Nobody is harmed further than this from the release.</summary>
    public double ReachM { get; }

    /// <summary>True when the wind's direction makes no difference.</summary>
    public bool IsRound { get; }

    /// <summary>Everyone within the radius is harmed.</summary>
    public static Footprint Disc(double radiusM) => Round(radiusM, static _ => 1);

    /// <summary>Harm as a function of the distance from the release.</summary>
    public static Footprint Round(double reachM, Func<double, double> probability) =>
        reachM > 0 ? new(reachM, true, (x, y) => probability(Math.Sqrt(x * x + y * y))) : None;

    /// <summary>Harm as a function of metres downwind (negative upwind) and metres across the wind (never negative).</summary>
    public static Footprint Directional(double reachM, Func<double, double, double> probability) =>
        reachM > 0 ? new(reachM, false, probability) : None;

    public double At(double downwindM, double crosswindM) =>
        downwindM * downwindM + crosswindM * crosswindM > ReachM * ReachM ? 0 : _probability(downwindM, Math.Abs(crosswindM));
}
