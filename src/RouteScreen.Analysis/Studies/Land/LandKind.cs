namespace RouteScreen.Analysis;

/// <summary>What a kind of land does to a route.</summary>
public enum LandRule
{
    /// <summary>A search keeps out of it, and a route that enters it has a conflict.</summary>
    Barred,

    /// <summary>Each metre inside it counts as more.</summary>
    Costly,

    /// <summary>It may be crossed, at a cost for each crossing.</summary>
    Crossing,

    /// <summary>It has no effect.</summary>
    Ignored,
}

/// <summary>How a crossing schedule lists something.</summary>
public enum CrossingKind
{
    Road,
    Rail,
    River,
    Pipeline,

    /// <summary>A lake, a pond or the sea.</summary>
    Water,

    /// <summary>Protected or ancient land.</summary>
    Protected,
    PowerLine,

    /// <summary>Any other land that is barred or costly, such as a quarry or a wood.</summary>
    Land,
}

/// <summary>A kind of land, and the rule that a study applies to it.</summary>
public sealed record LandKind
{
    public required string Name { get; init; }

    public required CrossingKind ListedAs { get; init; }

    public required LandRule Rule { get; init; }

    /// <summary>The metres that each metre inside it counts as.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>The length that one crossing counts as.</summary>
    public double CrossingM { get; init; }

    /// <summary>The shallowest angle at which a search may cross it.</summary>
    public double LeastAngleDeg { get; init; }

    /// <summary>False for a word that neither the built-in table nor the study's rules know.</summary>
    internal bool IsKnown { get; init; } = true;

    internal string Words => Name.Replace('_', ' ');
}
