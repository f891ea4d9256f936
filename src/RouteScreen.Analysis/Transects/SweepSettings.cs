namespace RouteScreen.Analysis.Transects;

/// <summary>The study's <c>sweep</c> table.</summary>
internal sealed record SweepSettings;
