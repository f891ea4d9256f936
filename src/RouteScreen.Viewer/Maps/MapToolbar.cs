using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Input;
using Avalonia.Layout;
using RouteScreen.Analysis;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Maps;

/// <summary>The buttons that float over the map.</summary>
internal sealed class MapToolbar : Panel
{
    public MapToolbar(Workspace workspace, MapTools tools, MapSurface surface, Action showAll)
    {
        (Tool Tool, string Label, string Icon, string Tip)[] about =
        [
            (Tool.Pick, "Pick", Icons.Pick, "Pick a finding or a route"),
            (Tool.Edit, "Edit", Icons.Edit, "Move, add and delete a route's vertices"),
            (Tool.Draw, "Draw", Icons.Draw, "Draw a new route"),
            (Tool.Find, "Find", Icons.Find, "Search for low-risk routes between two points"),
            (Tool.Cloud, "Cloud", Icons.Cloud, "Release a cloud of CO2 from a point on the pipe"),
        ];
        var buttons = about.ToDictionary(each => each.Tool, each => new ToggleButton().Captioned(each.Label, each.Icon, each.Tip));
        foreach (var (tool, button) in buttons)
        {
            button.Click += (_, _) =>
            {
                tools.Use(tool);
                surface.Focus();
            };
        }

        void OnRoute(Action<RouteFeature> act)
        {
            if (tools.Editor.Current is { } route)
            {
                act(route);
            }
        }

        var name = new Field("Route name", null, text => OnRoute(route => tools.Editor.Rename(route, text))) { Width = 120 };
        var copy = Ui.Button("Copy", () => OnRoute(tools.Editor.Copy), tip: "Edit a copy, and keep this route to compare").Flat();
        var improve = Ui.Button("Improve", tools.Improve, tip: "Search for the smallest diversions that clear this route").Flat();
        var routeBar = Ui.Card(Ui.Row(0, name, improve, copy,
            Ui.Button("Delete", () => OnRoute(tools.Editor.Remove), tip: "Delete this route").Flat()));
        var hint = Ui.Note("");
        var hintCard = Ui.Card(hint, 6).With(card => (card.HorizontalAlignment, card.IsHitTestVisible) = (HorizontalAlignment.Left, false));
        Children.Add(Ui.Column(6,
            new WrapPanel { ItemSpacing = 6, LineSpacing = 6, Children = { Ui.Card(Ui.Row(2, buttons.Values)), routeBar } }, hintCard)
            .Spaced(10, 10, 10, 0)
            .With(bar => (bar.HorizontalAlignment, bar.VerticalAlignment) = (HorizontalAlignment.Left, VerticalAlignment.Top)));
        Button[] zoom =
        [
            Ui.Button("", () => surface.Map.Navigator.ZoomIn(150), Icons.Plus, "Zoom in"),
            Ui.Button("", () => surface.Map.Navigator.ZoomOut(150), Icons.Minus, "Zoom out"),
            Ui.Button("", showAll, Icons.Fit, "Show every route"),
        ];
        Children.Add(Ui.Card(Ui.Column(0, zoom.Select(button => button.Flat().With(each => each.Padding = new(6, 4)))), 2)
            .Spaced(0, 0, 10, 32)
            .With(card => (card.HorizontalAlignment, card.VerticalAlignment) = (HorizontalAlignment.Right, VerticalAlignment.Bottom)));

        var cross = new Cursor(StandardCursorType.Cross);
        void Refresh()
        {
            foreach (var (tool, button) in buttons)
            {
                button.IsChecked = tool == tools.Tool;
                button.IsEnabled = tool == Tool.Pick || workspace.Study?.Data.Frame.System.IsOnEarth == true;
            }

            // A saved result has a note where this button would be.
            buttons[Tool.Cloud].IsVisible = !workspace.IsReadOnly;
            (hint.Text, hintCard.IsVisible) = (tools.Hint, tools.Hint.Length > 0);
            routeBar.IsVisible = tools.Tool == Tool.Edit && tools.Editor.Current is not null;
            name.Show(routeBar.IsVisible ? tools.Editor.Current!.Name : "");
            surface.Cursor = tools.Tool is Tool.Draw or Tool.Find or Tool.Cloud ? cross : null;
        }

        tools.Changed += Refresh;
        workspace.Changed += Refresh;
        workspace.SelectionChanged += Refresh;
        Refresh();
    }
}
