using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>All the pipe that bears on one route's verdict.</summary>
/// <param name="Route">The route.</param>
/// <param name="Own">The risk along it.</param>
/// <param name="Continuation">The route with the pipe that it runs on into.</param>
/// <param name="Longer">The risk along that longer line.</param>
/// <param name="Others">Its spurs and twins, and existing lines, that are near enough to share anyone with it.</param>
internal sealed record PipeRun(
    Route Route, RouteRisk Own, Continuation Continuation, RouteRisk Longer, IReadOnlyList<(Route Pipe, RouteRisk Risk)> Others)
{
    /// <summary>The risk along each whole part that it runs on into, and that is near enough to share anyone with it.</summary>
    public IReadOnlyList<RouteRisk> InLine { get; init; } = [];

    /// <summary>The pipe whose risk adds up at a point. The longer line of a ring would count some of it twice.</summary>
    public RouteRisk Whole => Continuation.RingM is null ? Longer : Own;

    public IEnumerable<Route> Pipes => Continuation.Parts.Concat(Others.Select(other => other.Pipe));
}
