namespace RouteScreen.Hazards.Failures;

/// <summary>The study's <c>failure.new_build</c> table: what a pipe must be to take that basis.</summary>
internal sealed record NewBuildSettings
{
    [Setting("The wall must be thicker than this", Source = "Pettitt: EGIG has no corrosion failure above 15 mm", Max = 200)]
    public double WallOverMm { get; init; } = 15;

    [Setting("The pipe must be commissioned after this year", Source = "Pettitt, quoting IGEM/TD/2", Min = 1850, Max = 2200)]
    public double BuiltAfter { get; init; } = 1980;

    [Setting("Least full-size Charpy energy that counts as tough",
        Source = "the steel of the historical basis, 27 J on a two-thirds specimen",
        Min = LimitStateSettings.HistoricalFullSizeJ, Max = 750)]
    public double LeastCharpyJ { get; init; } = LimitStateSettings.HistoricalFullSizeJ;

    [Setting("Full-size Charpy energy of a dense CO2 line that states none. Other fluids take the least",
        Source = "National Grid's COOLTRANS design pipe, for fracture arrest (IPC 2014)", Min = 7.5, Max = 750)]
    public double DenseCo2CharpyJ { get; init; } = 250;

    [Setting("Ground this steep, in degrees, takes the historical rate of ground movement unless a landslide layer clears it",
        Source = "most of the least susceptible class on Anaheim's landslide map is under 5 degrees", Positive = true, Max = 90)]
    public double SteepSlopeDeg { get; init; } = 5;
}
