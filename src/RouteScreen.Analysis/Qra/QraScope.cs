using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>How much work to do on some screened routes.</summary>
/// <param name="Criterion">What the curves are judged against.</param>
/// <param name="Ranges">The pipe to assess on each route; null for whatever screening flagged.</param>
internal sealed record QraScope(Criterion Criterion, IReadOnlyDictionary<Route, Interval>? Ranges)
{
    /// <summary>Search for the best mitigation of each stretch that exceeds the criterion.</summary>
    public bool Mitigates { get; init; } = true;

    /// <summary>Try each uncertain input, if the study asks for that.</summary>
    public bool Varies { get; init; } = true;
}
