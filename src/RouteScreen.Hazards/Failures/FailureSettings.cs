namespace RouteScreen.Hazards.Failures;

/// <summary>The study's <c>failure</c> table.</summary>
internal sealed record FailureSettings;
