namespace RouteScreen.Analysis;

/// <summary>The study's <c>screening.sites</c> table.</summary>
internal sealed record SiteSettings
{
    [Setting("Features whose people are exposed alike are one site if they are this close", Source = SettingAttribute.Ours, Max = 1000)]
    public double AdjoiningM { get; init; } = 50;

    [Setting("Features of one name are one site if they are this close", Source = SettingAttribute.Ours, Max = 20_000)]
    public double SameNameM { get; init; } = 3000;

    [Setting("Your own ceilings for sites with no head count, in place of the built-in ones")]
    public IReadOnlyList<SiteCeiling> Ceilings { get; init; } = [];
}

/// <summary>The most people that a site of some kind is taken to hold.</summary>
internal sealed record SiteCeiling
{
    [Setting("The kind as your layer gives it, or a kind of the built-in table")]
    public string? Kind { get; init; }

    [Setting("The most people at one such site", Positive = true)]
    public double? People { get; init; }

    [Setting("The most people on each hectare of its outline, where that gives more", Positive = true)]
    public double? PeoplePerHa { get; init; }
}
