using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>Failure rates, hazard distances, the risk transect and planning zones, from pipe data. It needs no routes and no people.</summary>
public static class TransectCalculator
{
    /// <exception cref="InputException">The pipe is impossible or incomplete, or its substance has no model and the study no transect.</exception>
    public static TransectResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        cancel.ThrowIfCancellationRequested();
        progress?.Report(new JobProgress("Computing the transect", 0));
        var risk = StudyRisk.For(study);
        var assessed = risk.IsModelled ? BuiltInRisk.Of(study).Assess(risk.Pipe) : null;
        var swept = Sweep.Run(study, risk.Pipe, progress, cancel);
        var own = risk.Warnings.ToList();
        return new TransectResult
        {
            Computed = risk.Computed,
            Casualty = assessed?.Consequence.Casualty,
            FailureRates = assessed is null ? null : FailureRateSummary.Of(risk.Estimate, risk.Pipe),
            Figures = assessed?.Consequence.Figures ?? [],
            Hazards = assessed?.Consequence.HazardDistances.Value ?? [],
            SeparationM = Limits.Of(risk.Base, study.Settings.Screening).SeparationM,
            SeparationSetByCap = assessed is null ? [] : ModelNotes.CappedTypes(study, assessed, risk.Base),
            Transect = Rows(risk.Base),
            Sweep = Array.ConvertAll(swept, pipe => pipe.Row),
            Warnings =
            [
                .. own,
                .. swept.SelectMany(pipe => pipe.Warnings).Concat(ModelNotes.CapWarning(swept.SelectMany(pipe => pipe.Row.SeparationSetByCap)))
                    .Except(own).Select(warning => $"In the sweep: {warning}"),
            ],
            Unconfirmed = [.. risk.Unconfirmed, .. swept.SelectMany(pipe => pipe.Unconfirmed)],
        }.Stamp(study, "transect", ["screening", "planning", .. risk.Tables, .. swept.Length > 0 ? ["sweep", "failure", "consequence"] : Array.Empty<string>()]);
    }

    private static TransectRow[] Rows(RiskModel model) =>
    [
        .. from distanceM in Enum.GetValues<Exposure>().SelectMany(exposure => model[exposure]?.DistancesM ?? []).Distinct().Order()
           select new TransectRow
           {
               DistanceM = distanceM,
               Resident = model.Resident.At(distanceM),
               Outdoor = model[Exposure.Outdoor]?.At(distanceM),
               Vehicle = model[Exposure.Vehicle]?.At(distanceM),
               Vulnerable = model[Exposure.Vulnerable]?.At(distanceM),
           },
    ];
}
