namespace RouteScreen.Analysis;

/// <summary>Routes, people and settings, ready for any job. Immutable, and safe to share between threads.</summary>
public sealed class Study
{
    internal Study(StudyData data) => Data = data;

    public string Name => Settings.Name ?? "Untitled study";

    internal StudyData Data { get; }

    internal StudySettings Settings => Data.Settings;

    /// <summary>The same surroundings with other routes.</summary>
    internal Study WithRoutes(IReadOnlyList<RouteFeature> routes) => new(Data with { Routes = routes });
}
