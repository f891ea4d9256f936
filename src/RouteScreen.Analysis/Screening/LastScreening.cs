namespace RouteScreen.Analysis.Screening;

/// <summary>A study's latest screening, so that after one route is edited the others need not be screened again.</summary>
internal sealed class LastScreening
{
    private Memory? _memory;

    public void Remember(Study study, IReadOnlyList<Route> routes, IReadOnlyList<ScreenedRoute> screened) =>
        _memory = new Memory(study.Settings, routes.Zip(screened).ToLookup(pair => pair.First.FeatureName));

    /// <summary>
    /// Null unless the route is as it was, along with the other parts of its feature, across which location classes are counted.
    /// </summary>
    public ScreenedRoute? Of(Study study, Route route)
    {
        if (_memory is not { } memory || !ReferenceEquals(memory.Settings, study.Settings))
        {
            return null;
        }

        var before = memory.Routes[route.FeatureName].ToList();
        var now = study.Routes.Where(other => other.FeatureName == route.FeatureName).ToList();
        var unchanged = before.Count == now.Count && before.Zip(now).All(pair => IsSame(pair.First.Route, pair.Second));
        return unchanged ? before[now.IndexOf(route)].Screened : null;
    }

    private static bool IsSame(Route a, Route b) => a.Name == b.Name && a.Pipe == b.Pipe && a.OtherPipes.SequenceEqual(b.OtherPipes)
        && a.Line.Edges.Segments.AsSpan().SequenceEqual(b.Line.Edges.Segments);

    private sealed record Memory(StudySettings Settings, ILookup<string, (Route Route, ScreenedRoute Screened)> Routes);
}
