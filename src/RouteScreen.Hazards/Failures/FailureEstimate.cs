namespace RouteScreen.Hazards.Failures;

/// <summary>Failure rates with the steps that led to them, cause by cause.</summary>
internal sealed record FailureEstimate
{
    public required FailureRates Rates { get; init; }

    /// <summary>The basis that this stretch took. It is historical where new-build was wanted and the pipe falls short of it.</summary>
    public required FailureBasis Basis { get; init; }

    /// <summary>What the designer must ensure for the basis to hold.</summary>
    public required IReadOnlyList<BasisCondition> Conditions { get; init; }

    public required string BaseSet { get; init; }

    public required IReadOnlyList<DerivationStep> Steps { get; init; }

    public required IReadOnlyList<string> Unconfirmed { get; init; }

    public required IReadOnlyList<Notice> Notices { get; init; }
}
