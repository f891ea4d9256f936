namespace RouteScreen.Analysis.Planning;

/// <summary>The study's <c>planning</c> table.</summary>
internal sealed record PlanningSettings;
