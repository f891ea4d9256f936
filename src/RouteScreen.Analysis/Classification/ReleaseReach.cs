using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// How far a release could affect anything, on flat ground. 49 CFR 195 leaves that to the operator, so it is the user's distance, or
/// else the greater of the built-in model's farthest hazard and the reach of an imported transect.
/// </summary>
/// <param name="DistanceM">Null if nothing gives one.</param>
/// <param name="Basis">Where it comes from, or why there is none.</param>
internal sealed record ReleaseReach(double? DistanceM, string Basis)
{
    /// <summary>The pipes that the built-in model was run for, if it was.</summary>
    public IReadOnlyList<PipeSettings> Modelled { get; init; } = [];

    public static ReleaseReach Of(PreparedStudy study, Route route, OwnValves valves)
    {
        if (study.Settings.Classification.Cfr195.CouldAffectM is { } givenM)
        {
            return new(givenM, "as given in classification.cfr195.could_affect_m");
        }

        var modelled = ByModel(study, route, valves);
        if (study.Data.Transect is null)
        {
            return modelled;
        }

        var risk = study.Risk.Base.Resident;
        var share = study.Settings.Screening.NoticeShare;
        var byTransectM = risk.DistanceTo(share * risk.Peak);
        return modelled.DistanceM >= byTransectM
            ? modelled
            : new(byTransectM, Invariant($"where the imported transect falls to {100 * share:0.###}% of its peak"));
    }

    private static ReleaseReach ByModel(PreparedStudy study, Route route, OwnValves valves)
    {
        if (ConsequenceModels.Find(route.Pipe) is null)
        {
            return new(null, $"there is no built-in model for {route.Pipe.Substance}");
        }

        List<PipeSettings> pipes =
            [.. LocalPipes.Along(study.Study, route).Select(stretch => valves.ForRelease(stretch.Pipe).ForConsequences()).Distinct()];
        try
        {
            var (pipe, farthest) = pipes
                .SelectMany(pipe =>
                    study.BuiltIn.Assess(pipe).Consequence.HazardDistances.Value.Select(hazard => (Pipe: pipe, Hazard: hazard)))
                .MaxBy(each => each.Hazard.Metres);
            var spacing = study.Units.Length with { Format = "0.#" };
            var basis = $"the farthest hazard, \"{farthest.Meaning}\", with valves {spacing.Text(1000 * pipe.ValveSpacingKm)} apart";
            return new(farthest.Metres, basis) { Modelled = pipes };
        }
        catch (InputException lack)
        {
            // The wall and cover can still be judged.
            return new(null, $"the built-in model could not be run ({lack.Message.TrimEnd('.')})");
        }
    }
}
