namespace RouteScreen.Hazards.Failures;

/// <summary>How far each mitigation measure goes.</summary>
internal sealed record MitigationSettings
{
    private const string Planning = "UKOPA/06/0044";

    [Setting("Days between patrols with more surveillance", Source = Planning, Positive = true, Max = 366)]
    public double SurveillanceDays { get; init; } = 7;

    [Setting("Deeper cover", Source = Planning, Positive = true, Max = 50)]
    public double CoverM { get; init; } = 1.2;

    [Setting("The thicker wall. Without it, the route's wall times wall_factor", Positive = true, Max = 200)]
    public double? WallMm { get; init; }

    [Setting("The thicker wall over the route's own", Source = Planning + ": 14.27 mm for 11.1 mm", Min = 1, Max = 10)]
    public double WallFactor { get; init; } = 1.286;

    [Setting("Spacing of closer valves. Without it, half the route's own", Positive = true, Max = 500)]
    public double? ValveSpacingKm { get; init; }
}
