namespace RouteScreen.Analysis;

/// <summary>The study's <c>input</c> table.</summary>
internal sealed record InputSettings;
