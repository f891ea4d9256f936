using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>One unbroken line to be judged. A route that branches or has a wide gap becomes several, with unique names.</summary>
internal sealed record Route(string Name, Centreline Line, PipeSettings Pipe)
{
    /// <summary>The name as drawn, which the parts of one route share.</summary>
    public string FeatureName { get; init; } = Name;
}
