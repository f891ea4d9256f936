using Avalonia.Controls;
using Avalonia.Threading;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Maps;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The findings, filtered and sortable. The map marks those that are listed.</summary>
internal sealed class FindingsPanel : Decorator
{
    private readonly Workspace _workspace;
    private readonly MapContents _map;
    private readonly TextBlock _heading = Ui.Heading("Findings");
    private readonly TextBox _search = new TextBox { PlaceholderText = "Search" }.Named("Search findings");
    private readonly Decorator _choices = new();
    private readonly Decorator _list = new();
    private readonly Dictionary<string, string?> _filters = [];
    private Outcome? _outcome;
    private List<TableRow> _rows = [];

    public FindingsPanel(Workspace workspace, MapContents map)
    {
        (_workspace, _map, IsVisible) = (workspace, map, false);
        Child = Ui.Down("Auto,*", Ui.Column(6, Ui.Across("*,150", 8, _heading, _search), _choices).Spaced(12, 8, 12, 8), _list);
        _search.TextChanged += (_, _) => List();
        workspace.SelectionChanged += ShowSelection;
        workspace.Changed += () =>
        {
            if (_outcome != workspace.Outcome)
            {
                _outcome = workspace.Outcome;
                _choices.Child = Ui.Across("*,*,*", 6, Facets.Select(Filter));
                List();
            }
        };
    }

    private static (string All, Func<ShownFinding, string?> Of)[] Facets =>
    [
        ("All routes", finding => finding.Route),
        ("All kinds", finding => finding.Kind),
        ("All verdicts", finding => FindingLayer.SymbolOf(finding.Tone).Label),
    ];

    private IReadOnlyList<PlacedFinding> All => _outcome?.Findings ?? [];

    private Control Filter((string All, Func<ShownFinding, string?> Of) facet)
    {
        string[] values = [.. All.Select(placed => facet.Of(placed.Finding)).OfType<string>().Distinct()];
        var chosen = Array.IndexOf(values, _filters.GetValueOrDefault(facet.All));
        _filters[facet.All] = values.ElementAtOrDefault(chosen);
        return Ui.Choice(facet.All, [facet.All, .. values], chosen + 1, place =>
        {
            _filters[facet.All] = values.ElementAtOrDefault(place - 1);
            List();
        }).With(box => box.HorizontalAlignment = Avalonia.Layout.HorizontalAlignment.Stretch);
    }

    private void List()
    {
        var (facets, search) = (Facets, _search.Text?.Trim() ?? "");
        bool Passes(ShownFinding finding) =>
            facets.All(facet => _filters.GetValueOrDefault(facet.All) is not { } wanted || facet.Of(finding) == wanted)
            && $"{finding.Name} {finding.Kind} {finding.Verdict} {finding.Reason}".Contains(search, StringComparison.OrdinalIgnoreCase);
        PlacedFinding[] listed = [.. All.Where(placed => Passes(placed.Finding)).OrderByDescending(placed => placed.Finding.Tone)];
        var (unit, unitM) = _outcome?.Shown.ChainageUnit ?? ("km", 1000);
        var table = listed.Select(placed => placed.Finding).Tabulate("findings", "Findings")
            .Column("verdict", "Verdict", finding => finding.Verdict)
            .Column("name", "Finding", finding => finding.Name)
            .Column("route", "Route", finding => finding.Route)
            .Column("at", $"At {unit}", finding => finding.ChainageM / unitM, "N1")
            .Column("share", "Of limit", finding => finding.Limit > 0 ? finding.Value / finding.Limit : null, "#,0%")
            .Shown(TableUse.Detail, finding => finding.Tone);
        var grid = TableGrid.Of(table, "name", _rows = TableGrid.RowsOf(table));
        (grid.Columns[2].MinWidth, grid.Columns[2].Width) = (40, new DataGridLength(Math.Min(grid.Columns[2].Width.Value, 96)));
        grid.Columns[^1].IsVisible = _rows.Exists(row => row.Cells[^1] is not null);
        grid.SelectionChanged += (_, _) =>
        {
            if (grid.SelectedItem is TableRow row)
            {
                _workspace.Select(listed[row.Index].Finding.Route, listed[row.Index]);
            }
        };
        (_list.Child, IsVisible) = (grid, All.Count > 0);
        _heading.Text = listed.Length == All.Count ? Figures.Count(All.Count, "finding")
            : $"{Figures.Whole(listed.Length)} of {Figures.Count(All.Count, "finding")}";
        _map.List(listed);
        ShowSelection();
    }

    private void ShowSelection()
    {
        var row = _rows.Find(each => _map.Listed[each.Index] == _workspace.Finding);
        if (_list.Child is not DataGrid grid)
        {
            return;
        }

        grid.SelectedItem = row;

        // Later, since the finding's details are about to take room from the list.
        if (row is not null)
        {
            Dispatcher.UIThread.Post(() => grid.ScrollIntoView(row, null), DispatcherPriority.Background);
        }
    }
}
