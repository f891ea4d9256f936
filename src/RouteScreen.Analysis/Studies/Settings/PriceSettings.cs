namespace RouteScreen.Analysis;

/// <summary>The study's <c>prices</c> table: the user's own unit rates. None has a default.</summary>
internal sealed record PriceSettings
{
    [Setting("What the prices are in, such as GBP")]
    public string? Currency { get; init; }

    [Setting("Pipe, supplied and laid in open country. A diameter between two rows is interpolated.")]
    public IReadOnlyList<PipePrice> Pipe { get; init; } = [];

    [Setting("The easement and compensation for each kilometre of route")]
    public double? LandPerKm { get; init; }

    [Setting("Each tonne of steel that the governing code asks for beyond the stated wall")]
    public double? SteelPerT { get; init; }

    [Setting("Crossings, and special kinds of land")]
    public IReadOnlyList<CrossingPrice> Crossings { get; init; } = [];

    [Setting("Price whatever has no rate of its own as its equivalent length of pipe", Source = SettingAttribute.Ours)]
    public bool RestAsPipe { get; init; }
}

internal sealed record PipePrice
{
    [Setting("The outside diameter. Leave it out of a single row that serves for any.", Positive = true)]
    public double? DiameterMm { get; init; }

    [Setting("The price of each kilometre", Positive = true)]
    public double? PerKm { get; init; }
}

internal sealed record CrossingPrice
{
    [Setting("road, main_road, or a kind of land such as railway, river or wood")]
    public string? Kind { get; init; }

    [Setting("The price of one crossing")]
    public double? Each { get; init; }

    [Setting("The extra price of each kilometre inside it")]
    public double? PerKm { get; init; }
}
