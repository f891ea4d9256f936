using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The verdict; or what is running, since an old verdict must not pass for a new one; or what went wrong.</summary>
internal sealed class Banner : Border
{
    public Banner(Workspace workspace)
    {
        var (headline, notes) = (Ui.Heading("", 14.5).Named("Headline"),
            Ui.Text("").Named("Notes").With(text => (text.FontSize, text.MaxLines) = (12, 6)));
        var bar = new ProgressBar { Width = 180, Maximum = 1, VerticalAlignment = VerticalAlignment.Center };
        var running = Ui.Row(10, bar, Ui.Button("Cancel", workspace.Cancel));
        (MinHeight, Padding, BorderThickness) = (56, new(14, 8), new(5, 0, 0, 0));
        Child = Ui.Across("*,Auto", 16,
            Ui.Column(2, headline, notes).With(text => text.VerticalAlignment = VerticalAlignment.Center), running);
        void Follow()
        {
            (headline.Text, notes.Text, var tone) = workspace switch
            {
                { Progress: { } step } => (step.Stage + "…",
                    workspace.Outcome is null ? "" : "The figures shown are out of date until this finishes.", Tone.Neutral),
                { Problem: { } problem, Outcome: null } => ("There is no result", problem, Tone.Bad),
                { Problem: { } problem } => ("That did not work", problem, Tone.Bad),
                { Outcome.Shown: { } shown } => (shown.Headline, string.Join(" ", shown.Notes), shown.Tone),
                _ => ("There is no result", "The run was cancelled. Press Run to start it again.", Tone.Neutral),
            };
            (BorderBrush, Background) = Ui.Colours(tone);
            headline.Foreground = BorderBrush;
            notes.IsVisible = notes.Text?.Length > 0;
            running.IsVisible = workspace.Progress is not null;
            bar.Value = workspace.Progress?.Done ?? 0;
        }

        workspace.Changed += Follow;
        workspace.ProgressChanged += Follow;
    }
}
