namespace RouteScreen.Hazards.Failures;

/// <summary>The damage that third parties do, for <see cref="GougeAndDent"/>. Each dimension follows a Weibull distribution.</summary>
internal sealed record LimitStateSettings
{
    /// <summary>Charpy energy goes with the area of the specimen.</summary>
    public const double FullSizeOverTwoThirds = 1.5;

    /// <summary>The steel that the historical basis assumes: 27 J on a two-thirds specimen, which is RouteScreen's choice.</summary>
    public const double HistoricalFullSizeJ = 27 * FullSizeOverTwoThirds;

    private const string Recalled = "recalled from UKOPA's 2007 damage statistics";

    [Setting("Damaging hits on rural pipe", Source = Recalled, Unconfirmed = true, Positive = true, Max = 1)]
    public double HitsPerKmYear { get; init; } = 8.49e-4;

    [Setting("Share of gouges that lie in a dent", Source = SettingAttribute.Ours, Max = 1)]
    public double DentedShare { get; init; } = 0.18;

    [Setting("Charpy energy of a two-thirds-size specimen, on any basis. Without it, the pipe's own on new-build, and otherwise 27",
        Min = 5, Max = 500)]
    public double? CharpyJ { get; init; }

    [Setting("Weibull shape of gouge length", Source = Recalled, Unconfirmed = true, Min = 0.1, Max = 10)]
    public double GougeLengthShape { get; init; } = 0.6;

    [Setting("Weibull scale of gouge length", Source = Recalled, Unconfirmed = true, Positive = true, Max = 1e4)]
    public double GougeLengthMm { get; init; } = 120.85;

    [Setting("Weibull shape of gouge depth", Source = Recalled, Unconfirmed = true, Min = 0.1, Max = 10)]
    public double GougeDepthShape { get; init; } = 0.889;

    [Setting("Weibull scale of gouge depth", Source = Recalled, Unconfirmed = true, Positive = true, Max = 100)]
    public double GougeDepthMm { get; init; } = 1.442;

    [Setting("Weibull shape of dent depth", Source = Recalled, Unconfirmed = true, Min = 0.1, Max = 10)]
    public double DentDepthShape { get; init; } = 0.69;

    [Setting("Weibull scale of dent depth under pressure", Source = Recalled, Unconfirmed = true, Positive = true, Max = 1000)]
    public double DentDepthMm { get; init; } = 6.202;

    public double? FullSizeCharpyJ => CharpyJ * FullSizeOverTwoThirds;
}
