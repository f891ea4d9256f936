namespace RouteScreen.Hazards;

internal enum ReleaseSize
{
    Pinhole,
    Hole,
    Rupture,
}
