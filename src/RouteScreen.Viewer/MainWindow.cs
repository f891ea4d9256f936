using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Layout;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;
using RouteScreen.Viewer.Panels;

namespace RouteScreen.Viewer;

/// <summary>The toolbar and status line round a study, or round the welcome when none is open.</summary>
internal sealed class MainWindow : Window, IDisposable
{
    private readonly Workspace _workspace;
    private readonly IFilePicker _picker;
    private readonly TextBlock _status = Ui.Line("").Named("Status");
    private bool _mayClose;

    public MainWindow(Workspace workspace, IFilePicker? picker = null)
    {
        (_workspace, _picker) = (workspace,
            picker ?? new FilePicker(this, FolderInUse));
        (Width, Height, MinWidth, MinHeight, FontSize) = (1480, 920, 1000, 620, 12.5);
        WindowStartupLocation = WindowStartupLocation.CenterScreen;
        if ((Screens.Primary ?? Screens.All.ElementAtOrDefault(0)) is { } screen
            && screen.WorkingArea.Size.ToSize(screen.Scaling) is var room)
        {
            (Width, Height) = (Math.Min(Width, room.Width), Math.Min(Height, room.Height - 40));
        }

        var frame = new Decorator();
        var question = new Question(frame);
        Files = new FileCommands(workspace, _picker, question, text => _status.Text = text);
        Study = new StudyView(workspace, _picker, question);
        var (welcome, position) = (Welcome(out var problem), Ui.Line(""));
        var statusLine = Ui.Across("*,Auto", 20, _status, position).Spaced(12, 4, 12, 4);
        (_status.FontSize, position.FontSize, position.Foreground) = (11.5, 11.5, Ui.Soft);
        frame.Child = Ui.Down("Auto,*,Auto", Ui.Ruled(Toolbar(), 0, 0, 0, 1), new Panel { Children = { welcome, Study } },
            Ui.Ruled(statusLine, 0, 1, 0, 0));
        Content = new Panel { Children = { frame, question } };
        Study.Map.Identified += text => _status.Text = text;
        Study.Map.Hovered += (at, _) =>
            position.Text = at is null ? "" : Invariant($"{at.X:0}, {at.Y:0}  ·  {workspace.System?.Name}");
        void Follow()
        {
            welcome.IsVisible = !workspace.IsOpen;
            Study.IsVisible = workspace.IsOpen;
            problem.Text = workspace.Problem;
            Title = !workspace.IsOpen ? "RouteScreen" : $"{StudyName} – RouteScreen";
        }

        workspace.Changed += Follow;
        Follow();
        DragDrop.SetAllowDrop(this, true);
        AddHandler(DragDrop.DropEvent,
            async (_, drop) => await DropAsync(question.IsVisible ? [] : FilePicker.PathsOf(drop.DataTransfer.TryGetFiles())));
    }

    public FileCommands Files { get; }

    public StudyView Study { get; }

    private string StudyName
    {
        get
        {
            if (_workspace.IsReadOnly)
            {
                return $"{_workspace.Outcome?.Result.Name} (saved result)";
            }

            return (_workspace.Draft?.Definition.Settings.Name ?? "Untitled study") + (_workspace.IsDirty ? " (unsaved)" : "");
        }
    }

    /// <summary>A study file or a result.json is opened; any other is offered as a layer, of a new study if none is open.</summary>
    public async Task DropAsync(IReadOnlyList<string> files)
    {
        if (files.FirstOrDefault(IsOpened) is { } study)
        {
            Settle();
            await Files.OpenAsync(study);
        }
        else if (files.Count > 0)
        {
            if (_workspace.Draft is null)
            {
                _workspace.Open(new StudyDefinition());
            }

            Study.Tab = Tab.Data;
            Study.Data.Offer(files);
        }
    }

    public void Dispose() => Study.Dispose();

    protected override async void OnClosing(WindowClosingEventArgs e)
    {
        base.OnClosing(e);
        Settle();
        e.Cancel = !_mayClose && _workspace.IsDirty;
        if (e.Cancel && (_mayClose = await Files.MayDiscardAsync()))
        {
            Close();
        }
    }

    protected override void OnClosed(EventArgs e)
    {
        Dispose();
        base.OnClosed(e);
    }

    protected override void OnKeyDown(KeyEventArgs e)
    {
        var shift = e.KeyModifiers.HasFlag(KeyModifiers.Shift);
        Action? command = e.Key == Key.F5 ? Run : (e.KeyModifiers & (KeyModifiers.Control | KeyModifiers.Meta)) == 0 ? null : e.Key switch
        {
            Key.N => Settled(Files.NewAsync),
            Key.O => Settled(() => Files.OpenAsync()),
            Key.S => Settled(() => Files.SaveAsync(ask: shift)),
            Key.Z => shift ? _workspace.Redo : _workspace.Undo,
            Key.Y => _workspace.Redo,
            _ => null,
        };
        if (command is not null && Study.IsEffectivelyEnabled)
        {
            e.Handled = true;
            command();
        }

        base.OnKeyDown(e);
    }

    // A dropped .json of any other name may be GeoJSON.
    private static bool IsOpened(string file) => file.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
        || Path.GetFileName(file).Equals("result.json", StringComparison.OrdinalIgnoreCase);

    private string FolderInUse() =>
        _workspace.Draft?.Definition.Folder ?? Path.GetDirectoryName(_workspace.Outcome?.Result.LoadedFrom) ?? Environment.CurrentDirectory;

    /// <summary>Takes in what is half typed or half drawn, so that it is saved or asked about.</summary>
    private void Settle()
    {
        (FocusManager?.GetFocusedElement() as Field)?.Commit();
        Study.Map.Tools.FinishSketch();
    }

    private Action Settled(Func<Task> command) => async () =>
    {
        Settle();
        await command();
    };

    private void Run() => _workspace.Run(_workspace.Job, reload: true);

    private void Assess()
    {
        Settle();
        _workspace.Run(Jobs.Named("assess"), reload: true);
    }

    private Grid Toolbar()
    {
        MenuItem Item(string label, Func<Task> command) =>
            new MenuItem { Header = label }.Named(label).With(item => item.Click += (_, _) => Settled(command)());
        MenuItem[] results =
            [Item("Report (.html)…", Files.ExportReportAsync), Item("Report, tables and map files…", Files.ExportAllAsync)];
        MenuItem[] ofStudy =
            [Item("Routes…", Files.ExportRoutesAsync), Item("The study, under another name…", () => Files.SaveAsync(ask: true))];
        MenuItem[] exports = [.. results, .. ofStudy];
        var export = Ui.Button("Export", () => { }, Icons.Export).Flat()
            .With(button => button.Flyout = new MenuFlyout { ItemsSource = exports, Placement = PlacementMode.BottomEdgeAlignedLeft });
        var save = Ui.Button("Save", Settled(() => Files.SaveAsync(ask: false)), Icons.Save,
            "Save the study and its edited routes (Ctrl+S)").Flat();
        var undo = Ui.Button("", _workspace.Undo, Icons.Undo, "Undo (Ctrl+Z)").Flat();
        var redo = Ui.Button("", _workspace.Redo, Icons.Redo, "Redo (Ctrl+Y)").Flat();
        var name = Ui.Line("").With(text => (text.FontSize, text.FontWeight) = (14, Avalonia.Media.FontWeight.SemiBold));
        var jobs = Ui.Choice("Job", Jobs.All.Select(job => job.Title), 0, place =>
        {
            if (Jobs.All[place] != _workspace.Job)
            {
                _workspace.Run(Jobs.All[place]);
            }
        });
        var flyout = new Flyout { Placement = PlacementMode.BottomEdgeAlignedRight };
        flyout.Opening += (_, _) => flyout.Content = OptionsPanel.Of(_workspace, _picker, async flag =>
        {
            Study.Tab = Tab.Data;
            await Study.Data.PickAsync(flag.Layer);
        });
        var options = Ui.Button("Options", () => { }).With(button => button.Flyout = flyout);
        var running = Ui.Row(6, jobs.With(box => box.Width = 210), options,
            Ui.Button("Run", Run, Icons.Run, "Read the files again and run (F5)"),
            Ui.Button("Assess", Assess, tip: "Run every stage, and recommend a route").Primary());
        var readOnly = Ui.Tag("Read-only. Open its study to edit or run.", Tone.Neutral);
        void Follow()
        {
            save.IsEnabled = running.IsEnabled = _workspace.Draft is not null;
            export.IsEnabled = _workspace.IsOpen;
            readOnly.IsVisible = _workspace.IsReadOnly;
            Array.ForEach(ofStudy, item => item.IsEnabled = _workspace.Draft is not null);
            (undo.IsEnabled, redo.IsEnabled, options.IsVisible) = (_workspace.CanUndo, _workspace.CanRedo, _workspace.Job.Flags.Count > 0);
            Array.ForEach(results, item => item.IsEnabled = _workspace is { Outcome: not null, IsStale: false });
            (name.Text, jobs.SelectedIndex) = (_workspace.IsOpen ? StudyName : "", Jobs.All.ToList().IndexOf(_workspace.Job));
        }

        _workspace.Changed += Follow;
        Follow();
        var files = Ui.Row(
            2,
            Ui.Button("New", Settled(Files.NewAsync), Icons.New, "Start a study (Ctrl+N)").Flat(),
            Ui.Button("Open", Settled(() => Files.OpenAsync()), Icons.Open, "Open a study or a saved result (Ctrl+O)").Flat(),
            save,
            export,
            undo.Spaced(10, 0, 0, 0),
            redo);
        name.HorizontalAlignment = HorizontalAlignment.Center;
        return Ui.Across("Auto,*,Auto", 18, files, name, Ui.Row(10, readOnly, running)).Spaced(8, 6, 12, 6);
    }

    private Border Welcome(out TextBlock problem)
    {
        problem = Ui.Text("").With(text => text.Foreground = Ui.Colours(Tone.Bad).Ink);
        var start = Ui.Button("Start from files…",
            async () => await DropAsync(await _picker.OpenAsync("Choose routes, population and other files", many: true)), Icons.Plus);
        var card = Ui.Card(
            Ui.Column(
                14,
                Ui.Heading("RouteScreen", 26).With(text => text.Foreground = Ui.Accent),
                Ui.Text("Screen pipeline routes for societal risk: see what is clear, what needs a full QRA, and why.")
                    .With(text => text.FontSize = 14),
                Ui.Row(8, Ui.Button("Open a study…", Settled(() => Files.OpenAsync()), Icons.Open).Primary(), start),
                Ui.Note("Or drop a study file or a result.json here, or the files of your routes, settlements, dwellings, roads and sites. "
                    + "Nothing leaves this computer."),
                problem),
            32);
        (card.Width, card.HorizontalAlignment, card.VerticalAlignment) = (520, HorizontalAlignment.Center, VerticalAlignment.Center);
        return new Border { Child = card, Background = Ui.Wash };
    }
}
