namespace RouteScreen.Hazards.Consequences;

internal enum Period
{
    Day,
    Night,
}

/// <summary>Pasquill's classes, from very unstable to stable.</summary>
internal enum Stability
{
    A,
    B,
    C,
    D,
    E,
    F,
}

/// <summary>A weather class and how often it holds.</summary>
internal sealed record Weather
{
    [Setting("Pasquill stability class", Source = SettingAttribute.Ours)]
    public Stability Stability { get; init; } = Stability.D;

    [Setting("Wind speed at 10 m", Source = SettingAttribute.Ours, Min = 0.5, Max = 30)]
    public double WindMS { get; init; } = 5;

    [Setting("Share of the daytime in this class", Max = 1)]
    public double Day { get; init; }

    [Setting("Share of the night in this class", Max = 1)]
    public double Night { get; init; }

    [Setting("This class's own wind rose, in the form of consequence.wind_rose. Without it, that one")]
    public IReadOnlyList<double> WindRose { get; init; } = [];

    /// <summary>"D5", "F2".</summary>
    public string Name => Invariant($"{Stability}{WindMS:0.##}");

    public double ShareOf(Period period) => period == Period.Day ? Day : Night;
}
