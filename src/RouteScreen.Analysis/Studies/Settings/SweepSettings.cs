namespace RouteScreen.Analysis;

/// <summary>The study's <c>sweep</c> table. Every combination is tried, and an empty list stands for the pipe's own value.</summary>
internal sealed record SweepSettings
{
    [Setting("Outside diameters to try", Positive = true, Max = 3000)]
    public IReadOnlyList<double> DiameterMm { get; init; } = [];

    [Setting("Walls to try", Positive = true, Max = 200)]
    public IReadOnlyList<double> WallMm { get; init; } = [];

    [Setting("Pressures to try", Positive = true, Max = 1000)]
    public IReadOnlyList<double> PressureBarg { get; init; } = [];
}
