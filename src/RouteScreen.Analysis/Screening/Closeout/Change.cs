namespace RouteScreen.Analysis.Screening;

/// <summary>One difference from an earlier result.</summary>
public sealed record Change
{
    /// <summary>Null for a change to the whole study, such as a setting or a file.</summary>
    public string? Route { get; init; }

    public double? ChainageM { get; init; }

    public required string What { get; init; }

    /// <summary>In words. Null if it is new.</summary>
    public string? Was { get; init; }

    /// <summary>In words. Null if it has gone.</summary>
    public string? Now { get; init; }

    /// <summary>Null if it is neither better nor worse.</summary>
    public bool? Worse { get; init; }
}

/// <summary>A result whose routes were screened, and so can be compared with another.</summary>
internal interface IScreenedResult
{
    /// <summary>Found and drawn alike.</summary>
    IReadOnlyList<RouteScreening> ScreenedRoutes { get; }

    /// <summary>The name of the route that it puts first.</summary>
    string? First { get; }
}
