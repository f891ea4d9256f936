using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Planning;

/// <summary>From the pipe outwards.</summary>
public enum PlanningZone
{
    Inner,
    Middle,
    Outer,

    /// <summary>Beyond the consultation distance.</summary>
    Outside,
}

public enum Advice
{
    DoNotAdviseAgainst,
    AdviseAgainst,
}

/// <summary>Planning advice for proposed developments. It follows HSE's method and is not HSE's advice.</summary>
public sealed record AdviceResult : JobResult
{
    /// <summary>What the advice is and is not, and the limits of the models behind it.</summary>
    public required IReadOnlyList<string> Caveats { get; init; }

    /// <summary>In input order. Features that share a name, or have none and adjoin, are one development.</summary>
    public required IReadOnlyList<DevelopmentAdvice> Developments { get; init; }

    /// <summary>The zones along each route.</summary>
    public required IReadOnlyList<ZonedStretch> Zones { get; init; }
}

/// <summary>A stretch of route with one set of zones.</summary>
public sealed record ZonedStretch : Stretch
{
    public required string Route { get; init; }

    public required ZoneDistances ZonesM { get; init; }
}

/// <summary>The zone and sensitivity are those of the use that decides the advice.</summary>
public sealed record DevelopmentAdvice
{
    public required string Name { get; init; }

    public required PlanningZone Zone { get; init; }

    /// <summary>HSE's level, from 1 (workplaces) to 4 (large institutions and crowds).</summary>
    public required int Sensitivity { get; init; }

    public required Advice Advice { get; init; }

    /// <summary>The societal screening's own verdict: cleared, or full QRA.</summary>
    public required Verdict Societal { get; init; }

    /// <summary>The steps to the advice, in words.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    public required IReadOnlyList<string> SocietalReasons { get; init; }

    /// <summary>Null when no use states or implies a head count.</summary>
    public required double? People { get; init; }

    /// <summary>Expected casualties a year among its counted people, or null if there is no transect.</summary>
    public required double? Ev { get; init; }

    /// <summary>The EV of the worst kilometre that it adds to, once it is built. Null if there is no transect.</summary>
    public double? WorstKmEv { get; init; }

    /// <summary>The nearest route.</summary>
    public required string Route { get; init; }

    public required double DistanceM { get; init; }

    public required double ChainageM { get; init; }

    /// <summary>
    /// The highest yearly risk of a dangerous dose on its outline, from every route with its bends; null if there is no transect.
    /// </summary>
    public required double? IndividualRisk { get; init; }

    public required IReadOnlyList<UseAdvice> Uses { get; init; }

    /// <summary>The measures that were tried. Empty unless the advice is against.</summary>
    public required IReadOnlyList<MitigationTrial> Mitigation { get; init; }

    internal Shape Outline { get; init; } = Geometry.Shapes.Factory.CreatePolygon();
}

/// <summary>One type of use within a development. The figures are for the whole of it, or for a part that fares worse.</summary>
public sealed record UseAdvice
{
    public required string Use { get; init; }

    public required PlanningZone Zone { get; init; }

    public required int Sensitivity { get; init; }

    public required Advice Advice { get; init; }

    /// <summary>The share of its area inside the inner zone's boundary.</summary>
    public required double InnerShare { get; init; }

    /// <summary>The share inside the middle zone's boundary, the inner zone included.</summary>
    public required double MiddleShare { get; init; }

    public required double OuterShare { get; init; }

    internal IReadOnlyList<string> Reasons { get; init; } = [];
}

public sealed record MitigationTrial
{
    /// <summary>surveillance, cover, slabs or thick_wall, or several joined by +.</summary>
    public required string Measure { get; init; }

    public required string Description { get; init; }

    /// <summary>The advice with the measure in place.</summary>
    public required Advice Advice { get; init; }

    /// <summary>The nearest route's zones beside the development, with the measure in place.</summary>
    public required ZoneDistances ZonesM { get; init; }

    /// <summary>The length of pipe that must have the measure, or null if no length changes the advice.</summary>
    public required double? LengthM { get; init; }

    public required IReadOnlyList<ProtectedStretch> Stretches { get; init; }

    /// <summary>Those stretches as sections that the study file can take.</summary>
    public required string SectionsToml { get; init; }
}

public sealed record ProtectedStretch : Stretch
{
    public required string Route { get; init; }
}
