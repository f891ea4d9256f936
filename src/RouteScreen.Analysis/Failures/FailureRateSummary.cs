using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Failures per km and year, by size.</summary>
public record RatesBySize
{
    public required double RupturePerKmYear { get; init; }

    public required double HolePerKmYear { get; init; }

    public required double PinholePerKmYear { get; init; }

    public double TotalPerKmYear => RupturePerKmYear + HolePerKmYear + PinholePerKmYear;
}

/// <summary>A pipe's failure rates from all causes, and how each cause's was reached.</summary>
public sealed record FailureRateSummary : RatesBySize
{
    public required string BaseSet { get; init; }

    /// <summary>Hoop stress over yield strength on the nominal wall, if the pipe's data gives it.</summary>
    public required double? DesignFactor { get; init; }

    public required IReadOnlyList<CauseRates> Causes { get; init; }

    internal static FailureRateSummary Of(FailureEstimate estimate, PipeSettings pipe) => new()
    {
        RupturePerKmYear = estimate.Rates.PerKmYear(ReleaseSize.Rupture),
        HolePerKmYear = estimate.Rates.PerKmYear(ReleaseSize.Hole),
        PinholePerKmYear = estimate.Rates.PerKmYear(ReleaseSize.Pinhole),
        BaseSet = estimate.BaseSet,
        DesignFactor = PipeCheck.DesignFactor(pipe),
        Causes =
        [
            .. Enum.GetValues<FailureCause>().Select(cause => new CauseRates
            {
                Cause = SettingKey.SnakeCase(cause.ToString()),
                RupturePerKmYear = estimate.Rates[cause].Rupture,
                HolePerKmYear = estimate.Rates[cause].Hole,
                PinholePerKmYear = estimate.Rates[cause].Pinhole,
                Derivation = [.. estimate.Steps.Where(step => step.Cause == cause).Select(RateStep.Of)],
            }),
        ],
    };
}

public sealed record CauseRates : RatesBySize
{
    /// <summary>interference, corrosion, material, ground_movement or other.</summary>
    public required string Cause { get; init; }

    public required IReadOnlyList<RateStep> Derivation { get; init; }
}

/// <summary>One step of a derivation, with the rates after it.</summary>
public sealed record RateStep : RatesBySize
{
    public required string Step { get; init; }

    /// <summary>Null where the step is not a plain multiplication.</summary>
    public required double? Factor { get; init; }

    public required string Source { get; init; }

    internal static RateStep Of(DerivationStep step) => new()
    {
        Step = step.Step,
        Factor = step.Factor,
        Source = step.Source,
        RupturePerKmYear = step.After.Rupture,
        HolePerKmYear = step.After.Hole,
        PinholePerKmYear = step.After.Pinhole,
    };
}
