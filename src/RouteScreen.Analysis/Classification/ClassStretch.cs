namespace RouteScreen.Analysis.Classification;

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

    /// <summary>
    /// The fullest strip or mile that touches the stretch, which the next figures describe. It may run on into the next part of the
    /// route.
    /// </summary>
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

    /// <summary>What raises the cover above the class's own, such as navigable water.</summary>
    public string? CoverFor { get; init; }

    /// <summary>The least distance to an occupied building. Null under the US codes.</summary>
    public double? ProximityM { get; init; }

    public required string Grade { get; init; }

    /// <summary>The stated pipe's wall here.</summary>
    public double? WallMm { get; init; }

    public double? CoverM { get; init; }

    /// <summary>The stated pipe's hoop stress over yield strength, on the wall that this code uses.</summary>
    public double? StatedDesignFactor { get; init; }

    /// <summary>
    /// False if the stated pipe falls short; null if the class, or else the wall, is not known. An unstated cover is not judged.
    /// </summary>
    public bool? Meets { get; init; }

    /// <summary>What falls short: "wall", "cover" or "location".</summary>
    public IReadOnlyList<string> Shortfalls { get; init; } = [];

    /// <summary>Tonnes of steel at the least wall.</summary>
    public double? SteelT { get; init; }

    internal double LengthM => ToM - FromM;
}
