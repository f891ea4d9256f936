using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>The transect of a study's pipe, and of each stretch of its routes.</summary>
internal sealed class StudyRisk
{
    private readonly Study _study;

    private StudyRisk(Study study)
    {
        _study = study;
        Base = study.Prepared(Import);
    }

    /// <summary>For the study's own pipe.</summary>
    public RiskModel Base { get; }

    /// <summary>True when it comes from the built-in models.</summary>
    public bool Computed => _study.Data.Transect is null;

    /// <summary>For a result that rests on it, once every route has been asked for.</summary>
    public IEnumerable<string> Warnings => Base.Warnings;

    public IEnumerable<string> Unconfirmed { get; } = [];

    /// <summary>The settings tables that it used.</summary>
    public IEnumerable<string> Tables { get; } = ["pipeline", "risk"];

    public static StudyRisk For(Study study) => new(study);

    public RouteRisk Along(Route route) => new(route.Line, Base);

    private static RiskModel Import(Study study)
    {
        var table = study.Data.Transect ?? throw new InputException("The study has no risk transect. Name one as risk.transect, or with --transect FILE.");
        var settings = study.Settings.Risk;
        var model = RiskModel.From(table, settings.Factors.For, settings.Floor, settings.LongestTailM);
        return model.Resident.Peak > 0 ? model
            : throw new InputException($"{table.Origin}: every resident risk is 0, so any route would pass. Check that the column kept its digits when it was saved.");
    }
}
