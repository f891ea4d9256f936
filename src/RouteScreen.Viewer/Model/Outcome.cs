using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Viewer.Model;

/// <summary>A definition's files, read and indexed for drawing. Route edits reuse it.</summary>
internal sealed class LoadedStudy(StudyDefinition definition, PreparedStudy study)
{
    public StudyDefinition Definition => definition;

    public PreparedStudy Study => study;

    public IReadOnlyList<DrawnLayer> Backdrop { get; } = BackdropLayers.Of(StudyMap.BackdropOf(study));

    /// <summary>The screening of the routes as they are on disk: the "before" of an edit.</summary>
    public ScreeningResult? Unedited { get; set; }
}

/// <summary>A finished run, with everything that is slow to show made off the window's thread.</summary>
internal sealed class Outcome
{
    public Outcome(JobResult result)
    {
        Job = Jobs.Named(result.Command);
        Result = result;
        Shown = Job.Present(result);
        Layers = MapPainter.Prepare(Shown);
        Moments = Shown.Film is { } film && film.Frames() is { } frames
            ? [.. frames.TimesS.Select((_, index) => new MomentLayer(film, frames, index))]
            : [];
        Findings = [.. Shown.Findings.Select(finding => new PlacedFinding(finding))];
        Backdrop = BackdropLayers.Of(result.Drawn().Backdrop);
        Plots = [.. Shown.Plots.Concat(Shown.Findings.SelectMany(finding => finding.Plots)).Distinct()];
        Summaries = [.. Shown.Tables.Where(table => table.Use == TableUse.Summary && table.Table.Rows.Count > 0)];
    }

    public IJob Job { get; }

    public CoordinateSystem System => Result.Drawn().System;

    /// <summary>What a saved result keeps of its study. Empty for a live one, which is drawn over the whole study.</summary>
    public IReadOnlyList<DrawnLayer> Backdrop { get; }

    public JobResult Result { get; }

    public Presentation Shown { get; }

    public IReadOnlyList<DrawnLayer> Layers { get; }

    /// <summary>The frames of its film, if it has one.</summary>
    public IReadOnlyList<MomentLayer> Moments { get; }

    public IReadOnlyList<PlacedFinding> Findings { get; }

    /// <summary>The result's own, then those of its findings.</summary>
    public IReadOnlyList<Plot> Plots { get; }

    public IReadOnlyList<ShownTable> Summaries { get; }

    /// <summary>The routes of the result, which for a search include those that were found.</summary>
    public IReadOnlyList<MappedRoute> Routes => Result.Drawn().Routes;

    /// <exception cref="InputException">The file is not a whole result.</exception>
    public static Outcome Load(string path)
    {
        var result = ResultFile.Load(path);
        return SavedResult.Guarded(result, () => new Outcome(result));
    }
}
