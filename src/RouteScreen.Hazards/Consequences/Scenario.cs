using System.Collections.Concurrent;

namespace RouteScreen.Hazards.Consequences;

/// <summary>What is counted as harm.</summary>
internal enum HarmLevel
{
    /// <summary>The study's casualty criterion, on which the transect and screening rest.</summary>
    Casualty,

    /// <summary>Deaths, which the Dutch and Hong Kong criteria count.</summary>
    Death,

    /// <summary>HSE's dangerous dose or worse, on which planning zones rest.</summary>
    DangerousDose,
}

/// <summary>
/// Where someone is when the release begins. A resident is a mix of the first two: see <see cref="ConsequenceSettings.Mix"/>.
/// </summary>
internal enum Whereabouts
{
    Outdoors,
    Indoors,
    InVehicle,
    VulnerableOutdoors,
    VulnerableIndoors,
}

/// <summary>
/// One way a failure can turn out. The scenarios of one size and weather exclude each other; what they leave harms nobody.
/// </summary>
/// <param name="name">A few words for people, such as "rupture, immediate ignition".</param>
/// <param name="size">The size of the failure.</param>
/// <param name="weather">The weather it needs, or null for any weather.</param>
/// <param name="probability">Its probability, given a failure of that size in that weather.</param>
/// <param name="footprint">Works out a footprint, once, when it is first needed. Return the same object where two are the same.</param>
internal sealed class Scenario(
    string name, ReleaseSize size, Weather? weather, double probability, Func<HarmLevel, Whereabouts, Footprint> footprint)
{
    private readonly ConcurrentDictionary<(HarmLevel, Whereabouts), Lazy<Footprint>> _footprints = new();

    public string Name => name;

    public ReleaseSize Size => size;

    public Weather? Weather => weather;

    public double Probability => probability;

    public Footprint Footprint(HarmLevel level, Whereabouts whereabouts) =>
        _footprints.GetOrAdd((level, whereabouts), _ => new(() => footprint(level, whereabouts))).Value;

    /// <summary>The probability of this scenario given a failure of its size by day, or by night.</summary>
    public double ProbabilityIn(Period period) => probability * (weather?.ShareOf(period) ?? 1);
}
