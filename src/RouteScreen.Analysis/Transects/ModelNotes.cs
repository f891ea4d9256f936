using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>What any result that rests on a built-in model must say.</summary>
internal static class ModelNotes
{
    /// <summary>A separation distance beyond this share of a model's cut-off depends mostly on where the cut is made.</summary>
    private const double NearCutOff = 0.5;

    public static IEnumerable<string> Warnings(AssessedPipe assessed) =>
    [
        .. assessed.Consequence.Caveats,
        .. assessed.Consequence.Notices.Select(notice => notice.Text),
        .. assessed.Rose.IsUniform ? []
            : new[] { "The wind rose is uneven, so the transect is for the worse side of a pipe on the worst bearing." },
    ];

    public static IEnumerable<string> Unconfirmed(Study study, PipeSettings pipe, AssessedPipe assessed) =>
    [
        .. SettingKey.Of(typeof(ConsequenceSettings)).Where(key => !key.IsTable || key.Name == ConsequenceModels.For(pipe).SettingsTable)
            .SelectMany(key => study.UnconfirmedDefaults($"consequence.{key.Name}")),
        .. assessed.Consequence.Unconfirmed,
    ];

    /// <summary>The types of area whose separation distance is set by the model's cut-off.</summary>
    public static int[] CappedTypes(Study study, AssessedPipe assessed, RiskModel model)
    {
        var separation = Limits.Of(model, study.Settings.Screening).SeparationM;
        var cutOffM = assessed.Consequence.CutOffM.Value;
        return [.. Enumerable.Range(1, 3).Where(type => separation.For(type) >= NearCutOff * cutOffM)];
    }

    public static IEnumerable<string> CapWarning(IEnumerable<int> types) =>
        types.Distinct().Order().Select(type => Invariant($"{type}")).ToList() is { Count: > 0 } capped
        ? [$"The inventory cap sets the separation distance for Type {Figures.Few(capped)}. The real tail may be longer: "
            + "have a specialist review places just beyond it."]
        : [];
}
