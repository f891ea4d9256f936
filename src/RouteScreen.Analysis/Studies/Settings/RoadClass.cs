namespace RouteScreen.Analysis;

/// <summary>Busiest first.</summary>
internal enum RoadClass
{
    Motorway,
    Dual,
    Trunk,
    Primary,
    Secondary,
    Minor,

    /// <summary>A path, track or ferry.</summary>
    NoTraffic,
    Unknown,
}
