using Avalonia.Controls;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Html;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The pages that only show a result: its charts, its tables and its messages.</summary>
internal static class ResultPages
{
    private const int MostMessages = 300;

    public static Control Charts(Outcome? outcome) => Paged("Charts", outcome?.Plots ?? [], plot => plot.Title, plot =>
    {
        var view = new PlotView(plot) { MaxHeight = plot.Bands.Count > 0 ? 110 + 40 * plot.Bands.Count : 600 };
        var page = Ui.Down("Auto,Auto,*", Ui.Heading(plot.Title, 15), Ui.Note(plot.Caption).Spaced(0, 2, 0, 10), view)
            .Spaced(18, 14, 18, 14);
        page.RowDefinitions[2].MaxHeight = view.MaxHeight;
        return Task.FromResult<Control>(page);
    });

    public static Control Tables(Outcome? outcome) =>
        Paged("Tables", TablesOf(outcome), shown => shown.Table.Title, async shown =>
        {
            var rows = await Task.Run(() => TableGrid.RowsOf(shown));
            return Ui.Down("*,Auto", TableGrid.Of(shown, null, rows),
                Ui.Note($"{Figures.Count(rows.Count, "row")}. {shown.Note}").Spaced(12, 6, 12, 6));
        });

    /// <summary>The notices that could change a verdict. With no result, those from reading the files.</summary>
    public static IReadOnlyList<string> Warnings(Workspace workspace) =>
        workspace.Outcome?.Result.Decisive() ?? FromReading(workspace, NoticeLevel.Decisive);

    public static Control Messages(Workspace workspace)
    {
        (string Title, Tone Tone, IReadOnlyList<string> Items)[] groups =
        [
            ("Error", Tone.Bad, workspace.Problem is { } problem ? [problem] : []),
            ("Warnings that could change the verdict", Tone.Caution, Warnings(workspace)),
            ("What the map lacks", Tone.Neutral, workspace.Outcome is { } outcome ? MapLacks(outcome) : []),
            ("Values not checked against their source", Tone.Caution, workspace.Outcome?.Result.Unconfirmed ?? []),
            ("Assumptions", Tone.Neutral, workspace.Outcome?.Shown.Caveats ?? []),
            ("Notes that change no verdict", Tone.Neutral, workspace.Outcome?.Result.Notes() ?? FromReading(workspace, NoticeLevel.Note)),
        ];
        Control[] sections =
        [
            .. from each in groups
               where each.Items.Count > 0
               let rest = each.Items.Count > MostMessages
                   ? [$"And {Figures.Whole(each.Items.Count - MostMessages)} more, which result.json lists."] : Array.Empty<string>()
               select Ui.Column(6, [Ui.Heading(each.Title, 14),
                   .. each.Items.Take(MostMessages).Concat(rest).Select(item => Message(item, each.Tone))]),
        ];
        return Ui.Scroll(Ui.Column(18, sections.DefaultIfEmpty(Ui.Note("There are no errors or warnings."))).Spaced(18, 14, 18, 14));
    }

    /// <summary>A saved result has no Data and Settings pages, so what it records of them is among its tables.</summary>
    private static IReadOnlyList<ShownTable> TablesOf(Outcome? outcome) => outcome is { Result.LoadedFrom: not null }
        ? [.. outcome.Shown.Tables, Basis.Inputs(outcome.Result), Basis.Settings(outcome.Result)]
        : outcome?.Shown.Tables ?? [];

    private static IReadOnlyList<string> MapLacks(Outcome outcome) =>
        outcome.Shown.Lacks is { } lacks ? [lacks] : MapGaps.Of(outcome.Result.Drawn(), outcome.Shown.Units);

    private static List<string> FromReading(Workspace workspace, NoticeLevel level) =>
        [.. (workspace.Study?.Data.Notices ?? []).Where(notice => notice.Level == level).Select(notice => notice.Text)];

    private static Border Message(string text, Tone tone) => new()
    {
        Child = new SelectableTextBlock { Text = text, TextWrapping = Avalonia.Media.TextWrapping.Wrap },
        Background = Ui.Colours(tone).Wash,
        CornerRadius = new(4),
        Padding = new(10, 7),
    };

    private static Control Paged<T>(string name, IReadOnlyList<T> items, Func<T, string> title, Func<T, Task<Control>> page)
    {
        if (items.Count == 0)
        {
            return Ui.Note($"There are no {name.ToLowerInvariant()} to show.").Spaced(18, 14, 18, 14)
                .With(note => note.VerticalAlignment = Avalonia.Layout.VerticalAlignment.Top);
        }

        var list = new ListBox { ItemsSource = items.Select(item => Ui.Text(title(item))).ToList() }.Named(name);
        var holder = new Decorator();
        list.SelectionChanged += async (_, _) =>
        {
            if (list.SelectedIndex is >= 0 and var chosen && await page(items[chosen]) is var made && chosen == list.SelectedIndex)
            {
                holder.Child = made;
            }
        };
        list.SelectedIndex = 0;
        return Ui.Across("210,*", 0, Ui.Ruled(list, 0, 0, 1, 0), holder);
    }
}
