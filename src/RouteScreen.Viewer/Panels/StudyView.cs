using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Maps;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

internal enum Tab
{
    Map,
    Charts,
    Tables,
    Data,
    Settings,
    Messages,
}

/// <summary>An open study: the verdict, the pages, and beside them the summary and the findings.</summary>
internal sealed class StudyView : Decorator, IDisposable
{
    // Room for every column of the route comparison.
    private const int ResultsWidth = 530;

    private readonly Workspace _workspace;
    private readonly TabControl _tabs = new();
    // A header that grows, as Messages does with its count, would be cut to its first width.
    private readonly Dictionary<Tab, TabItem> _pages =
        Enum.GetValues<Tab>().ToDictionary(page => page, page => new TabItem { Header = page.ToString(), ClipToBounds = false });
    private readonly Dictionary<Tab, (Outcome?, string?, PreparedStudy?)> _built = [];
    private readonly Grid _results;
    private (int Generation, string? Command) _shown;

    public StudyView(Workspace workspace, IFilePicker picker, Question question)
    {
        _workspace = workspace;
        Contents = new MapContents(workspace);
        (Map, Data) = (new MapPane(workspace, Contents), new DataPanel(workspace, picker, question));
        Film = new FilmPanel(workspace, Contents);
        var credit = Ui.Note("");
        var creditCard = Ui.Card(credit).With(card => (card.HorizontalAlignment, card.VerticalAlignment, card.IsVisible) =
            (HorizontalAlignment.Right, VerticalAlignment.Bottom, false));
        Map.Children.Add(creditCard);
        Map.Children.Add(new CropNote(workspace));
        Contents.Changed += () => (credit.Text, creditCard.IsVisible) = (Contents.Tiles?.Attribution, Contents.Tiles is not null);
        Fill(Tab.Map, Ui.Across("210,*", 0, Ui.Ruled(new LegendPanel(Contents, picker), 0, 0, 1, 0),
            Ui.Down("*,Auto,Auto", Map, Film, new ProfilePanel(workspace, Map))));
        Fill(Tab.Data, Data);
        Fill(Tab.Settings, new SettingsPanel(workspace, picker));
        _tabs.ItemsSource = _pages.Values.ToList();

        var (summary, findings) = (Ui.Scroll(new SummaryPanel(workspace)), new FindingsPanel(workspace, Contents));
        var detail = new DetailPanel(workspace);
        _results = Ui.Down("Auto,*,Auto", summary, findings, detail);
        void Share()
        {
            var height = Math.Max(_results.Bounds.Height, 300);
            (summary.MaxHeight, detail.MaxHeight) = (height * (!findings.IsVisible ? 1 : detail.IsVisible ? 0.25 : 0.55), height * 0.44);
        }

        _results.SizeChanged += (_, _) => Share();
        workspace.Changed += Share;
        workspace.SelectionChanged += Share;
        var body = Ui.Across(Invariant($"*,Auto,{ResultsWidth}"), 0, _tabs, new GridSplitter(), _results);
        (body.ColumnDefinitions[0].MinWidth, body.ColumnDefinitions[2].MinWidth) = (460, 300);
        Child = Ui.Down("Auto,*", new Banner(workspace), body);
        workspace.Changed += Follow;
        _tabs.SelectionChanged += (_, change) =>
        {
            if (change.Source == _tabs)
            {
                Build();
            }
        };
        Contents.CloseUpReady += _ => Tab = Tab.Map;
    }

    public MapContents Contents { get; }

    public MapPane Map { get; }

    public FilmPanel Film { get; }

    public DataPanel Data { get; }

    public Tab Tab
    {
        get => (Tab)Math.Max(_tabs.SelectedIndex, 0);
        set => _tabs.SelectedIndex = (int)value;
    }

    public void Dispose()
    {
        Film.Dispose();
        Map.Dispose();
        Contents.Dispose();
    }

    private void Fill(Tab page, Control content) => _pages[page].Content = Ui.Ruled(content, 0, 1, 0, 0);

    private void Follow()
    {
        var warnings = ResultPages.Warnings(_workspace).Count;
        _pages[Tab.Messages].Header = Ui.Row(6,
            [Ui.Line("Messages"), .. warnings == 0 ? [] : new[] { Ui.Tag(Figures.Count(warnings, "warning"), Reporting.Tone.Caution) }]);
        _results.Opacity = _workspace.IsStale ? 0.45 : 1;
        _pages[Tab.Data].IsVisible = !_workspace.IsReadOnly;
        _pages[Tab.Settings].IsVisible = !_workspace.IsReadOnly;
        _pages[Tab.Map].IsEnabled = !_workspace.IsReadOnly || _workspace.Outcome?.Layers.Count > 0;
        if (_workspace.Generation != _shown.Generation)
        {
            _shown = (_workspace.Generation, _workspace.Job.Command);
            Tab = FirstTab();
            Map.Tools.Escape();
        }
        else if (_workspace.Outcome is { } outcome && outcome.Job.Command != _shown.Command)
        {
            _shown.Command = outcome.Job.Command;
            Tab = Tab is Tab.Data or Tab.Settings ? Tab : outcome.Layers.Count == 0 ? Tab.Charts : Tab.Map;
        }

        Build();
    }

    private Tab FirstTab() => _workspace switch
    {
        { Draft.Definition: { Layers.Count: 0, Osm: null } } => Tab.Data,
        { IsReadOnly: true, Outcome: { Layers.Count: 0, Plots.Count: 0 } } => Tab.Tables,
        { IsReadOnly: true, Outcome.Layers.Count: 0 } => Tab.Charts,
        _ => Tab.Map,
    };

    /// <summary>A result's page is made when it is looked at.</summary>
    private void Build()
    {
        var of = Tab == Tab.Messages ? (_workspace.Outcome, _workspace.Problem, _workspace.Study) : (_workspace.Outcome, null, null);
        if (Tab is Tab.Charts or Tab.Tables or Tab.Messages && (!_built.TryGetValue(Tab, out var built) || built != of))
        {
            _built[Tab] = of;
            Fill(Tab, Tab switch
            {
                Tab.Charts => ResultPages.Charts(_workspace.Outcome),
                Tab.Tables => ResultPages.Tables(_workspace.Outcome),
                _ => ResultPages.Messages(_workspace),
            });
        }
    }
}
