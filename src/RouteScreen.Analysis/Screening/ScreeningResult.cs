namespace RouteScreen.Analysis.Screening;

/// <summary>The nine screening steps for each route. EV is expected casualties per year.</summary>
public record ScreeningResult : JobResult, IScreenedResult
{
    /// <summary>For the study's own pipe. A route whose pipe or failure rate differs lists its own in its sections.</summary>
    public required SeparationDistances SeparationM { get; init; }

    public required TransectSummary Transect { get; init; }

    /// <summary>Every typed area, after merging.</summary>
    public required IReadOnlyList<AreaSummary> Areas { get; init; }

    /// <summary>In input order.</summary>
    public required IReadOnlyList<RouteScreening> Routes { get; init; }

    /// <summary>The order of the routes' ranks, in words. Null in a result saved before it was given.</summary>
    public string? RankedBy { get; init; }

    /// <summary>The rule that was applied to each kind of land that the study has.</summary>
    public IReadOnlyList<LandKind> LandRules { get; init; } = [];

    /// <summary>What differs from the result that the study's <c>compare</c> names. Null if it names none.</summary>
    public IReadOnlyList<Change>? Changes { get; init; }

    IReadOnlyList<RouteScreening> IScreenedResult.ScreenedRoutes => AllRoutes;

    string? IScreenedResult.First => AllRoutes.MinBy(route => route.Rank)?.WholeName;

    /// <summary>With the designer's own, for a search.</summary>
    internal virtual IReadOnlyList<RouteScreening> AllRoutes => Routes;

    /// <summary>The work behind it, which a later screening of the same study can use again for routes that have not changed.</summary>
    internal IReadOnlyList<ScreenedRoute> Work { get; init; } = [];

    /// <summary>The same, on the other bases.</summary>
    internal IReadOnlyList<ScreenedRoute> OtherWork { get; init; } = [];
}

/// <summary>How far each type of development area must be from the pipe to pass without further screening.</summary>
public sealed record SeparationDistances
{
    public required double Type1 { get; init; }

    public required double Type2 { get; init; }

    public required double Type3 { get; init; }

    internal double For(int type) => type switch { 1 => Type1, 2 => Type2, _ => Type3 };
}

public sealed record TransectSummary
{
    /// <summary>True when it comes from the built-in models rather than an imported table.</summary>
    public required bool Computed { get; init; }

    /// <summary>A resident's risk per year on the pipe.</summary>
    public required double PeakRisk { get; init; }

    public required double ReachM { get; init; }

    /// <summary>The distance within which sites and motorways are sought.</summary>
    public required double NoticeM { get; init; }

    /// <summary>The share of the integrated risk that lies in the tail added beyond the table's last row.</summary>
    public required double TailShare { get; init; }
}

public sealed record AreaSummary
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required int Type { get; init; }

    public required double People { get; init; }

    public required double AreaHa { get; init; }

    /// <summary>How many of its people are an estimate, for lack of a head count.</summary>
    public required double EstimatedPeople { get; init; }

    /// <summary>How many outlines, census zones and clusters of dwellings were merged into it.</summary>
    public required int Features { get; init; }
}
