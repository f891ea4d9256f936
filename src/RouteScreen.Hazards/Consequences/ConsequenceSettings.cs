namespace RouteScreen.Hazards.Consequences;

/// <summary>The study's <c>consequence</c> table.</summary>
internal sealed record ConsequenceSettings;
