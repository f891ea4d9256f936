using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Viewer.Model;

/// <summary>A definition's files, read and indexed for drawing. Route edits reuse it.</summary>
internal sealed class LoadedStudy(StudyDefinition definition, PreparedStudy study)
{
    public StudyDefinition Definition => definition;

    public PreparedStudy Study => study;

    public IReadOnlyList<DrawnLayer> Backdrop { get; } = Reporting.Maps.Backdrop.Of(study);

    /// <summary>The screening of the routes as they are on disk: the "before" of an edit.</summary>
    public ScreeningResult? Unedited { get; set; }
}

/// <summary>A finished run, with everything that is slow to show made off the window's thread.</summary>
internal sealed class Outcome
{
    public Outcome(IJob job, PreparedStudy study, JobResult result)
    {
        (Job, Study, Result, Shown) = (job, study, result, job.Present(study, result));
        Layers = MapPainter.Prepare(Shown);
        Findings = [.. Shown.Findings.Select(finding => new PlacedFinding(finding))];
        Routes = Shown.Routes ?? (Layers.Count == 0 ? [] : study.Routes);
        Plots = [.. Shown.Plots.Concat(Shown.Findings.SelectMany(finding => finding.Plots)).Distinct()];
        Summaries = [.. Shown.Tables.Where(table => table.Use == TableUse.Summary && table.Table.Rows.Count > 0)];
    }

    public IJob Job { get; }

    public PreparedStudy Study { get; }

    public JobResult Result { get; }

    public Presentation Shown { get; }

    public IReadOnlyList<DrawnLayer> Layers { get; }

    public IReadOnlyList<PlacedFinding> Findings { get; }

    /// <summary>The result's own, then those of its findings.</summary>
    public IReadOnlyList<Plot> Plots { get; }

    public IReadOnlyList<ShownTable> Summaries { get; }

    /// <summary>The routes of the result, which for a search include those that were found.</summary>
    public IReadOnlyList<Route> Routes { get; }
}
