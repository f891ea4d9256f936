using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using NetTopologySuite.Geometries;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Model;
using Point = Avalonia.Point;

namespace RouteScreen.Viewer.Maps;

/// <summary>The map with its tools: turns the pointer and keys into picks and edits, and follows the selection.</summary>
internal sealed class MapPane : Panel, IDisposable
{
    private const double ClickPixels = 4;
    private const double RoutePixels = 12;
    private const double LeastSubjectShare = 0.3;

    private readonly Workspace _workspace;
    private readonly MapContents _contents;
    private Point? _pressed;
    private int _framed;
    private bool _picking;

    public MapPane(Workspace workspace, MapContents contents)
    {
        (_workspace, _contents) = (workspace, contents);
        (Surface, Tools) = (new MapSurface(workspace.Fail) { Focusable = true }, new MapTools(workspace));
        Children.AddRange([Surface, new MapToolbar(workspace, Tools, Surface, () => Surface.Show(contents.Subject))]);
        Surface.AddHandler(PointerPressedEvent, OnPress, RoutingStrategies.Tunnel);
        Surface.AddHandler(PointerMovedEvent, OnMove, RoutingStrategies.Tunnel);
        Surface.AddHandler(PointerReleasedEvent, OnRelease, RoutingStrategies.Tunnel);
        Surface.PointerExited += (_, _) => Hover(null);
        Surface.KeyDown += OnKey;
        Tools.Changed += Overlay;
        workspace.Changed += Overlay;
        workspace.SelectionChanged += Overlay;
        contents.Changed += ShowContents;
        contents.MomentChanged += Overlay;
        contents.SubjectMoved += FollowSubject;
        contents.CloseUpReady += closeUp =>
        {
            if (!_picking)
            {
                Surface.Show(closeUp.Extent);
            }

            _picking = false;
        };
    }

    /// <summary>The pointer is over this point of the frame, and at this chainage of the picked route.</summary>
    public event Action<Coordinate?, double?>? Hovered;

    /// <summary>Something that is not a finding was clicked.</summary>
    public event Action<string>? Identified;

    public MapSurface Surface { get; }

    public MapTools Tools { get; }

    /// <summary>The chainage of the picked route that is marked on the map.</summary>
    public double? CursorM
    {
        get;
        set
        {
            field = value;
            Overlay();
        }
    }

    public void CentreOn(double chainageM)
    {
        if (_workspace.PickedRoute?.Line.PointAt(chainageM) is var (x, y))
        {
            Surface.Map.Navigator.CenterOn(x, y);
        }
    }

    public void Dispose() => Surface.Dispose();

    private void ShowContents()
    {
        (Surface.InMiles, Surface.Layers) = (_workspace.Outcome?.Shown.InMiles == true, _contents.Visible);
        if (_framed != _contents.Framing && !_contents.Subject.IsNull)
        {
            _framed = _contents.Framing;
            Surface.Show(_contents.Subject);
        }
    }

    /// <summary>The map stays still while the user tries one release after another, unless the new cloud would be hard to see.</summary>
    private void FollowSubject()
    {
        var subject = _contents.Subject;
        var seen = Surface.View.Ground();
        if (!seen.Contains(subject) || subject.MaxExtent < LeastSubjectShare * seen.MinExtent)
        {
            Surface.Show(subject);
        }
    }

    private void Overlay()
    {
        var (tools, cursor) = (Tools.Overlay(), CursorM is { } chainageM ? _workspace.PickedRoute?.Line.PointAt(chainageM) : null);
        var moment = _contents.Moment;
        Surface.SetOverlay((canvas, view) =>
        {
            moment?.Draw(canvas, view, new LabelSheet(default));
            tools(canvas, view);
            if (cursor is var (x, y))
            {
                Pens.Mark(canvas, view.ToScreen(x, y), new Symbol("", Palette.Ink) { Size = 11 });
            }
        });
    }

    private Coordinate GroundAt(PointerEventArgs e) =>
        e.GetPosition(Surface) is var at ? Surface.View.ToGround(at.X, at.Y) : new Coordinate();

    private void Hover(Coordinate? at)
    {
        Tools.Move(at, Surface.View);
        CursorM = at is not null && Tools.Tool == Tool.Pick
            ? _workspace.PickedRoute?.Line.Nearest(at.X, at.Y, 2 * RoutePixels * Surface.View.MetresPerPixel)?.ChainageM : null;
        Hovered?.Invoke(at, CursorM);
    }

    private void OnPress(object? sender, PointerPressedEventArgs e)
    {
        Surface.Focus();
        if (e.Properties.IsRightButtonPressed)
        {
            Tools.Move(GroundAt(e), Surface.View);
            Tools.Delete();
            e.Handled = true;
        }
        else if (e.ClickCount > 1 && Tools.Tool == Tool.Draw)
        {
            Tools.FinishSketch();
            e.Handled = true;
        }
        else if (e.Properties.IsLeftButtonPressed)
        {
            _pressed = e.GetPosition(Surface);
            e.Handled = Tools.Press(GroundAt(e), Surface.View);
        }
    }

    private void OnMove(object? sender, PointerEventArgs e)
    {
        if (_pressed is null || Tools.IsDragging)
        {
            Hover(GroundAt(e));
            e.Handled = Tools.IsDragging;
        }
    }

    private void OnRelease(object? sender, PointerReleasedEventArgs e)
    {
        if (_pressed is not { } pressed)
        {
            return;
        }

        var moved = Point.Distance(pressed, e.GetPosition(Surface)) > ClickPixels;
        _pressed = null;
        if (Tools.IsDragging)
        {
            Tools.Drop(GroundAt(e), moved);
            e.Handled = true;
        }
        else if (!moved && Tools.Tool is Tool.Draw or Tool.Find)
        {
            Tools.Click(GroundAt(e), Surface.View);
        }
        else if (!moved && Tools.Tool == Tool.Cloud)
        {
            Tools.Release(GroundAt(e), Surface.View);
        }
        else if (!moved)
        {
            Pick(GroundAt(e));
        }
    }

    private void OnKey(object? sender, KeyEventArgs e)
    {
        Action? action = e.Key switch
        {
            Key.Enter => Tools.FinishSketch,
            Key.Back or Key.Delete => Tools.Delete,
            Key.Escape when Tools.Tool != Tool.Pick => Tools.Escape,
            Key.Escape => () => _workspace.Select(null),
            _ => null,
        };
        action?.Invoke();
        e.Handled = action is not null;
    }

    /// <summary>A marker, else a route, else the inside of a finding's shape. Clicking again steps through markers that overlap.</summary>
    private void Pick(Coordinate at)
    {
        var (view, place) = (Surface.View, Geometry.Shapes.Point(at.X, at.Y));
        List<PlacedFinding> near = [.. _contents.Markers.Near(at, view)];
        var route = _workspace.Outcome?.Routes.Select(each =>
            (each.Name, Near: each.Line.Nearest(at.X, at.Y, RoutePixels / 2 * view.MetresPerPixel)))
            .Where(each => each.Near is not null).OrderBy(each => each.Near?.DistanceM).Select(each => each.Name).FirstOrDefault();
        if (near.Count == 0 && route is null)
        {
            near = [.. _contents.Listed.Where(placed => placed.Shape is IPolygonal && placed.Shape.Intersects(place))
                .OrderBy(placed => placed.Finding.Route != _workspace.Route)];
        }

        var finding = near.Count == 0 ? null : near[(near.FindIndex(placed => placed == _workspace.Finding) + 1) % near.Count];
        _picking = finding is not null && finding != _workspace.Finding;
        _workspace.Select(finding?.Finding.Route ?? route, finding);
        Identified?.Invoke(finding is not null ? ""
            : _contents.Visible.OrderBy(layer => layer.Level).Reverse().Select(layer => layer.Identify(at, view))
                .FirstOrDefault(text => text is not null) ?? "");
    }
}
