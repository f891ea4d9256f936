namespace RouteScreen.Analysis.Classification;

/// <summary>A building inside a design code's proximity distance.</summary>
public sealed record Infringement
{
    public required double ChainageM { get; init; }

    public required double DistanceM { get; init; }
}
