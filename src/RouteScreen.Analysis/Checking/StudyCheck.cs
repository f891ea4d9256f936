using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Checking;

/// <summary>What was understood of a study, short of running any job on it.</summary>
internal sealed record StudyCheck : JobResult
{
    public required IReadOnlyList<CheckedRoute> Routes { get; init; }

    public required double People { get; init; }

    public required double EstimatedPeople { get; init; }

    /// <summary>How many development areas there are of Types 1, 2 and 3.</summary>
    public required IReadOnlyList<int> AreasByType { get; init; }

    /// <summary>From an imported transect.</summary>
    public required SeparationDistances? SeparationM { get; init; }

    /// <summary>The design codes that would give the verdict.</summary>
    public IReadOnlyList<DesignCode> LeadingCodes { get; init; } = [];

    public static StudyCheck Of(PreparedStudy study)
    {
        var people = study.Study.IsSurveyed ? study.RequirePeople() : null;
        var transect = study.Data.Transect is null ? null : study.Risk.Base;
        return new StudyCheck
        {
            Routes = [.. study.Routes.Select(route => new CheckedRoute(
                route.Name,
                route.Line.LengthM,
                people?.Coverage.Outside(route.Line).Sum(stretch => stretch.LengthM) ?? route.Line.LengthM,
                Describe(route.Pipe, study.Units)))],
            LeadingCodes =
            [
                .. study.Routes.Select(route => route.Pipe).DefaultIfEmpty(study.Settings.Pipeline)
                    .SelectMany(pipe => Classification.LeadingCodes.Of(study.Settings, pipe)).Distinct().Order(),
            ],
            People = people?.TotalPeople ?? 0,
            EstimatedPeople = people?.Patches.Where(patch => patch.Estimated).Sum(patch => patch.People) ?? 0,
            AreasByType = [.. Enumerable.Range(1, 3).Select(type => people?.Areas.Count(area => area.Type == type) ?? 0)],
            SeparationM = transect is null ? null : Limits.Of(transect, study.Settings.Screening).SeparationM,
            Notices =
            [
                .. Lacks(study),
                .. study.Receptors.Setbacks.Notices(),
                .. study.Data.Transect is null ? [] : study.Risk.NotesFor(study.Routes).Notices,
            ],
        }.Stamp(study, JobKind.Check, [.. SettingKey.Of(typeof(StudySettings)).Select(key => key.Name)]);
    }

    private static IEnumerable<Notice> Lacks(PreparedStudy study)
    {
        if (study.Routes.Count == 0)
        {
            yield return Notice.Decisive(NoticeCode.NoLayer, "The study has no routes.");
        }

        if (!study.Study.IsSurveyed)
        {
            yield return Notice.Decisive(NoticeCode.NoLayer, "The study has no population.");
        }

        if (study.Data.Transect is null && study.Routes.Select(route => route.Pipe).DefaultIfEmpty(study.Settings.Pipeline).Any(IsBare))
        {
            yield return Notice.Decisive(
                NoticeCode.PipeDataMissing,
                "The study has no transect, and too little pipe data to compute one. Give risk.transect, or fill in [pipeline].");
        }
    }

    private static bool IsBare(PipeSettings pipe) => pipe.Substance is null || pipe.DiameterMm is null || pipe.PressureBarg is null;

    private static string Describe(PipeSettings pipe, DisplayUnits units) => string.Join(", ", new[]
    {
        pipe.Substance,
        pipe.DiameterMm is { } diameter ? units.Diameter.Text(diameter) : null,
        pipe.WallMm is { } wall ? $"{units.Diameter.Text(wall)} wall" : null,
        pipe.PressureBarg is { } pressure ? units.Pressure.Text(pressure) : null,
        pipe.Grade,
    }.OfType<string>());
}

internal sealed record CheckedRoute(string Name, double LengthM, double OutsideCoverageM, string Pipe);
