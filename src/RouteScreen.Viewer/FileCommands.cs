using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer;

/// <summary>
/// Opening, saving and exporting. Nothing unsaved is dropped without a question, and the disk is touched in the background.
/// </summary>
internal sealed class FileCommands(Workspace workspace, IFilePicker picker, Question question, Action<string> tell)
{
    private readonly DraftFiles _files = new();

    /// <summary>True if nothing is unsaved, or the user has saved it or let it go.</summary>
    public async Task<bool> MayDiscardAsync() => !workspace.IsDirty
        || await question.AskAsync(
            "Save your changes?", "The study has changes that have not been saved.", "Save…", "Discard changes") switch
        {
            0 => await SaveAsync(ask: false),
            var answer => answer == 1,
        };

    public async Task NewAsync()
    {
        if (await MayDiscardAsync())
        {
            workspace.Open(new StudyDefinition());
        }
    }

    public async Task OpenAsync(string? path = null)
    {
        path ??= await picker.OpenAsync("Open a study or a result", many: false, "*.toml", "*.json") is [var picked, ..] ? picked : null;
        if (path is null || !await MayDiscardAsync())
        {
            return;
        }

        if (ResultFile.IsNamedBy(path))
        {
            if (await TryAsync(() => Outcome.Load(path)) is { } saved)
            {
                workspace.Open(saved);
            }
        }
        else if (await TryAsync(() => StudyDefinition.Read(path)) is { } definition)
        {
            workspace.Open(definition);
        }
    }

    public async Task<bool> SaveAsync(bool ask)
    {
        if (workspace.Draft is not { } draft)
        {
            return false;
        }

        var generation = workspace.Generation;
        var name = draft.Definition.File is { } file ? Path.GetFileNameWithoutExtension(file.Full) + "-edited.toml" : "study.toml";
        var path = (ask ? null : workspace.SavedAs) ?? await picker.SaveAsync("Save the study", name, "*.toml");
        if (path is null || await TryAsync(() => _files.SaveStudy(draft, path)) is not { } made)
        {
            return false;
        }

        tell($"Saved {string.Join(" and ", made)}");
        if (generation == workspace.Generation)
        {
            workspace.SavedAs = made[0];
            workspace.MarkSaved(draft);
        }

        return true;
    }

    public async Task ExportRoutesAsync()
    {
        if (workspace.Study is { } study
            && await picker.SaveAsync("Export the routes", "routes-edited.gpkg", "*.gpkg", "*.geojson") is { } path)
        {
            var routes = new EditedRoutes(study.Data.Routes, study.Data.Frame.System, study.Settings.Pipeline);
            await ExportAsync(path, () => DraftFiles.SaveRoutes(routes, path, DraftFiles.InputsOf(study)));
        }
    }

    public async Task ExportReportAsync()
    {
        if (workspace is { Draft: var draft, Outcome: { } outcome, IsStale: false }
            && await picker.SaveAsync("Export the report", "report.html", "*.html") is { } path)
        {
            await ExportAsync(path, () => Export.WriteReport(path, DraftFiles.Recorded(draft, outcome)));
        }
    }

    public async Task ExportAllAsync()
    {
        if (workspace is { Draft: var draft, Outcome: { } outcome, IsStale: false }
            && await picker.FolderAsync("Choose a folder for the results") is { } folder)
        {
            FolderReport? report = null;
            await ExportAsync(folder, () => report = Export.Write(folder, DraftFiles.Recorded(draft, outcome)));
            if (report is { Warnings.Count: > 0 })
            {
                tell($"Wrote {folder}. {string.Join(" ", report.Warnings)}");
            }
        }
    }

    private async Task ExportAsync(string path, Action write)
    {
        tell($"Writing {path}…");
        var done = await TryAsync(() =>
        {
            write();
            return $"Wrote {path}";
        });
        tell(done ?? "");
    }

    private async Task<T?> TryAsync<T>(Func<T> work)
        where T : class
    {
        try
        {
            return await Task.Run(work);
        }
        catch (Exception error)
        {
            workspace.Fail(error);
            return null;
        }
    }
}
