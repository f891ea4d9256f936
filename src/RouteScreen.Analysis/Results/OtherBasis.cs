namespace RouteScreen.Analysis;

/// <summary>What the same study gives if its failure rates rest on another basis. Rates that it states still hold.</summary>
public sealed record OtherBasis
{
    /// <summary>new-build, historical or us-experience.</summary>
    public required string Basis { get; init; }

    /// <summary>Of the study's pipe, in open country on stable ground.</summary>
    public required double RupturePerKmYear { get; init; }

    /// <summary>A resident's risk per year on that pipe.</summary>
    public required double PeakRisk { get; init; }

    /// <summary>The screening of each route that the job judged.</summary>
    public IReadOnlyList<RouteOnBasis> Routes { get; init; } = [];

    /// <summary>For advice: each development.</summary>
    public IReadOnlyList<DevelopmentOnBasis> Developments { get; init; } = [];
}

public sealed record RouteOnBasis
{
    public required string Name { get; init; }

    /// <summary>clear, cleared or full_qra.</summary>
    public required string Verdict { get; init; }

    public required double QraLengthM { get; init; }

    /// <summary>The part of that which is outside the population data, and is flagged on any basis.</summary>
    public double UnscreenedM { get; init; }
}

public sealed record DevelopmentOnBasis
{
    public required string Name { get; init; }

    /// <summary>advise_against or do_not_advise_against.</summary>
    public required string Advice { get; init; }

    /// <summary>cleared or full_qra.</summary>
    public required string Societal { get; init; }
}
