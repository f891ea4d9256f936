using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The verdict; or what is running, since an old verdict must not pass for a new one; or what went wrong.</summary>
internal sealed class Banner : Border
{
    private const int MostWarnings = 3;

    public Banner(Workspace workspace)
    {
        var (headline, notes) = (Ui.Heading("", 14.5).Named("Headline"),
            Ui.Text("").Named("Notes").With(text => (text.FontSize, text.MaxLines) = (12, 6)));
        var bar = new ProgressBar { Width = 180, Maximum = 1, VerticalAlignment = VerticalAlignment.Center };
        var running = Ui.Row(10, bar, Ui.Button("Cancel", workspace.Cancel));
        (MinHeight, Padding, BorderThickness) = (56, new(14, 8), new(5, 0, 0, 0));
        var reservations = Ui.Column(3).Named("Reservations");
        Child = Ui.Across("*,Auto", 16,
            Ui.Column(2, headline, notes, reservations).With(text => text.VerticalAlignment = VerticalAlignment.Center), running);
        void Follow()
        {
            (headline.Text, notes.Text, var tone) = workspace switch
            {
                { Progress: { } step } => (step.Stage + "…",
                    workspace.Outcome is null ? "" : "The figures shown are out of date until this finishes.", Tone.Neutral),
                { Problem: { } problem, Outcome: null } => ("There is no result", problem, Tone.Bad),
                { Problem: { } problem } => ("That did not work", problem, Tone.Bad),
                { Outcome.Shown: { } shown } => (shown.Headline, string.Join(" ", shown.Provisos.Concat(shown.Notes)), shown.Tone),
                _ => ("There is no result", "The run was cancelled. Press Run to start it again.", Tone.Neutral),
            };
            (BorderBrush, Background) = Ui.Colours(tone);
            headline.Foreground = BorderBrush;
            notes.IsVisible = notes.Text?.Length > 0;
            reservations.Children.Clear();
            reservations.Children.AddRange(workspace is { Progress: null, Outcome: { } outcome } ? Reservations(outcome) : []);
            running.IsVisible = workspace.Progress is not null;
            bar.Value = workspace.Progress?.Done ?? 0;
        }

        workspace.Changed += Follow;
        workspace.ProgressChanged += Follow;
    }

    /// <summary>What must be read with the verdict. A long list would leave no room for the map, so its rest is counted.</summary>
    private static IEnumerable<Control> Reservations(Outcome outcome)
    {
        var decisive = outcome.Result.Decisive();
        foreach (var warning in decisive.Take(MostWarnings))
        {
            yield return Tagged("Warning", Tone.Caution, warning);
        }

        if (decisive.Count > MostWarnings)
        {
            var rest = Figures.Count(decisive.Count - MostWarnings, "more warning");
            yield return Tagged("Warning", Tone.Caution, $"{rest} that could change the verdict: see Messages.");
        }

        if (outcome.Shown.Lacks is { } lacks)
        {
            yield return Tagged("Map", Tone.Neutral, lacks);
        }
    }

    private static Grid Tagged(string tag, Tone tone, string words)
    {
        var text = Ui.Text(words);
        text.FontSize = 12;
        text.MaxLines = 2;
        text.TextTrimming = Avalonia.Media.TextTrimming.WordEllipsis;
        ToolTip.SetTip(text, words);
        return Ui.Across("Auto,*", 8, Ui.Tag(tag, tone), text);
    }
}
