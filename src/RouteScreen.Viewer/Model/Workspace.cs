using System.Diagnostics;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Viewer.Model;

/// <summary>
/// The state of the window, used from its thread alone. Every change runs the job again in the background, and the latest
/// change wins. A result is either that of the present draft, or marked as stale while the next is made, or gone.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private readonly Stack<(Draft Draft, IJob Job)> _undo = new();
    private readonly Stack<(Draft Draft, IJob Job)> _redo = new();
    private Draft? _saved;
    private CancellationTokenSource? _running;

    /// <summary>The draft, the study, the outcome or the problem has changed.</summary>
    public event Action? Changed;

    public event Action? ProgressChanged;

    public event Action? SelectionChanged;

    /// <summary>Counts the studies opened, so that views know when to start afresh.</summary>
    public int Generation { get; private set; }

    public Draft? Draft { get; private set; }

    /// <summary>Where the open study was last saved from this window.</summary>
    public string? SavedAs { get; set; }

    public IJob Job { get; private set; } = Jobs.Named("screen");

    /// <summary>The last files that were read. They may be those of an earlier draft.</summary>
    public LoadedStudy? Loaded { get; private set; }

    /// <summary>The present draft's study; null until its files have been read.</summary>
    public PreparedStudy? Study { get; private set; }

    public Outcome? Outcome { get; private set; }

    /// <summary>True while <see cref="Outcome"/> is that of an earlier draft or job.</summary>
    public bool IsStale { get; private set; }

    /// <summary>Why the last action failed.</summary>
    public string? Problem { get; private set; }

    /// <summary>Null when nothing is running.</summary>
    public JobProgress? Progress { get; private set; }

    /// <summary>Completes when the latest run has.</summary>
    public Task Idle { get; private set; } = Task.CompletedTask;

    /// <summary>The route that the profile shows and that edits favour.</summary>
    public string? Route { get; private set; }

    public MappedRoute? PickedRoute => Outcome?.Routes.FirstOrDefault(route => route.Name == Route);

    public PlacedFinding? Finding { get; private set; }

    /// <summary>True while a saved result is open. It has no study, so nothing can be edited or run.</summary>
    public bool IsReadOnly => Draft is null && Outcome is not null;

    public bool IsOpen => Draft is not null || IsReadOnly;

    /// <summary>The system that the map is in.</summary>
    public CoordinateSystem? System => Loaded?.Study.Data.Frame.System ?? Outcome?.System;

    public bool IsDirty => Draft != _saved;

    public bool CanUndo => _undo.Count > 0;

    public bool CanRedo => _redo.Count > 0;

    public void Open(StudyDefinition definition)
    {
        _undo.Clear();
        _redo.Clear();
        (Loaded, Outcome, Route, Finding, Job) = (null, null, null, null, Jobs.Named("screen"));
        SavedAs = null;
        Generation++;
        _saved = new Draft(definition);
        Take(_saved);
    }

    /// <summary>Shows a saved result in place of any study.</summary>
    public void Open(Outcome saved)
    {
        _running?.Cancel();
        _undo.Clear();
        _redo.Clear();
        _saved = null;
        Draft = null;
        Loaded = null;
        Study = null;
        Route = null;
        Job = saved.Job;
        SavedAs = null;
        Generation++;
        Finish(saved, null);
    }

    /// <summary>A change to the route layers replaces any edited routes.</summary>
    public void Change(StudyDefinition definition, IJob? job = null)
    {
        var sameRoutes = Draft?.Definition.LayersOf(LayerRole.Routes).SequenceEqual(definition.LayersOf(LayerRole.Routes)) == true;
        Push(new Draft(definition, sameRoutes ? Draft?.Edits : null), job ?? Job);
    }

    public void Edit(IReadOnlyList<RouteFeature> routes, string? edited)
    {
        if (Draft is not null && Study is not null)
        {
            (Route, Finding) = (edited, null);
            Push(Draft with { Edits = new EditedRoutes(routes, Study.Data.Frame.System, Study.Settings.Pipeline) }, Jobs.Named("screen"));
        }
    }

    public void Undo() => Step(_undo, _redo);

    public void Redo() => Step(_redo, _undo);

    /// <summary>Records that a draft is safely on disk.</summary>
    public void MarkSaved(Draft draft)
    {
        (_saved, Problem) = (draft, Outcome is null ? Problem : null);
        Changed?.Invoke();
    }

    /// <summary><paramref name="reload"/> reads the files again, in case they have changed on disk.</summary>
    public void Run(IJob job, bool reload = false)
    {
        if (Draft is not null)
        {
            Job = job;
            Take(Draft, reload);
        }
    }

    public void Cancel()
    {
        _running?.Cancel();
        Finish(null, null);
    }

    public void Dispose()
    {
        _running?.Cancel();
        _running = null;
    }

    public void Fail(Exception error)
    {
        Problem = Describe(error);
        Changed?.Invoke();
    }

    public void Select(string? route, PlacedFinding? finding = null)
    {
        if ((route ?? Route, finding) != (Route, Finding))
        {
            (Route, Finding) = (route ?? Route, finding);
            SelectionChanged?.Invoke();
        }
    }

    public static string Describe(Exception error) => error is InputException or IOException or UnauthorizedAccessException ? error.Message
        : $"RouteScreen itself failed ({error.GetType().Name}: {error.Message}). Your edits are kept.";

    // A fault in showing a run then reaches the window's handler, where an unwatched task would swallow it.
    private static async void Watch(Task run) => await run;

    private static Outcome Compute(
        IJob job, LoadedStudy loaded, PreparedStudy study, JobResult? earlier, IProgress<JobProgress> progress, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var result = job.Run(study, earlier, progress, cancel);
        Timings.Background(job.Command, started);
        if (result.GetType() == typeof(ScreeningResult) && loaded.Unedited is null && loaded.Study.Data.Routes.Count > 0)
        {
            loaded.Unedited = study == loaded.Study ? (ScreeningResult)result : TryScreen(loaded.Study, cancel);
        }

        cancel.ThrowIfCancellationRequested();
        progress.Report(new JobProgress("Drawing the map", 1));
        var outcome = new Outcome(result);
        Timings.Background(job.Command + " and its layers", started);
        return outcome;
    }

    // The edit may be what mended the routes, and then there is simply no "before".
    private static ScreeningResult? TryScreen(PreparedStudy study, CancellationToken cancel)
    {
        try
        {
            return Screener.Run(study, null, null, cancel);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Push(Draft draft, IJob job)
    {
        if (Draft is not null)
        {
            _undo.Push((Draft, Job));
        }

        _redo.Clear();
        Job = job;
        Take(draft);
    }

    private void Step(Stack<(Draft Draft, IJob Job)> from, Stack<(Draft Draft, IJob Job)> to)
    {
        if (Draft is not null && from.TryPop(out var step))
        {
            to.Push((Draft, Job));
            Job = step.Job;
            Take(step.Draft);
        }
    }

    private void Take(Draft draft, bool reload = false)
    {
        _running?.Cancel();
        _running = new CancellationTokenSource();
        var loaded = !reload && ReferenceEquals(Loaded?.Definition, draft.Definition) ? Loaded : null;
        (Draft, Study, IsStale, Problem) = (draft, loaded is null ? null : draft.Over(loaded.Study), true, null);
        Progress = new JobProgress(loaded is null ? "Reading the files" : Job.Title, 0);
        Changed?.Invoke();
        Watch(Idle = RunAsync(draft, loaded, Job, _running.Token));
    }

    private async Task RunAsync(Draft draft, LoadedStudy? loaded, IJob job, CancellationToken cancel)
    {
        var progress = new Progress<JobProgress>(step =>
        {
            if (!cancel.IsCancellationRequested && Progress is not null)
            {
                Progress = step;
                ProgressChanged?.Invoke();
            }
        });
        (Outcome? Outcome, string? Problem) end;
        try
        {
            if (loaded is null)
            {
                loaded = await Task.Run(() =>
                    new LoadedStudy(draft.Definition, new PreparedStudy(StudyLoader.Load(draft.Definition, progress, cancel))), cancel);
                cancel.ThrowIfCancellationRequested();
                Outcome = loaded.Study.Data.Frame.System == Outcome?.System ? Outcome : null;
                (Loaded, Study, Progress) = (loaded, draft.Over(loaded.Study), new JobProgress(job.Title, 0));
                Changed?.Invoke();
            }

            var study = Study!;
            var earlier = Outcome?.Result;
            end = (await Task.Run(() => Compute(job, loaded, study, earlier, progress, cancel), cancel), null);
        }
        catch (Exception error)
        {
            end = (null, Describe(error));
        }

        // If a later change or the user cancelled this run, nothing that came of it matters.
        if (!cancel.IsCancellationRequested)
        {
            Finish(end.Outcome, end.Problem);
        }
    }

    private void Finish(Outcome? outcome, string? problem)
    {
        (Outcome, Problem, Progress, IsStale, Finding) = (outcome, problem, null, false, null);
        if (outcome is not null && (!outcome.Plots.Any(plot => plot.Route is not null && plot.Route == Route)
            || outcome.Result is RoutingResult or AssessmentResult))
        {
            var recommended = (outcome.Result as AssessmentResult)?.Recommended;
            Route = outcome.Routes.FirstOrDefault(route => route.Name == recommended)?.Name
                ?? (outcome.Result as RoutingResult)?.Routes.MinBy(route => route.Rank)?.Name
                ?? outcome.Plots.Select(plot => plot.Route).FirstOrDefault(route => route is not null);
        }

        Changed?.Invoke();
    }
}
