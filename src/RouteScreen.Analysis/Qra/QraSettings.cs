namespace RouteScreen.Analysis.Qra;

/// <summary>The study's <c>qra</c> table.</summary>
internal sealed record QraSettings;
