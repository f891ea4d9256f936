namespace RouteScreen.Analysis.Routing;

/// <summary>The study's <c>routing</c> table.</summary>
internal sealed record RoutingSettings;
