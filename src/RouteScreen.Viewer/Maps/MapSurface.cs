using Avalonia.Controls;
using Avalonia.Threading;
using Mapsui;
using Mapsui.Layers;
using Mapsui.Rendering.Skia;
using Mapsui.UI.Avalonia;
using NetTopologySuite.Geometries;
using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Viewer.Maps;

/// <summary>Mapsui's control, for panning and zooming, with one layer that shows our picture. The map is in the measuring frame.</summary>
internal sealed class MapSurface : Decorator, IDisposable
{
    private const string Renderer = "routescreen";

    private readonly MapControl _control = new() { UseFling = false };
    private readonly SceneCache _cache;
    private volatile IReadOnlyList<DrawnLayer> _layers = [];
    private volatile Action<SKCanvas, MapView>? _overlay;
    private (Envelope Ground, MapView Aim)? _framed;

    static MapSurface() => MapRenderer.RegisterLayerRenderer(Renderer,
        (canvas, viewport, layer, _) => (layer.Tag as MapSurface)?.Draw(canvas, ViewOf(viewport)));

    public MapSurface(Action<Exception> failed)
    {
        _cache = new SceneCache(_control.RefreshGraphics, error => Dispatcher.UIThread.Post(() => failed(error)));
        Map.Widgets.Clear();
        Map.BackColor = Mapsui.Styles.Color.FromString(MapPainter.Land);
        Map.Layers.Add(new MemoryLayer { CustomLayerRendererName = Renderer, Tag = this });
        Map.Navigator.RotationLock = true;
        Map.Navigator.OverridePanBounds = new MRect(-1e8, -1e8, 1e8, 1e8);
        Map.Navigator.OverrideZoomBounds = new MMinMax(0.1, 20_000);
        Map.Navigator.OverrideResolutions = [.. Enumerable.Range(0, 37).Select(step => 20_000 / Math.Pow(1.4, step))];
        Map.Navigator.MouseWheelAnimation.Duration = 150;
        Child = _control;
    }

    public Map Map => _control.Map;

    public MapView View => ViewOf(Map.Navigator.Viewport);

    public bool InMiles { get; set; }

    public bool IsPainted => _cache.Shows(View, _layers);

    public IReadOnlyList<DrawnLayer> Layers
    {
        get => _layers;
        set
        {
            _layers = value;
            _control.RefreshGraphics();
        }
    }

    private MapView Aim => View with { Width = 0, Height = 0 };

    /// <summary>Drawn afresh in every frame, on the rendering thread, so it must capture only what never changes.</summary>
    public void SetOverlay(Action<SKCanvas, MapView> overlay)
    {
        _overlay = overlay;
        _control.RefreshGraphics();
    }

    /// <summary>The ground stays framed as the map is resized, until the user pans or zooms.</summary>
    public void Show(Envelope ground)
    {
        if (Bounds.Width > 0 && Bounds.Height > 0 && !ground.IsNull)
        {
            // The top is left clear for the tools.
            var view = MapView.Fitting(ground, Bounds.Width, Math.Max(Bounds.Height - 56, 40));
            Map.Navigator.CenterOnAndZoomTo(new MPoint(view.CentreX, view.CentreY + 22 * view.MetresPerPixel), view.MetresPerPixel);
        }

        _framed = (ground, Aim);
    }

    public void Dispose() => _control.Dispose();

    protected override void OnSizeChanged(SizeChangedEventArgs e)
    {
        base.OnSizeChanged(e);
        if (_framed is var (ground, aim) && (aim == Aim || e.PreviousSize.Width == 0))
        {
            Show(ground);
        }
    }

    private static MapView ViewOf(Viewport viewport) =>
        new(viewport.CenterX, viewport.CenterY, viewport.Resolution, viewport.Width, viewport.Height);

    private void Draw(SKCanvas canvas, MapView view)
    {
        var started = System.Diagnostics.Stopwatch.GetTimestamp();
        _cache.Draw(canvas, view, _layers);
        _overlay?.Invoke(canvas, view);
        if (_layers.Count > 0)
        {
            MapPainter.DrawScaleBar(canvas, view, InMiles);
        }

        Timings.Frame(started);
    }
}
