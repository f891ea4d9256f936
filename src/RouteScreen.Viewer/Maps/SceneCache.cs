using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Viewer.Maps;

/// <summary>
/// Paints the layers into a picture on a background thread. A frame of the window only places the latest picture, so panning
/// and zooming cost the same whatever the study holds. The picture reaches beyond the window, for a pan to move into.
/// </summary>
internal sealed class SceneCache(Action painted, Action<Exception> failed)
{
    private const int Margin = 160;
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(90);

    private readonly Lock _gate = new();
    private Scene? _wanted;
    private (Scene Scene, SKImage Image)? _picture;
    private bool _painting;

    /// <summary>True when the picture is of these layers and this view.</summary>
    public bool Shows(MapView view, IReadOnlyList<DrawnLayer> layers)
    {
        lock (_gate)
        {
            return _picture?.Scene is { } scene && scene.View == view && scene.Layers == layers;
        }
    }

    public void Draw(SKCanvas canvas, MapView view, IReadOnlyList<DrawnLayer> layers)
    {
        var scene = new Scene(view, layers, canvas.TotalMatrix.ScaleX);
        lock (_gate)
        {
            if (_picture is var (old, image))
            {
                var place = view.ToScreen(old.View.Ground(Margin));
                if (old.View.MetresPerPixel == view.MetresPerPixel)
                {
                    // On whole pixels the picture is copied, which is sharp and quick.
                    place.Location = new SKPoint(MathF.Round(place.Left * scene.Density) / scene.Density,
                        MathF.Round(place.Top * scene.Density) / scene.Density);
                }

                canvas.DrawImage(image, place, new SKSamplingOptions(SKFilterMode.Nearest));
            }

            if (scene != _wanted)
            {
                _wanted = scene;
                if (!_painting)
                {
                    _painting = true;
                    _ = Task.Run(PaintUntilCurrent);
                }
            }
        }
    }

    private static SKImage Paint(Scene scene)
    {
        var view = scene.View with { Width = scene.View.Width + 2 * Margin, Height = scene.View.Height + 2 * Margin };
        var size = new SKImageInfo((int)Math.Round(view.Width * scene.Density), (int)Math.Round(view.Height * scene.Density));
        using var surface = SKSurface.Create(size.WithAlphaType(SKAlphaType.Opaque));
        surface.Canvas.Clear(SKColor.Parse(MapPainter.Land));
        surface.Canvas.Scale(scene.Density);
        MapPainter.Draw(surface.Canvas, view, scene.Layers, Margin);
        return surface.Snapshot();
    }

    private async Task PaintUntilCurrent()
    {
        try
        {
            while (Next() is var (scene, covered))
            {
                // While the last picture still covers the window, wait for the pan to stop.
                if (covered)
                {
                    await Task.Delay(Rest);
                    if (scene != Volatile.Read(ref _wanted))
                    {
                        continue;
                    }
                }

                var started = System.Diagnostics.Stopwatch.GetTimestamp();
                var image = Paint(scene);
                Timings.Background("repaint", started);
                lock (_gate)
                {
                    _picture?.Image.Dispose();
                    _picture = (scene, image);
                }

                painted();
            }
        }
        catch (Exception error)
        {
            Volatile.Write(ref _painting, false);
            failed(error);
        }
    }

    private (Scene Scene, bool Covered)? Next()
    {
        lock (_gate)
        {
            var have = _picture?.Scene;
            if (_wanted is not { } scene || scene == have)
            {
                _painting = false;
                return null;
            }

            var alike = have is not null && have.Layers == scene.Layers && have.View.MetresPerPixel == scene.View.MetresPerPixel;
            return (scene, alike && have!.View.Ground(Margin / 2).Contains(scene.View.Ground()));
        }
    }

    private sealed record Scene(MapView View, IReadOnlyList<DrawnLayer> Layers, float Density);
}
