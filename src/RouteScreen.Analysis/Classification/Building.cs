using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A mapped dwelling or a site near a route.</summary>
/// <param name="Approach">To its nearest edge.</param>
/// <param name="Outline">Null for a point.</param>
/// <param name="Units">What it adds to a count of buildings.</param>
/// <param name="People">What it adds to a density.</param>
internal sealed record Building(Approach Approach, Shape? Outline, double Units, double People)
{
    /// <summary>The head count at which the US codes take notice of one building or outdoor area.</summary>
    public const double Gathering = 20;

    public string? Name { get; init; }

    public string Kind { get; init; } = "dwelling";

    public bool IsSite { get; init; }

    public double? StatedPeople { get; init; }

    /// <summary>Its units come from its head count or its size.</summary>
    public bool Estimated { get; init; }

    /// <summary>It has four or more storeys.</summary>
    public bool IsTall { get; init; }

    /// <summary>Twenty or more people gather there, or may, for all that is known.</summary>
    public bool IsGathering { get; init; }

    /// <summary>An identified site of 49 CFR 192.903: a gathering, or people who are hard to evacuate.</summary>
    public bool IsIdentified { get; init; }

    /// <summary>It would be a gathering or an identified site, but is in use on too few days.</summary>
    public bool IsSeldomUsed { get; init; }

    /// <summary>It is grounds that count as one building, and may hold many.</summary>
    public bool MayBeSeveral { get; init; }

    public string Label => Name ?? $"unnamed {Kind.Replace('_', ' ')}";

    public List<Interval> Within(Centreline line, double distanceM) =>
        line.Within(Outline ?? Shapes.Point(Approach.X, Approach.Y), distanceM);
}
