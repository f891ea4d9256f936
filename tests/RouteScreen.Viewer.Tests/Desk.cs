using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.Threading;
using Avalonia.VisualTree;
using RouteScreen.Analysis.Screening;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Tests;

/// <summary>The real window, driven by pointer and keyboard, with the answers to its file dialogs given beforehand.</summary>
internal sealed class Desk : IFilePicker, IDisposable
{
    public Desk()
    {
        Window = new MainWindow(Workspace, this) { Width = 1200, Height = 760 };
        Window.Show();
    }

    public Scratch Scratch { get; } = new();

    public Workspace Workspace { get; } = new();

    public MainWindow Window { get; }

    /// <summary>What the next file dialog returns. Null cancels it.</summary>
    public string NextPath { get; set; }

    /// <summary>How the map framed the study, before it was moved clear of the tools.</summary>
    public Reporting.Maps.MapView FirstView { get; private set; }

    public ScreeningResult Result => (ScreeningResult)Workspace.Outcome.Result;

    public string[] Texts => [.. Shown<TextBlock>().Select(block => block.Text).OfType<string>()];

    public static async Task<Desk> OpenAsync(Func<Scratch, string> study = null)
    {
        var desk = new Desk();
        desk.NextPath = study is null ? SmallStudy.Write(desk.Scratch) : study(desk.Scratch);
        desk.Click("Open");
        await desk.UntilAsync(() => desk.Workspace.Draft is not null);
        desk.FirstView = desk.Window.Study.Map.Surface.View;
        desk.Window.Study.Map.Surface.Show(new NetTopologySuite.Geometries.Envelope(400000, 406000, 296000, 303000));
        return desk;
    }

    public static void Pump()
    {
        Dispatcher.UIThread.RunJobs();
        AvaloniaHeadlessPlatform.ForceRenderTimerTick();
    }

    public RouteScreening Route(string name) => Result.Routes.Single(route => route.Name == name);

    public IEnumerable<T> Shown<T>()
        where T : Control => Window.GetVisualDescendants().OfType<T>().Where(control => control.IsEffectivelyVisible);

    public T Named<T>(string name)
        where T : Control => Shown<T>().Last(control => AutomationProperties.GetName(control) == name);

    /// <summary>Waits for a condition, and then for any run to end.</summary>
    public async Task UntilAsync(Func<bool> done = null)
    {
        var deadline = DateTime.UtcNow.AddMinutes(2);
        for (Pump(); done?.Invoke() == false || !Workspace.Idle.IsCompleted; Dispatcher.UIThread.RunJobs())
        {
            Assert.True(DateTime.UtcNow < deadline, $"The window never got there. It says: {Workspace.Problem}");
            await Task.Delay(15);
        }

        await Workspace.Idle;
        Pump();
    }

    public void Click(string button)
    {
        Pump();
        Click(Named<Button>(button));
    }

    public void Click(Control control)
    {
        control.BringIntoView();
        Pump();
        Click(control.TranslatePoint(new Point(control.Bounds.Width / 2, control.Bounds.Height / 2), Window).Value);
    }

    public void Click(Point at, MouseButton button = MouseButton.Left)
    {
        Window.MouseMove(at);
        Window.MouseDown(at, button);
        Window.MouseUp(at, button);
    }

    public void Drag(Point from, Point to)
    {
        Window.MouseMove(from);
        Window.MouseDown(from, MouseButton.Left);
        Window.MouseMove(to, RawInputModifiers.LeftMouseButton);
        Window.MouseUp(to, MouseButton.Left);
    }

    public void Press(PhysicalKey key, RawInputModifiers modifiers = RawInputModifiers.None) => Window.KeyPressQwerty(key, modifiers);

    public void Type(string field, string text)
    {
        Pump();
        var box = Named<TextBox>(field);
        box.Focus();
        box.SelectAll();
        Press(PhysicalKey.Backspace);
        Window.KeyTextInput(text);
        Press(PhysicalKey.Enter);
    }

    public void Choose(string list, string item)
    {
        Pump();
        var box = Named<ComboBox>(list);
        box.SelectedItem = box.Items.First(each => each.ToString() == item);
        Pump();
    }

    /// <summary>Where a point of the ground is in the window.</summary>
    public Point At(double x, double y)
    {
        var surface = Window.Study.Map.Surface;
        var at = surface.View.ToScreen(x, y);
        Assert.True(at.Y > 120 || Window.Study.Map.Tools.Tool == Maps.Tool.Pick, "The point is under the tools.");
        return surface.TranslatePoint(new Point(at.X, at.Y), Window).Value;
    }

    Task<IReadOnlyList<string>> IFilePicker.OpenAsync(string title, bool many, params string[] patterns) =>
        Task.FromResult<IReadOnlyList<string>>(NextPath is null ? [] : [NextPath]);

    Task<string> IFilePicker.SaveAsync(string title, string name, params string[] patterns) => Task.FromResult(NextPath);

    Task<string> IFilePicker.FolderAsync(string title) => Task.FromResult(NextPath);

    public void Dispose()
    {
        Workspace.MarkSaved(Workspace.Draft);
        Window.Close();
        Workspace.Dispose();
        Scratch.Dispose();
    }
}
