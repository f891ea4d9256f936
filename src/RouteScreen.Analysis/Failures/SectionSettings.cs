namespace RouteScreen.Analysis.Failures;

/// <summary>The study's <c>sections</c> table.</summary>
internal sealed record SectionSettings;
