using Avalonia.Controls;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The fields that stand for the chosen job's own flags.</summary>
internal static class OptionsPanel
{
    public static Control Of(Workspace workspace, IFilePicker picker, Action<JobFlag> addFile) => Ui.Column(
        10,
        [
            Ui.Heading(workspace.Job.Title),
            Ui.Note(workspace.Job.Description),
            .. from flag in workspace.Job.Flags
               from leaf in SettingsPanel.Keys.Where(leaf => leaf.Path == flag.Key)
               select new SettingRow(workspace, picker, leaf.Path, leaf.Key, leaf.Value, Ui.Text(flag.Help), 170),
            .. from flag in workspace.Job.Flags
               where flag.Layer is not null
               select Ui.Across("*,170", 14, Ui.Text(flag.Help), Ui.Button("Add a file…", () => addFile(flag))),
        ]).With(panel => panel.Width = 420);
}
