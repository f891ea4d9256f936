namespace RouteScreen.Analysis.Classification;

/// <summary>A place that is nearer to the pipe than one of the study's setbacks allows.</summary>
public sealed record SetbackBreach
{
    public string Name { get; init; } = "";

    /// <summary>The setback's kind, in the study's own word.</summary>
    public string Kind { get; init; } = "";

    /// <summary>The law or policy that the study gives for the setback.</summary>
    public string? Source { get; init; }

    public double SetbackM { get; init; }

    /// <summary>To its nearest edge, if it has an outline.</summary>
    public double DistanceM { get; init; }

    /// <summary>Where the pipe comes nearest.</summary>
    public double ChainageM { get; init; }

    /// <summary>The pipe that is inside the setback.</summary>
    public double FromM { get; init; }

    public double ToM { get; init; }

    /// <summary>Its nearest point to the route.</summary>
    public double X { get; init; }

    public double Y { get; init; }

    /// <summary>It is a settlement whose homes are not mapped, so one of them may or may not be that near.</summary>
    public bool Possible { get; init; }
}
