namespace RouteScreen.Hazards;

/// <summary>How a person meets a release. Each is a column of the risk transect.</summary>
internal enum Exposure
{
    Resident,
    Outdoor,
    Vehicle,
    Vulnerable,
}
