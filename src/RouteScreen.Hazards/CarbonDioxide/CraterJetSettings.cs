namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>The study's <c>consequence.co2.jet</c> table.</summary>
internal sealed record CraterJetSettings
{
    private const string Weakest = "the weakest jet in the range recalled from the COOLTRANS crater tests";

    [Setting("Holes and pinholes rise from the crater and land diluted. Otherwise they start on the ground",
        Source = SettingAttribute.Ours)]
    public bool LeaksRise { get; init; } = true;

    [Setting("Ruptures rise too. It is the hopeful bound: a large jet stands in its own cloud, and draws in little air",
        Source = SettingAttribute.Ours)]
    public bool RupturesRise { get; init; }

    [Setting("Share of the jet's momentum that is left at the crater's lip", Source = Weakest, Unconfirmed = true, Min = 0.01, Max = 1)]
    public double MomentumShare { get; init; } = 0.15;

    [Setting("CO2's share of the jet's mass at the lip", Source = Weakest, Unconfirmed = true, Min = 0.05, Max = 1)]
    public double LipMassFraction { get; init; } = 0.45;

    public bool Rises(ReleaseSize size) => size == ReleaseSize.Rupture ? RupturesRise : LeaksRise;
}
