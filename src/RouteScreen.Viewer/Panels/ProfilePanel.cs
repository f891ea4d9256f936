using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Maps;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>Under the map: a plot along the picked route, sharing its cursor with the map.</summary>
internal sealed class ProfilePanel : Decorator
{
    private readonly Workspace _workspace;
    private readonly MapPane _map;
    private readonly TextBlock _reading = Ui.Line("")
        .With(text => (text.Foreground, text.FontSize, text.HorizontalAlignment) = (Ui.Soft, 11.5, HorizontalAlignment.Right));
    private int _place;

    public ProfilePanel(Workspace workspace, MapPane map)
    {
        (_workspace, _map, IsVisible) = (workspace, map, false);
        workspace.Changed += Follow;
        workspace.SelectionChanged += Follow;
        map.Hovered += (_, chainageM) => Mark(chainageM);
    }

    public PlotView? View { get; private set; }

    private Plot[] PlotsOf(string? route) =>
        [.. _workspace.Outcome?.Plots.Where(plot => plot.Route is not null && (route is null || plot.Route == route)) ?? []];

    private void Follow()
    {
        var own = PlotsOf(_workspace.Route);
        var plot = own.ElementAtOrDefault(_place) ?? own.FirstOrDefault();
        Opacity = _workspace.IsStale ? 0.45 : 1;
        if (!ReferenceEquals(plot, View?.Plot) && (plot is not null || !_workspace.IsStale))
        {
            Show(plot);
        }

        Mark(null);
    }

    private void Show(Plot? plot)
    {
        (_reading.Parent as Panel)?.Children.Remove(_reading);
        (View, IsVisible, Child) = (plot is null ? null : new PlotView(plot), plot is not null, null);
        if (plot is null || View is null)
        {
            return;
        }

        View.Height = plot.Bands.Count > 0 ? Math.Min(340, 84 + 24 * plot.Bands.Count) : 172;
        View.Hovered += chainageM => Mark(_map.CursorM = chainageM);
        View.Clicked += _map.CentreOn;
        var all = PlotsOf(null);
        var choice = Ui.Choice("Profile", all.Select(each => each.Title), Array.IndexOf(all, plot), chosen =>
        {
            _place = Array.IndexOf(PlotsOf(all[chosen].Route), all[chosen]);
            _workspace.Select(all[chosen].Route);
            Follow();
        });
        choice.MaxWidth = 340;
        Child = Ui.Ruled(Ui.Column(0, Ui.Across("Auto,*", 12, choice, _reading).Spaced(10, 6, 14, 0), View), 0, 1, 0, 0);
    }

    // With the pointer elsewhere, the cursor rests on the picked finding.
    private void Mark(double? chainageM)
    {
        View?.CursorAt = chainageM ?? _workspace.Finding?.Finding.ChainageM;
        _reading.Text = View?.Reading;
    }
}
