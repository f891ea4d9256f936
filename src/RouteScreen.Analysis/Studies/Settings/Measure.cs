namespace RouteScreen.Analysis;

/// <summary>Ways to lower a stretch's risk, the least disruptive first. Combine them with |.</summary>
[Flags]
internal enum Measure
{
    None = 0,
    Surveillance = 1,
    Cover = 2,
    Slabs = 4,
    ThickWall = 8,
    Valves = 16,
}
