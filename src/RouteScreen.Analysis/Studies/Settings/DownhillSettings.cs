namespace RouteScreen.Analysis;

internal enum DownhillRule
{
    Cloud,
    Height,
}

internal enum DownhillEffort
{
    Quick,
    Usual,
    Exhaustive,
}

/// <summary>The study's <c>screening.downhill</c> table.</summary>
internal sealed record DownhillSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("How places below a CO2 pipe are judged: cloud (follow ruptures over the ground) or height (compare levels)", Source = Ours)]
    public DownhillRule Rule { get; init; }

    [Setting("Ruptures are tried about this far apart, and at each dip in the route", Source = Ours, Min = 50, Max = 5000)]
    public double SpacingM { get; init; } = 500;

    [Setting("The light wind, in class F, that is tried as well as a calm", Source = "the F2 of UK practice", Min = 0.5, Max = 10)]
    public double WindMs { get; init; } = 2;

    [Setting("A place is flagged if harm comes this many times sooner than it could on flat ground", Source = Ours, Min = 1.5, Max = 10)]
    public double Sooner { get; init; } = 4;

    [Setting("Or if it is this many times stronger than it could be on flat ground", Source = Ours, Min = 1.2, Max = 100)]
    public double Stronger { get; init; } = 2;

    [Setting("quick uses coarse cells alone; usual runs in full what comes near to a flag; exhaustive runs everything", Source = Ours)]
    public DownhillEffort Effort { get; init; } = DownhillEffort.Usual;
}
