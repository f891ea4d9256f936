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

    /// <summary>Consecutive stretches that cover the route. A new one starts wherever the class, the requirement or the pipe changes.</summary>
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
}

public enum DesignCode
{
    IgemTd1,
    Pd8010,
    AsmeB318,
    Cfr192,
}

/// <summary>One value for each design code.</summary>
public sealed record ByCode<T>
{
    public required T IgemTd1 { get; init; }

    public required T Pd8010 { get; init; }

    public required T AsmeB318 { get; init; }

    public required T Cfr192 { get; init; }

    public T For(DesignCode code) => code switch
    {
        DesignCode.IgemTd1 => IgemTd1,
        DesignCode.Pd8010 => Pd8010,
        DesignCode.AsmeB318 => AsmeB318,
        _ => Cfr192,
    };
}

/// <summary>What decided a class.</summary>
public enum ClassBasis
{
    /// <summary>The route, or the side of its corridor, is outside the population data.</summary>
    NoData,
    Density,
    Count,

    /// <summary>The strip or mile holds enough for a higher class, but that class was ended nearer to its buildings.</summary>
    Trimmed,

    /// <summary>Twenty or more people gather within 100 yards.</summary>
    Gathering,
    Storeys,
    TownCentre,
}

public sealed record ClassStretch
{
    /// <summary>The class of land outside the population data.</summary>
    public const string Unknown = "unknown";

    public required double FromM { get; init; }

    public required double ToM { get; init; }

    /// <summary>R, S or T; 1 to 4; or <see cref="Unknown"/>.</summary>
    public required string Class { get; init; }

    public required ClassBasis Basis { get; init; }

    /// <summary>The fullest strip or mile that touches the stretch, which the next figures describe. It may run on into the next part of the route.</summary>
    public required double WindowFromM { get; init; }

    public required double WindowToM { get; init; }

    /// <summary>Dwelling units in the mile. Null under the UK codes.</summary>
    public double? Dwellings { get; init; }

    /// <summary>Under the US codes, what those dwellings come to at the study's occupancy.</summary>
    public required double PeoplePerHa { get; init; }

    /// <summary>Some of the dwellings were estimated from head counts.</summary>
    public bool Estimated { get; init; }

    /// <summary>How many more dwellings in that window would raise the class. Null where no number would.</summary>
    public int? DwellingsToChange { get; init; }

    /// <summary>Null where the class is unknown, or the code has no design for it.</summary>
    public double? DesignFactor { get; init; }

    /// <summary>What holds the design factor below the class's own, such as a road crossing.</summary>
    public string? CappedBy { get; init; }

    /// <summary>The least nominal wall to order.</summary>
    public double? MinWallMm { get; init; }

    /// <summary>In a Type S area where the thick-wall rule gives the least wall, the wall that the usual factor would need.</summary>
    public double? WallWithoutThickRuleMm { get; init; }

    public double? MinCoverM { get; init; }

    /// <summary>The least distance to an occupied building. Null under the US codes.</summary>
    public double? ProximityM { get; init; }

    public required string Grade { get; init; }

    /// <summary>The stated pipe's wall here.</summary>
    public double? WallMm { get; init; }

    public double? CoverM { get; init; }

    /// <summary>The stated pipe's hoop stress over yield strength, on the wall that this code uses.</summary>
    public double? StatedDesignFactor { get; init; }

    /// <summary>False if the stated pipe falls short; null if the class, or else the wall, is not known. An unstated cover is not judged.</summary>
    public bool? Meets { get; init; }

    /// <summary>What falls short: "wall", "cover" or "location".</summary>
    public IReadOnlyList<string> Shortfalls { get; init; } = [];

    /// <summary>Tonnes of steel at the least wall.</summary>
    public double? SteelT { get; init; }

    internal double LengthM => ToM - FromM;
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
