using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Preparation;

/// <summary>No one failure rate is accepted for a modern line, so a verdict on the built-in model never stands by itself.</summary>
internal static class Bases
{
    /// <summary>Records the basis of a result's failure rates, and the answer on each of the others.</summary>
    /// <param name="result">The job's result.</param>
    /// <param name="study">The study that was run.</param>
    /// <param name="judge">Adds the job's verdicts for the study on another basis.</param>
    public static T WithBases<T>(this T result, PreparedStudy study, Func<PreparedStudy, OtherBasis, OtherBasis> judge)
        where T : JobResult
    {
        var risk = study.Risk;
        if (!risk.IsModelled)
        {
            return result;
        }

        var estimates = Estimates(study);
        return (T)((JobResult)result with
        {
            Basis = risk.Estimate.Basis.Name,
            BasisRupturePerKmYear = Summary(risk.Estimate.Basis, study).RupturePerKmYear,
            BasisConditions =
            [
                .. estimates.SelectMany(estimate => estimate.Conditions)
                    .Select(condition => study.Units.IsUs ? condition.UsText : condition.Text).Distinct(),
            ],
            OtherBases = [.. Others(study).Select(other => judge(other.Study, Summary(other.Basis, other.Study)))],
        });
    }

    /// <summary>The study on each basis that would rate some pipe differently. One whose conditions no pipe meets is left out.</summary>
    public static IEnumerable<(FailureBasis Basis, PreparedStudy Study)> Others(PreparedStudy study)
    {
        var own = Estimates(study).ConvertAll(estimate => estimate.Basis);
        return
            from basis in FailureBasis.All
            where study.Settings.Failure.OtherBases
            let other = study.OnBasis(basis)
            let taken = BasesTaken(other)
            where taken.Contains(basis) && !taken.SequenceEqual(own)
            select (basis, other);
    }

    private static List<FailureBasis> BasesTaken(PreparedStudy study)
    {
        try
        {
            return Estimates(study).ConvertAll(estimate => estimate.Basis);
        }
        catch (InputException)
        {
            // One basis may need pipe data that the study's own does not.
            return [];
        }
    }

    /// <summary>For the study's pipe, and each route's own.</summary>
    private static List<FailureEstimate> Estimates(PreparedStudy study) =>
    [
        .. study.Routes.Select(route => route.Pipe).Prepend(study.Risk.Pipe).Distinct()
            .Select(pipe => FailureModel.Estimate(pipe, study.Settings.Failure)),
    ];

    private static OtherBasis Summary(FailureBasis basis, PreparedStudy study) => new()
    {
        Basis = basis.Name,
        RupturePerKmYear = study.Risk.Estimate.Rates.PerKmYear(ReleaseSize.Rupture),
        PeakRisk = study.Risk.Base.Resident.Peak,
    };
}
