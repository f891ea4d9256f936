using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Draws the map, for the window and the report alike.</summary>
internal static class MapPainter
{
    public const string Land = "#F7F6F1";

    private const int JpegQuality = 76;

    /// <summary>A result's layers, ready to draw. Empty ones are left out.</summary>
    public static IReadOnlyList<DrawnLayer> Prepare(Presentation shown) =>
    [
        .. shown.HeatMap?.Grid() is { } grid ? [new HeatLayer(shown.HeatMap, grid)] : Array.Empty<DrawnLayer>(),
        .. shown.Layers.Where(layer => layer.Drawn).Select(layer => new ShapeLayer(layer)).Where(layer => !layer.Extent.IsNull),
    ];

    /// <summary>The ground to show first: that of the routes and other lines, since areas may lie all over the country.</summary>
    public static Envelope Subject(IReadOnlyList<DrawnLayer> layers)
    {
        IEnumerable<DrawnLayer>[] choices =
            [layers.Where(layer => layer.IsSubject), layers.Where(layer => layer.Level == MapLevel.Lines), layers];
        var chosen = Array.Find(choices, choice => choice.Any()) ?? [];
        return chosen.Aggregate(new Envelope(), (all, layer) => all.ExpandedBy(layer.Extent));
    }

    /// <summary>Labels keep <paramref name="margin"/> pixels from the edges.</summary>
    public static void Draw(SKCanvas canvas, MapView view, IEnumerable<DrawnLayer> layers, float margin = 0)
    {
        var labels = new LabelSheet(new SKRect(margin + 2, margin + 2, (float)view.Width - margin - 2, (float)view.Height - margin - 2));
        foreach (var layer in layers.OrderBy(layer => layer.Level))
        {
            layer.Draw(canvas, view, labels);
        }

        labels.Draw(canvas);
    }

    /// <summary>A round length, at the bottom left.</summary>
    public static void DrawScaleBar(SKCanvas canvas, MapView view, bool inMiles)
    {
        var (small, large) = inMiles ? (("ft", UsUnits.FootM), ("mi", UsUnits.MileM)) : (("m", 1.0), ("km", 1000.0));
        var (unit, unitM) = 130 * view.MetresPerPixel >= large.Item2 ? large : small;
        var most = 130 * view.MetresPerPixel / unitM;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var round = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
        var (metres, text) = (round * unitM, Invariant($"{round:#,0.#} {unit}"));
        var (left, foot, length) = (18f, (float)view.Height - 16, (float)(metres / view.MetresPerPixel));
        using var font = Lettering.Font(11);
        using var plate = Pens.Fill(Palette.White, 0.88);
        using var pen = Pens.Stroke(Palette.Ink, 1.5);
        using var bar = new SKPath();
        bar.AddPoly([new(left, foot - 7), new(left, foot), new(left + length, foot), new(left + length, foot - 7)], close: false);
        canvas.DrawRoundRect(new SKRect(left - 8, foot - 15, left + length + font.MeasureText(text) + 14, foot + 7), 4, 4, plate);
        canvas.DrawPath(bar, pen);
        Lettering.Write(canvas, text, new SKPoint(left + length + 6, foot), font, Palette.Ink);
    }

    /// <summary>
    /// A picture at a multiple of the view's size, so that it prints sharply. It is a JPEG, which a browser copies into a PDF as it is;
    /// any other kind is unpacked there, to several times the size.
    /// </summary>
    public static byte[] Picture(MapView view, IEnumerable<DrawnLayer> layers, float density, bool inMiles)
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(density * view.Width), (int)(density * view.Height)));
        surface.Canvas.Clear(SKColor.Parse(Land));
        surface.Canvas.Scale(density);
        Draw(surface.Canvas, view, layers);
        DrawScaleBar(surface.Canvas, view, inMiles);
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(
            new SKJpegEncoderOptions(JpegQuality, SKJpegEncoderDownsample.Downsample444, SKJpegEncoderAlphaOption.Ignore));
        return data?.ToArray() ?? throw new InvalidOperationException("A map could not be encoded.");
    }
}
