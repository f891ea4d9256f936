namespace RouteScreen.Analysis;

/// <summary>What a long job is doing, and how much of that stage is done, from 0 to 1.</summary>
public readonly record struct JobProgress(string Stage, double Done);
