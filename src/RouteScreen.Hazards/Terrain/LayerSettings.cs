namespace RouteScreen.Hazards.Terrain;

/// <summary>The study's <c>cloud.model</c> table: the constants that close the shallow-layer equations.</summary>
internal sealed record LayerSettings
{
    private const string Calibrated = "calibrated against Britter and McQuaid's curves and SLAB";

    [Setting("Froude number of the cloud's front", Source = "DEGADIS", Min = 0.5, Max = 2)]
    public double FrontFroude { get; init; } = 1.15;

    [Setting("Multiplies the rate at which air mixes in through the cloud's top", Source = Calibrated, Max = 5)]
    public double Entrainment { get; init; } = 1.3;

    [Setting("Share of the cloud's speed through the air that stirs its top", Source = Calibrated, Max = 1)]
    public double ShearStirring { get; init; } = 0.1;

    [Setting("Multiplies the spread by the wind's own eddies. 0 leaves it out", Source = "1 gives the transect's spread", Max = 5)]
    public double PassiveSpread { get; init; } = 1;

    [Setting("A cloud shallower than this is breathed as if mixed to this depth", Source = SettingAttribute.Ours, Min = 0.05, Max = 3)]
    public double BreathingM { get; init; } = 0.5;
}
