using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The result's summary tables; under them, what an edit changed, or the offer of a found route.</summary>
internal sealed class SummaryPanel : StackPanel
{
    private const double HeaderHeight = 32;
    private const double RowHeight = 26;

    private readonly Workspace _workspace;
    private readonly RouteEditor _editor;
    private readonly StackPanel _tables = Ui.Column(0);
    private readonly Decorator _route = new();
    private readonly List<Action> _selectors = [];
    private Outcome? _outcome;

    public SummaryPanel(Workspace workspace)
    {
        (_workspace, _editor) = (workspace, new RouteEditor(workspace));
        Children.AddRange([_tables, _route]);
        workspace.Changed += Follow;
        workspace.SelectionChanged += Follow;
    }

    private static Grid Change(string label, double before, double after, Func<double, string> words, bool judged = true)
    {
        var share = before > 0 ? after / before - 1 : (double?)null;
        var change = words(before) == words(after) ? "same" : share is null ? "up" : Invariant($"{share:+0.0%;−0.0%}");
        var tone = !judged || change is "same" ? Tone.Neutral : after > before ? Tone.Bad : Tone.Good;
        return Figure(label, words(before), words(after),
            Ui.Line(change).With(text => text.Foreground = Ui.Colours(tone).Ink));
    }

    private static Grid Figure(string label, string before, string after, TextBlock change) => Ui.Across(
        "*,96,96,66", 4, [Ui.Note(label), .. new[] { Ui.Line(before), Ui.Line(after), change }.Select(text =>
            text.With(each => (each.HorizontalAlignment, each.FontSize) = (HorizontalAlignment.Right, 12)))]);

    private static StackPanel BeforeAndAfter(RouteScreening before, RouteScreening after, DisplayUnits units)
    {
        var flagged =
            from action in ActionWords.All
            where before.LengthM(action) + after.LengthM(action) > 0
            select Change(action.Words(), before.LengthM(action), after.LengthM(action), units.Length.Text);
        return Ui.Column(
            3,
            [
                Ui.Heading($"{after.Name}, as edited", 12),
                Figure("", "Before", "After", Ui.Line("")).With(row => row.Opacity = 0.7),
                Figure("Verdict", ScreeningPresenter.Words(before), ScreeningPresenter.Words(after), Ui.Line("")),
                Change("Conflicts", before.Conflicts ?? 0, after.Conflicts ?? 0, Figures.Whole),
                Change("Length", before.LengthM, after.LengthM, units.Length.Text, judged: false),
                .. flagged,
                Change("Total EV, all", before.TotalEvCombined ?? 0, after.TotalEvCombined ?? 0, Figures.Risk),
                Change("Worst km EV, all", before.WorstKmCombined.Ev, after.WorstKmCombined.Ev, Figures.Risk),
            ]);
    }

    private void Follow()
    {
        if (_outcome != _workspace.Outcome)
        {
            _outcome = _workspace.Outcome;
            _selectors.Clear();
            _tables.Children.Clear();

            // The findings need the room more than a second table does; it is under Tables.
            _tables.Children.AddRange(_outcome?.Summaries.Take(_outcome.Findings.Count > 0 ? 1 : 8).Select(Table) ?? []);
        }

        _selectors.ForEach(select => select());
        if (!_workspace.IsStale || _outcome is null)
        {
            _route.Child = AboutRoute() is { } about
                ? Ui.Card(about, 10).With(card => card.Background = Ui.Wash).Spaced(12, 8, 12, 4)
                : null;
        }
    }

    private Control? AboutRoute()
    {
        if (_outcome is null || _workspace.PickedRoute is not { } picked)
        {
            return null;
        }

        var search = _outcome.Result as RoutingResult ?? (_outcome.Result as AssessmentResult)?.Search;
        if (search?.Features.FirstOrDefault(route => route.Name == picked.Name) is { } found)
        {
            var adopt = Ui.Button("Adopt", () => _editor.Adopt(found)).Primary();
            return Ui.Across("*,Auto", 10,
                Ui.Text($"{picked.Name} was found by the search. Adopt it to edit and save it with your own routes."), adopt);
        }

        var (before, after) = (Named(_workspace.Loaded?.Unedited), Named(_outcome.Result as ScreeningResult));

        // A drawn or adopted route has no "before", and the table already gives its figures.
        return _workspace.Draft?.Edits is null || before is null || after is null
            || (before.LengthM, before.TotalEvCombined) == (after.LengthM, after.TotalEvCombined)
            ? null
            : BeforeAndAfter(before, after, _outcome.Shown.Units);

        RouteScreening? Named(ScreeningResult? result) => result?.Routes.FirstOrDefault(route => route.Name == picked.Name);
    }

    private Control Table(ShownTable shown)
    {
        var (rows, routeColumn) = (TableGrid.RowsOf(shown), shown.Table.IndexOf("route"));
        var grid = TableGrid.Of(shown, routeColumn >= 0 ? "route" : shown.Table.Columns[0].Name, rows);

        // Room for a whole number of rows, so that none is sliced.
        (grid.ColumnHeaderHeight, grid.RowHeight) = (HeaderHeight, RowHeight);
        grid.MaxHeight = HeaderHeight + RowHeight * (_outcome?.Findings.Count > 0 ? 8 : 15);
        if (routeColumn >= 0 && rows.DistinctBy(row => row.Cells[routeColumn]).Count() == rows.Count)
        {
            grid.SelectionChanged += (_, _) =>
            {
                if (grid.SelectedItem is TableRow row && row.Cells[routeColumn] is string route && route != _workspace.Route)
                {
                    _workspace.Select(route);
                }
            };
            _selectors.Add(() =>
            {
                if (!Equals((grid.SelectedItem as TableRow)?.Cells[routeColumn], _workspace.Route))
                {
                    grid.SelectedItem = rows.Find(row => Equals(row.Cells[routeColumn], _workspace.Route));
                }
            });
        }

        var heading = Ui.Heading(shown.Table.Title).Spaced(12, 10, 12, 6);
        ToolTip.SetTip(heading, shown.Note);
        return Ui.Column(0, heading, grid);
    }
}
