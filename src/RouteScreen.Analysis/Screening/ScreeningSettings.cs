namespace RouteScreen.Analysis.Screening;

/// <summary>The study's <c>screening</c> table.</summary>
internal sealed record ScreeningSettings
{
    [Setting("People in a dwelling that states no head count", Source = "IGEM/TD/1", Positive = true)]
    public double Occupancy { get; init; } = 3;
}
