using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>zone</c> table: the releases that an emergency planning zone is made of.</summary>
internal sealed record ZoneSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("The greatest distance between the ruptures that are tried", Source = Ours, Min = 50, Max = 10_000)]
    public double SpacingM { get; init; } = 500;

    [
        Setting(
            "Each wind is tried from this many directions, and twice as many at an end or a bend",
            Source = Ours,
            Min = 2,
            Max = 36),
    ]
    public int Directions { get; init; } = 4;

    // A calm carries gas farthest down a valley, and a breeze carries it over the hills between them.
    [Setting("The weathers that each rupture is tried in", Source = Ours + ": a calm, and the customary F2 and D5")]
    public IReadOnlyList<ZoneWeather> Weather { get; init; } =
        [new() { WindMs = 0 }, new() { WindMs = 2 }, new() { WindMs = 5, Stability = Stability.D }];
}

internal sealed record ZoneWeather
{
    [Setting("Wind speed at 10 m. 0 is calm", Source = SettingAttribute.Ours, Max = 30)]
    public double WindMs { get; init; }

    [Setting("Pasquill stability class", Source = SettingAttribute.Ours)]
    public Stability Stability { get; init; } = Stability.F;
}
