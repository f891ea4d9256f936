using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The picked finding's arithmetic, and what could be decided about it.</summary>
internal sealed class DetailPanel : Border
{
    private ShownFinding? _shown;

    public DetailPanel(Workspace workspace)
    {
        (Background, BorderBrush, BorderThickness, IsVisible) = (Ui.Wash, Ui.Rule, new(0, 1, 0, 0), false);
        var maker = new DecisionMaker(workspace);
        void Follow()
        {
            if (!ReferenceEquals(_shown, workspace.Finding?.Finding))
            {
                _shown = workspace.Finding?.Finding;
                IsVisible = _shown is not null;
                Child = _shown is null || workspace.Outcome is not { } outcome ? null
                    : Ui.Scroll(Describe(_shown, _shown.Where(outcome.Shown.ChainageUnit), maker, () => workspace.Select(null)));
            }
        }

        workspace.SelectionChanged += Follow;
        workspace.Changed += Follow;
    }

    private static StackPanel Describe(ShownFinding finding, string where, DecisionMaker maker, Action close)
    {
        var shut = Ui.Button("", close, Icons.Close, "Close the finding").Flat().With(button => button.Padding = new(5));
        var title = Ui.Across("*,Auto,Auto", 6, Ui.Column(1, Ui.Heading(finding.Name, 14), Ui.Note(where)),
            Ui.Tag(finding.Verdict, finding.Tone), shut);
        var reason = new SelectableTextBlock { Text = finding.Reason, TextWrapping = TextWrapping.Wrap, LineHeight = 18 };
        var panel = Ui.Column(8, title, reason, new DecisionForm(maker, finding));
        panel.Children.Add(Ui.Column(3, finding.Facts.Select(fact => Ui.Across(
            "140,*", 8, Ui.Note(fact.Label).With(label => label.VerticalAlignment = VerticalAlignment.Top),
                Ui.Text(fact.Text).With(text => text.FontSize = 11.5)))));
        panel.Children.AddRange(
            finding.Plots.Select(plot => Ui.Column(4, Ui.Heading(plot.Title, 12), new PlotView(plot) { Height = 280 })));
        if (finding.Detail is { Rows.Count: > 0 } detail)
        {
            var grid = TableGrid.Of(new ShownTable(detail, TableUse.Detail), detail.Columns[0].Name);
            (grid.MaxHeight, grid.Background) = (300, Brushes.White);
            panel.Children.Add(Ui.Column(4, Ui.Heading(detail.Title, 12), Ui.Ruled(grid, 1, 1, 1, 1)));
        }

        return panel.Spaced(12, 10, 14, 12);
    }
}
