namespace RouteScreen.Analysis.Failures;

/// <summary>The transects that a study has to choose from. They do not depend on its routes.</summary>
internal sealed class RiskModels(StudyData data, BuiltInRisk builtIn)
{
    private readonly Lazy<ImportedRisk?> _imported =
        new(() => data.Transect is null ? null : new ImportedRisk(data.Transect, data.Settings.Risk));

    public BuiltInRisk BuiltIn => builtIn;

    /// <summary>Null if the study names no transect.</summary>
    public ImportedRisk? Imported => _imported.Value;
}
