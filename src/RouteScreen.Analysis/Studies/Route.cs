using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>One unbroken line to be judged. A route that branches or has a wide gap becomes several, with unique names.</summary>
internal sealed record Route(string Name, Centreline Line, PipeSettings Pipe)
{
    /// <summary>The name as drawn, which the parts of one route share.</summary>
    public string FeatureName { get; init; } = Name;

    /// <summary>Where its features give another wall, grade, cover or the like than <see cref="Pipe"/>, which most of it has.</summary>
    public IReadOnlyList<(Interval Where, PipeSettings Pipe)> OtherPipes { get; init; } = [];

    /// <summary>It is there already, so it is not judged and takes none of the study's sections.</summary>
    public bool IsExisting { get; init; }
}
