namespace RouteScreen.Analysis;

/// <summary>One of the study's <c>land_rules</c>. What it leaves out is as the built-in table has it.</summary>
internal sealed record LandRuleSettings
{
    [Setting("A kind of the built-in table, or a word of your own land layer")]
    public string? Kind { get; init; }

    [Setting("What it does to a route")]
    public LandRule? Rule { get; init; }

    [Setting("The metres that each metre inside it counts as", Min = 1, Max = 1000)]
    public double? Factor { get; init; }

    [Setting("The length that one crossing counts as", Max = 100_000)]
    public double? CrossingM { get; init; }

    [Setting("The shallowest angle at which a search may cross it", Max = 85)]
    public double? LeastAngleDeg { get; init; }
}
