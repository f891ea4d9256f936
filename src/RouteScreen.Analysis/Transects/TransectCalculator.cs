using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>
/// Failure rates, hazard distances, the risk transect and planning zones, from pipe data. It needs no routes and no people.
/// </summary>
public static class TransectCalculator
{
    /// <exception cref="InputException">The pipe is impossible or incomplete, or its substance has no model and the study no
    /// transect.</exception>
    public static TransectResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static TransectResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        progress?.Report(new JobProgress("Computing the transect", 0));
        var risk = study.Risk;
        var assessed = risk.IsModelled ? study.BuiltIn.Assess(risk.Pipe) : null;
        var swept = Sweep.Run(study, risk.Pipe, progress, cancel);
        var dose = new DoseRisk(study.Study, risk, study.Rates);
        var (zones, noZones) = Zones(study, risk, dose.Base.Resident);
        var (figures, hazards) = (assessed?.Consequence.Figures ?? [], assessed?.Consequence.HazardDistances.Value ?? []);
        var notes = dose.NotesFor([]);
        List<Notice> own = [.. notes.Notices, .. noZones is null ? [] : new[] { Notice.Note(NoticeCode.NoZones, noZones) }];
        return new TransectResult
        {
            Computed = risk.Computed,
            Casualty = assessed?.Consequence.Casualty,
            FailureRates = assessed is null ? null : FailureRateSummary.Of(risk.Estimate, risk.Pipe),
            Figures = figures,
            Release = figures.ToDictionary(figure => figure.Name, figure => figure.Value),
            Hazards = hazards,
            HazardDistancesM = hazards.ToDictionary(hazard => hazard.Name, hazard => hazard.Metres),
            RiskDistancesM = zones.RiskDistancesM,
            ZonesM = noZones is null ? zones.ZonesM : null,
            InnerZoneRule = noZones is null ? zones.InnerRule : null,
            Region = zones.Region,
            SeparationM = Limits.Of(risk.Base, study.Settings.Screening).SeparationM,
            SeparationSetByCap = assessed is null ? [] : ModelNotes.CappedTypes(study.Study, assessed, risk.Base),
            Transect = Rows(risk.Base),
            Sweep = Array.ConvertAll(swept, pipe => pipe.Row),
            Notices =
            [
                .. own,
                .. swept.SelectMany(pipe => pipe.Notices)
                    .Concat(ModelNotes.CapNotice(swept.SelectMany(pipe => pipe.Row.SeparationSetByCap)))
                    .Except(own).Select(notice => notice with { Text = $"In the sweep: {notice.Text}" }),
            ],
            Unconfirmed = [.. notes.Unconfirmed, .. zones.Unconfirmed, .. swept.SelectMany(pipe => pipe.Unconfirmed)],
        }.Stamp(study, JobKind.Transect,
            ["screening", "planning", .. notes.Tables, .. swept.Length > 0 ? ["sweep", "failure", "consequence"] : Array.Empty<string>()])
            .WithBases(study, (_, other) => other)
            .WithMap(study);
    }

    /// <summary>An imported transect may come without the pipe data for an inner zone. Its risk distances still stand.</summary>
    private static (PlanningZones Zones, string? NoZones) Zones(PreparedStudy study, StudyRisk risk, RiskCurve dose)
    {
        try
        {
            return (PlanningZones.Of(study, risk.Pipe, dose), null);
        }
        catch (InputException lacking) when (!risk.IsModelled)
        {
            var settings = study.Settings with { Planning = study.Settings.Planning with { InnerM = 0 } };
            var noInner = new PreparedStudy(new Study(study.Data with { Settings = settings }), study.BuiltIn);
            return (PlanningZones.Of(noInner, risk.Pipe, dose), $"No planning zones are given. {lacking.Message}");
        }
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
