using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>What any result that rests on a built-in model must say.</summary>
internal static class ModelNotes
{
    /// <summary>A separation distance beyond this share of a model's cut-off depends mostly on where the cut is made.</summary>
    private const double NearCutOff = 0.5;

    public static IEnumerable<Notice> Notices(AssessedPipe assessed)
    {
        var notices = assessed.Consequence.Caveats.Select(caveat => Notice.Decisive(NoticeCode.ModelLimits, caveat))
            .Concat(assessed.Consequence.Notices);
        return assessed.IsWindEven ? notices : notices.Append(Notice.Note(
            NoticeCode.UnevenWind,
            "The wind rose is uneven, so the transect is for the worse side of a pipe on the worst bearing, "
            + "and sums along a route take everyone to lie in the commonest wind's path."));
    }

    public static IEnumerable<string> Unconfirmed(Study study, PipeSettings pipe, AssessedPipe assessed) =>
    [
        .. SettingKey.Of(typeof(ConsequenceSettings)).Where(key => !key.IsTable || key.Name == ConsequenceModels.For(pipe).SettingsTable)
            .Where(key => key.Property.Name != nameof(ConsequenceSettings.Weather) || study.Settings.Consequence.WeatherFile is null)
            .SelectMany(key => study.UnconfirmedDefaults($"consequence.{key.Name}")),
        .. assessed.Consequence.Unconfirmed,
    ];

    /// <summary>The types of area whose separation distance is set by the model's cut-off.</summary>
    public static int[] CappedTypes(Study study, AssessedPipe assessed, RiskModel model)
    {
        var screening = study.Settings.Screening;
        var cutOffM = assessed.Consequence.CutOffM.Value;
        return [.. Enumerable.Range(1, 3).Where(type => screening.SeparationM(model.Resident, type) >= NearCutOff * cutOffM)];
    }

    public static IEnumerable<Notice> CapNotice(IEnumerable<int> types)
    {
        var capped = types.Distinct().Order().Select(type => Invariant($"{type}")).ToList();
        if (capped.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.InventoryCap,
                $"The inventory cap sets the separation distance for Type {Figures.Few(capped)}. The real tail may be longer: "
                + "have a specialist review places just beyond it.");
        }
    }
}
