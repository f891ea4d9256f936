using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Transects;

/// <summary>The risk beside a long straight length of the study's pipe in open country, and the distances that follow from it.</summary>
public sealed record TransectResult : JobResult
{
    /// <summary>False when the study names a transect, which always wins.</summary>
    public required bool Computed { get; init; }

    /// <summary>What the transect counts as harm. Null for an imported one.</summary>
    public required string? Casualty { get; init; }



    /// <summary>Null for an imported transect.</summary>
    public required FailureRateSummary? FailureRates { get; init; }

    /// <summary>Figures along the way, such as release rates, each with its unit in its name.</summary>
    public required IReadOnlyDictionary<string, double> Release { get; init; }

    /// <summary>How far a release reaches, however rarely. The names depend on the fluid.</summary>
    public required IReadOnlyDictionary<string, double> HazardDistancesM { get; init; }

    /// <summary>To a resident's yearly risk of a dangerous dose of "1e-5", "1e-6" and "3e-7"; zero where it is never that high.</summary>
    public required IReadOnlyDictionary<string, double> RiskDistancesM { get; init; }

    /// <summary>Null for an imported transect with too little pipe data to set the inner zone.</summary>
    public required ZoneDistances? ZonesM { get; init; }

    /// <summary>What sets the inner zone, in words.</summary>
    public required string? InnerZoneRule { get; init; }

    /// <summary>Where HSE's framework puts the risk on the pipe.</summary>
    public required RiskRegion Region { get; init; }

    public required SeparationDistances SeparationM { get; init; }

    /// <summary>The types of area whose separation distance is set by the inventory cap, where the tail may be too short.</summary>
    public required IReadOnlyList<int> SeparationSetByCap { get; init; }

    public required IReadOnlyList<TransectRow> Transect { get; init; }

    /// <summary>Empty unless the study has a <c>sweep</c> table.</summary>
    public required IReadOnlyList<SweepRow> Sweep { get; init; }

    internal IReadOnlyList<ModelFigure> Figures { get; init; } = [];

    internal IReadOnlyList<HazardDistance> Hazards { get; init; } = [];
}

/// <summary>Individual risk per year. A column that an imported transect lacks is null.</summary>
public sealed record TransectRow
{
    public required double DistanceM { get; init; }

    public required double Resident { get; init; }

    public required double? Outdoor { get; init; }

    public required double? Vehicle { get; init; }

    public required double? Vulnerable { get; init; }
}

/// <summary>One pipe of the look-up table.</summary>
public sealed record SweepRow
{
    public required double? DiameterMm { get; init; }

    public required double? WallMm { get; init; }

    public required double? PressureBarg { get; init; }

    /// <summary>Why this pipe has no figures, if it has none.</summary>
    public string? Refused { get; init; }

    public double? DesignFactor { get; init; }

    public double? RupturePerKmYear { get; init; }

    /// <summary>A resident's risk per year on the pipe.</summary>
    public double? PeakRisk { get; init; }

    public SeparationDistances? SeparationM { get; init; }

    public IReadOnlyList<int> SeparationSetByCap { get; init; } = [];
}
