namespace RouteScreen.Analysis.Classification;

/// <summary>The study's <c>classification</c> table.</summary>
internal sealed record ClassificationSettings;
