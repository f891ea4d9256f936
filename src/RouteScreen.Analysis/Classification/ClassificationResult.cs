namespace RouteScreen.Analysis.Classification;

/// <summary>The result of <c>classify</c>.</summary>
public sealed record ClassificationResult : JobResult
{
    public required IReadOnlyList<RouteClassification> Routes { get; init; }

    /// <summary>Where the class differs from an earlier result's. Null when none was given.</summary>
    public IReadOnlyList<ClassChange>? Changes { get; init; }
}

public sealed record RouteClassification
{
    public required string Name { get; init; }

    public required double LengthM { get; init; }

    /// <summary>Longitude and latitude of chainage zero, by which a later run sees that the route was reversed.</summary>
    public IReadOnlyList<double> Start { get; init; } = [];

    public IReadOnlyList<double> End { get; init; } = [];

    public required string Substance { get; init; }

    public required double DiameterMm { get; init; }

    public required double PressureBarg { get; init; }

    public required string Grade { get; init; }

    /// <summary>IGEM/TD/1's building proximity distance in a Type R area.</summary>
    public required double BpdM { get; init; }

    /// <summary>The distance is our estimate, not the standard's.</summary>
    public required bool BpdIsStandIn { get; init; }

    /// <summary>PD 8010-1's minimum distance to occupied buildings: the greater of the next two. Null if there is neither.</summary>
    public double? MdobM { get; init; }

    /// <summary>Null for a fluid with no substance factor.</summary>
    public double? MdobFormulaM { get; init; }

    /// <summary>The distance to a risk of 10 per million a year. Null without a transect.</summary>
    public double? MdobRiskM { get; init; }

    public required double ImpactRadiusM { get; init; }

    /// <summary>How far to each side people or buildings were counted.</summary>
    public required ByCode<double> CorridorHalfWidthM { get; init; }

    /// <summary>
    /// Consecutive stretches that cover the route. A new one starts wherever the class, the requirement or the pipe changes.
    /// </summary>
    public required ByCode<IReadOnlyList<ClassStretch>> Classes { get; init; }

    public required ByCode<IReadOnlyList<ClassTotal>> Totals { get; init; }

    /// <summary>High-consequence areas by the chosen method; by default, by either.</summary>
    public required IReadOnlyList<NotedStretch> Hca { get; init; }

    public required IReadOnlyList<NotedStretch> HcaMethod1 { get; init; }

    public required IReadOnlyList<NotedStretch> HcaMethod2 { get; init; }

    /// <summary>Moderate-consequence areas.</summary>
    public required IReadOnlyList<NotedStretch> Mca { get; init; }

    /// <summary>Where the impact circle leaves the population data, so that a consequence area may have been missed.</summary>
    public required IReadOnlyList<NotedStretch> ConsequenceUnknown { get; init; }

    /// <summary>Stretches that someone should judge for Type T.</summary>
    public required IReadOnlyList<NotedStretch> TownCentreCandidates { get; init; }

    public required IReadOnlyList<Infringement> Infringements { get; init; }

    /// <summary>Where a settlement whose buildings are not mapped lies inside a proximity distance.</summary>
    public required IReadOnlyList<NotedStretch> PossibleInfringements { get; init; }

    /// <summary>It lies wholly outside the population data.</summary>
    public bool NoData { get; init; }

    /// <summary>The codes that give its verdict. The others are for comparison. Empty in a result saved before any led.</summary>
    public IReadOnlyList<DesignCode> LeadingCodes { get; init; } = [];

    /// <summary>Null unless it carries dense CO2 or a liquid in the United States, or the study asks for this code.</summary>
    public LiquidDesign? Cfr195 { get; init; }

    public IReadOnlyList<SetbackBreach> SetbackBreaches { get; init; } = [];

    /// <summary>Null if the study has no setbacks, or if none is known to be broken but the data cannot show that all are kept.</summary>
    public bool? SetbacksMet { get; init; }
}

public sealed record ClassTotal
{
    public required string Class { get; init; }

    public required double LengthM { get; init; }

    /// <summary>Tonnes of steel at the least wall.</summary>
    public double? SteelT { get; init; }

    /// <summary>Tonnes of steel at the stated wall.</summary>
    public double? StatedSteelT { get; init; }
}

/// <summary>A stretch of chainage, and why it is listed.</summary>
public sealed record NotedStretch
{
    public required double FromM { get; init; }

    public required double ToM { get; init; }

    public required IReadOnlyList<string> Reasons { get; init; }
}

/// <summary>A stretch whose class is not what an earlier result gave.</summary>
public sealed record ClassChange
{
    // What stands for the classes under 49 CFR 195.
    internal const string CouldAffect = "could_affect";
    internal const string CouldNotAffect = "could_not_affect";

    public required string Route { get; init; }

    public required DesignCode Code { get; init; }

    public required double FromM { get; init; }

    public required double ToM { get; init; }

    public required string Was { get; init; }

    public required string Now { get; init; }

    /// <summary>True if the class rose and false if it fell; null if either is unknown.</summary>
    public bool? Rose { get; init; }

    /// <summary>Whether the stated pipe meets the new class.</summary>
    public bool? Meets { get; init; }
}
