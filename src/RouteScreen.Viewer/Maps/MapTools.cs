using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Model;
using SkiaSharp;

namespace RouteScreen.Viewer.Maps;

internal enum Tool
{
    Pick,
    Edit,
    Draw,
    Find,
    Cloud,
}

/// <summary>What the pointer does to routes: dragging vertices, sketching a line, marking the ends of a search, and breaking one.</summary>
internal sealed class MapTools(Workspace workspace)
{
    private const double ReachPixels = 8;
    private const int MostHandles = 600;

    private Coordinate[] _sketch = [];
    private Coordinate? _pointer;
    private Grip? _hovered;
    private Grip? _dragged;

    public event Action? Changed;

    private static IJob Finder => Jobs.Named("find");

    public RouteEditor Editor { get; } = new(workspace);

    public Tool Tool { get; private set; }

    public bool IsDragging => _dragged is not null;

    public string Hint => Tool switch
    {
        Tool.Edit => "Drag a vertex to move it, or the line to add one. Right-click a vertex to delete it.",
        Tool.Draw => "Click each vertex. Double-click or Enter finishes, Backspace takes one back, Esc abandons.",
        Tool.Find => _sketch.Length == 0 ? "Click where the route starts." : "Click where the route ends.",
        Tool.Cloud => "Click the pipe to rupture it there. The weather is under Options.",
        _ => "",
    };

    /// <summary>A sketch that is already a line is kept.</summary>
    public void Use(Tool tool)
    {
        var (line, was) = (_sketch, Tool);
        (Tool, _sketch, _hovered, _dragged) = (tool, [], null, null);
        if (was == Tool.Draw && line.Length > 1)
        {
            Editor.Add("New route", Shapes.Factory.CreateLineString(line));
        }

        Changed?.Invoke();
    }

    public void FinishSketch()
    {
        if (Tool == Tool.Draw && _sketch.Length > 1)
        {
            Use(Tool.Edit);
        }
    }

    public void Escape()
    {
        var tool = IsDragging ? Tool : Tool.Pick;
        _sketch = [];
        Use(tool);
    }

    /// <summary>Takes back the sketch's last vertex, or deletes the one under the pointer.</summary>
    public void Delete()
    {
        var grip = _hovered;
        (_sketch, _hovered) = (_sketch[..Math.Max(0, _sketch.Length - 1)], null);
        if (grip is not null && Editor.Routes.Contains(grip.Route))
        {
            Editor.Delete(grip);
        }

        Changed?.Invoke();
    }

    /// <summary>True if the press takes hold of a route, so that the map must not pan.</summary>
    public bool Press(Coordinate at, MapView view)
    {
        Move(at, view);
        _dragged = _hovered;
        return IsDragging;
    }

    public void Move(Coordinate? at, MapView view)
    {
        _pointer = at ?? (IsDragging ? _pointer : null);
        _hovered = Tool == Tool.Edit && !IsDragging && at is not null ? Editor.GripAt(at, ReachPixels * view.MetresPerPixel) : null;
    }

    /// <summary>A press that did not move only picks the route.</summary>
    public void Drop(Coordinate at, bool moved)
    {
        var grip = _dragged;
        _dragged = null;
        if (grip is not null && moved && Editor.Routes.Contains(grip.Route))
        {
            Editor.Move(grip, at);
        }
        else if (grip is not null && grip.Route.Name != Editor.Current?.Name)
        {
            workspace.Select(grip.Route.Name);
        }

        Changed?.Invoke();
    }

    /// <summary>A click near another route's end lands on it, since candidates share their ends.</summary>
    public void Click(Coordinate at, MapView view)
    {
        var reachM = ReachPixels * view.MetresPerPixel;
        at = Editor.Routes.SelectMany(RouteEditor.PartsOf).SelectMany(part => new[] { part[0], part[^1] })
            .FirstOrDefault(end => end.Distance(at) <= reachM) ?? at;
        if (_sketch.Length == 0 || _sketch[^1].Distance(at) > reachM / 2)
        {
            _sketch = [.. _sketch, at];
        }

        if (Tool == Tool.Find && _sketch is [var start, var end] && workspace is { Draft: { } draft, Study: { } study })
        {
            var system = draft.Definition.Settings.Crs is { } crs ? CoordinateSystem.Parse(crs) : CoordinateSystem.Wgs84;
            var transform = CoordinateTransform.Between(study.Data.Frame.System, system);
            string Text(Coordinate point) => transform.Apply(point.X, point.Y) is var (x, y) && system.IsGeographic
                ? Invariant($"{x:0.0000000},{y:0.0000000}") : Invariant($"{x:0.00},{y:0.00}");
            Use(Tool.Pick);
            workspace.Change(draft.Definition.Set("routing.improve=").Set($"routing.start={Text(start)}")
                .Set($"routing.end={Text(end)}"), Finder);
        }

        Changed?.Invoke();
    }

    /// <summary>Releases a cloud from the nearest pipe. A click that is near none does nothing.</summary>
    public void Release(Coordinate at, MapView view)
    {
        if (workspace is not { Draft: { } draft, Study: { } study })
        {
            return;
        }

        var near = from route in study.Routes
                   let approach = route.Line.Nearest(at.X, at.Y, 2 * ReachPixels * view.MetresPerPixel)
                   where approach is not null
                   orderby approach.Value.DistanceM
                   select (Route: route.Name, ChainageM: Math.Floor(approach.Value.ChainageM));
        foreach (var (route, chainageM) in near.Take(1))
        {
            var definition = draft.Definition.Set("cloud.at=").Set($"cloud.route={IO.TomlText.Inline(route)}");
            workspace.Change(definition.Set(Invariant($"cloud.chainage_m={chainageM}")), Jobs.Named("cloud"));
        }
    }

    /// <summary>Searches for the smallest diversions that clear the picked route.</summary>
    public void Improve()
    {
        if (workspace is { Draft: { } draft, Route: { } route })
        {
            Use(Tool.Pick);
            workspace.Change(draft.Definition.Set($"routing.improve={IO.TomlText.Inline(route)}"), Finder);
        }
    }

    /// <summary>The handles and the line being made, as they are now.</summary>
    public Action<SKCanvas, MapView> Overlay()
    {
        Coordinate[][] parts = Tool == Tool.Edit && Editor.Current is { } current
            ? [.. Editor.Routes.Where(route => route.Name == current.Name).SelectMany(RouteEditor.PartsOf)] : [];
        var (sketch, hovered, stale) = (_sketch, _hovered, workspace.IsStale);
        Coordinate[] rubber =
            _pointer is null ? sketch : _dragged is { } grip ? Stretched(grip, _pointer) : Tool is Tool.Edit or Tool.Cloud ? [] :
        [
            .. sketch,
            _pointer,
        ];
        return (canvas, view) =>
        {
            foreach (var line in (stale ? parts : []).Append(rubber).Where(line => line.Length > 1))
            {
                using var path = ScreenPath.Of(Shapes.Factory.CreateLineString(line), view);
                var symbol = new Symbol("", Palette.Blue) { Width = 2.5, Dashed = true, Casing = Palette.White };
                Pens.Casing(canvas, path, symbol);
                Pens.Line(canvas, path, symbol);
            }

            var ground = view.Ground(10);
            Coordinate[] handles = [.. parts.SelectMany(part => part).Where(ground.Contains).Take(MostHandles + 1)];
            foreach (var vertex in (handles.Length > MostHandles ? [] : handles).Concat(sketch))
            {
                Pens.Mark(canvas, view.ToScreen(vertex),
                    new Symbol("", Palette.White) { Marker = Marker.Square, Size = 7.5, Casing = Palette.Blue });
            }

            if (hovered is not null)
            {
                Pens.Mark(canvas, view.ToScreen(hovered.At),
                    new Symbol("", Palette.Blue) { Marker = hovered.IsNew ? Marker.Circle : Marker.Square, Size = 11 });
            }
        };
    }

    private static Coordinate[] Stretched(Grip grip, Coordinate to)
    {
        var vertices = RouteEditor.PartsOf(grip.Route)[grip.Part];
        var after = grip.IsNew ? grip.Vertex : grip.Vertex + 1;
        return [.. vertices.Take(grip.Vertex).TakeLast(1), to, .. vertices.Skip(after).Take(1)];
    }
}
