namespace RouteScreen.Analysis;

/// <summary>The study's <c>planning</c> table.</summary>
internal sealed record PlanningSettings
{
    [Setting("The notified inner zone, in place of the computed one", Max = 20_000)]
    public double? InnerM { get; init; }

    [Setting("The notified middle zone, in place of the computed one", Max = 20_000)]
    public double? MiddleM { get; init; }

    [Setting("The notified outer zone, in place of the computed one", Max = 20_000)]
    public double? OuterM { get; init; }

    [Setting(
        "What sets a gas line's least inner zone: bpd or fireball",
        Source = "UKOPA RAWG/07/003 names both; UKOPA/06/0044 uses the BPD")]
    public GasInnerZone GasInnerZone { get; init; }

    [Setting("Computed middle and outer zones are rounded up to a multiple of this", Source = "UKOPA RAWG/07/003", Min = 0.01, Max = 100)]
    public double RoundToM { get; init; } = 5;

    [Setting(
        "A site with less than this share of its area inside a zone's boundary is judged one zone further out",
        Source = "UKOPA/06/0044",
        Max = 1)]
    public double StraddleShare { get; init; } = 0.1;

    [Setting("Unnamed features no further apart than this are one development", Source = SettingAttribute.Ours, Max = 1000)]
    public double AdjoiningM { get; init; } = 20;

    [Setting("An extension that adds no more than this share to the people already there is not advised against",
        Source = "recalled from HSE's method", Unconfirmed = true, Max = 1)]
    public double ExtensionShare { get; init; } = 0.1;

    [Setting("What fails with the neighbours counts against a development that adds this share of the limit, or tips it over",
        Source = SettingAttribute.Ours, Max = 1)]
    public double MaterialShare { get; init; } = 0.01;
}

internal enum GasInnerZone
{
    Bpd,
    Fireball,
}
