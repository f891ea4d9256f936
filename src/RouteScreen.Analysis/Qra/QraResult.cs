using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

public enum QraVerdict
{
    /// <summary>Every case length is on or under the criterion.</summary>
    MeetsCriterion,

    ExceedsCriterion,

    /// <summary>The curve is under the criterion, but data is missing or something remains that an FN curve cannot settle.</summary>
    Incomplete,

    /// <summary>The transect is imported, so there is no curve.</summary>
    NeedsSpecialist,
}

/// <summary>FN curves and mitigation. F is a yearly frequency, N the people harmed in one accident, and EV the sum of f·N.</summary>
public sealed record QraResult : JobResult
{
    public required CriterionSummary Criterion { get; init; }

    /// <summary>In input order.</summary>
    public required IReadOnlyList<RouteQra> Routes { get; init; }
}

public sealed record CriterionSummary
{
    public required string Name { get; init; }

    public required string Title { get; init; }

    /// <summary>"casualties" or "deaths".</summary>
    public required string Counts { get; init; }

    /// <summary>The length of pipe that it applies to.</summary>
    public required double CaseM { get; init; }

    public required IReadOnlyList<FnPoint> Points { get; init; }
}

public sealed record FnPoint
{
    public required double N { get; init; }

    public required double F { get; init; }
}

public sealed record RouteQra
{
    public required string Name { get; init; }

    /// <summary>Empty if screening flagged nothing.</summary>
    public required IReadOnlyList<StretchQra> Stretches { get; init; }
}

/// <summary>A flagged or given stretch. Its curve and EV are those of its worst case length.</summary>
public sealed record StretchQra : Stretch
{
    public required QraVerdict Verdict { get; init; }

    /// <summary>The verdict in words.</summary>
    public required string Reason { get; init; }

    /// <summary>Why screening flagged it, if it did.</summary>
    public required IReadOnlyList<string> FlaggedFor { get; init; }

    /// <summary>What is missing from the data, or beyond an FN curve.</summary>
    public required IReadOnlyList<string> Gaps { get; init; }

    /// <summary>The case length whose curve stands highest against the criterion.</summary>
    public required Stretch WorstKm { get; init; }

    public required double Ev { get; init; }

    /// <summary>The greatest EV of any case length here, which may be another than the worst.</summary>
    public required double HighestEv { get; init; }

    /// <summary>The greatest EV that screening found here, for an area or a rolling window with its sites and roads.</summary>
    public required double ScreeningEv { get; init; }

    /// <summary>The curve's highest ratio to the criterion. Null without a curve.</summary>
    public double? CriterionRatio { get; init; }

    /// <summary>The factor on the failure rate that would put the curve on the criterion.</summary>
    public double? RateFactorToChange => CriterionRatio > 0 ? 1 / CriterionRatio : null;

    /// <summary>Where that ratio falls. Null if no accident is large enough to be judged.</summary>
    public double? CriterionN { get; init; }

    /// <summary>The frequency of N or more.</summary>
    public IReadOnlyList<FnPoint> Fn { get; init; } = [];

    /// <summary>The frequency of about N. Accidents within 6% of each other in size are pooled at their mean.</summary>
    public IReadOnlyList<FnPoint> Pairs { get; init; } = [];

    /// <summary>Without a curve: EV/N, which no curve with this EV can pass.</summary>
    public IReadOnlyList<FnPoint> FnBound { get; init; } = [];

    /// <summary>Who bears the EV, greatest first.</summary>
    public required IReadOnlyList<Contribution> Contributors { get; init; }

    /// <summary>Best first. Empty unless the criterion is exceeded.</summary>
    public IReadOnlyList<MitigationOption> Mitigation { get; init; } = [];

    public IReadOnlyList<SensitivityCase> Sensitivity { get; init; } = [];

    internal IReadOnlyList<FnWindow> Windows { get; init; } = [];

    /// <summary>The worst case length's EV by square of ground.</summary>
    internal IReadOnlyList<(Box Square, double Ev)> Squares { get; init; } = [];

    internal double ReachM { get; init; }

    /// <summary>The best option, if it meets the criterion.</summary>
    internal MitigationOption? Chosen => Mitigation is [{ MeetsCriterion: true } best, ..] ? best : null;
}

/// <summary>
/// Measures over the shortest lengths that meet the criterion with the margin. Where they cannot, they cover all the pipe that does not.
/// </summary>
public sealed record MitigationOption
{
    /// <summary>
    /// 1 is best. Options that meet the criterion come first: the cheapest, then those with the fewest measures and the least length.
    /// </summary>
    public int Rank { get; init; }

    /// <summary>Such as "slabs" or "cover+thick_wall".</summary>
    public required string Measures { get; init; }

    public required string Description { get; init; }

    public required bool MeetsCriterion { get; init; }

    public required IReadOnlyList<Stretch> Treated { get; init; }

    public required double LengthM { get; init; }

    /// <summary>Of the worst case length afterwards.</summary>
    public required double CriterionRatio { get; init; }

    /// <summary>The fall in the whole stretch's EV.</summary>
    public required double AvertedPerYear { get; init; }

    /// <summary>Over the design life. Null unless each of its measures has a unit cost.</summary>
    public required double? Cost { get; init; }

    public required double? CostPerCasualtyAverted { get; init; }

    /// <summary>The cost over the value of the casualties averted.</summary>
    public required double? Disproportion { get; init; }

    /// <summary>True if that is within the disproportion factor.</summary>
    public required bool? ReasonablyPracticable { get; init; }

    /// <summary>The worst case length's curve afterwards. Only the first option has it.</summary>
    public IReadOnlyList<FnPoint> Fn { get; init; } = [];

    /// <summary>The option as <c>[[sections]]</c> to append to the study file.</summary>
    public required string SectionsToml { get; init; }

    internal IReadOnlyList<FnWindow> Windows { get; init; } = [];
}

/// <summary>The worst case length again, with one uncertain input changed.</summary>
public sealed record SensitivityCase
{
    public required string Input { get; init; }

    public required string Change { get; init; }

    public required double Ev { get; init; }

    public required double CriterionRatio { get; init; }

    /// <summary>True if the curve is now on the other side of the criterion.</summary>
    public required bool ChangesVerdict { get; init; }
}
