namespace RouteScreen.Analysis.Clouds;

/// <summary>The emergency planning zone of each route: the ground that any of many ruptures along it harms.</summary>
public sealed record ZoneResult : JobResult
{
    /// <summary>The concentration that counts as harmful, however briefly.</summary>
    public double HarmPercent { get; init; }

    /// <summary>The weathers that each rupture was run in, in words.</summary>
    public string Weathers { get; init; } = "";

    /// <summary>The study has no elevation.</summary>
    public bool FlatGround { get; init; }

    public IReadOnlyList<RouteZone> Routes { get; init; } = [];
}

public sealed record RouteZone
{
    public string Name { get; init; } = "";

    public double LengthM { get; init; }

    /// <summary>The distance between its ruptures, which is no more than was asked for.</summary>
    public double SpacingM { get; init; }

    public double AreaKm2 { get; init; }

    /// <summary>From the route to the farthest part of its zone.</summary>
    public double WidestM { get; init; }

    /// <summary>Every settlement, dwelling, site and road that is at least partly inside, soonest first.</summary>
    public IReadOnlyList<ExposedPlace> Places { get; init; } = [];

    public IReadOnlyList<ZoneRupture> Ruptures { get; init; } = [];
}

public sealed record ZoneRupture
{
    public double ChainageM { get; init; }

    /// <summary>From the rupture to the farthest ground that it harms, in any of the weathers.</summary>
    public double ReachM { get; init; }
}
