using RouteScreen.Geometry.Routes;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Ticks across a route at round chainages, each with its figure where there is room.</summary>
internal sealed class ChainageLayer(Centreline line, DisplayUnits units) : DrawnLayer("", MapLevel.Markers)
{
    private const double LeastGapPixels = 80;
    private const float TickPixels = 12;
    private const float FigureSize = 10;
    private const float Padding = 3;

    /// <summary>The chainages that a view marks.</summary>
    public IEnumerable<double> MarksM(MapView view)
    {
        var stepM = units.Length.Size * RoundNumbers.AtLeast(LeastGapPixels * view.MetresPerPixel / units.Length.Size);
        return Enumerable.Range(0, (int)(line.LengthM / stepM) + 1).Select(step => step * stepM);
    }

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        using var edge = Pens.Stroke(Palette.White, 3.2);
        using var pen = Pens.Stroke(Palette.Ink, 1.3);
        foreach (var chainageM in MarksM(view))
        {
            var at = Place(view, chainageM);
            if (!labels.Frame.Contains(at))
            {
                continue;
            }

            var along = Place(view, chainageM + view.MetresPerPixel) - Place(view, chainageM - view.MetresPerPixel);
            var across = along.Length > 0 ? SKPoint.Normalize(new SKPoint(-along.Y, along.X)) : new SKPoint(0, 1);
            var tick = new SKPoint(TickPixels * across.X, TickPixels * across.Y);
            canvas.DrawLine(at - tick, at + tick, edge);
            canvas.DrawLine(at - tick, at + tick, pen);
            var text = Invariant($"{(units.IsUs ? "MP" : "km")} {chainageM / units.Length.Size:#,0.###}");
            if (!TryWrite(canvas, labels, text, at + tick, across))
            {
                TryWrite(canvas, labels, text, at - tick, new SKPoint(-across.X, -across.Y));
            }
        }
    }

    private static bool TryWrite(SKCanvas canvas, LabelSheet labels, string text, SKPoint tickEnd, SKPoint outwards)
    {
        using var font = Lettering.Font(FigureSize, bold: true);
        var half = new SKSize(font.MeasureText(text) / 2 + Padding, FigureSize / 2 + Padding);
        var middle = tickEnd + new SKPoint(outwards.X * half.Width, outwards.Y * half.Height);
        var box = SKRect.Inflate(SKRect.Create(middle, SKSize.Empty), half.Width, half.Height);
        if (!labels.TryTake(box))
        {
            return false;
        }

        using var plate = Pens.Fill(Palette.Ink, 0.85);
        using var ink = Pens.Fill(Palette.White);
        canvas.DrawRoundRect(box, Padding, Padding, plate);
        canvas.DrawText(text, box.Left + Padding, box.Bottom - Padding - 1.3f, SKTextAlign.Left, font, ink);
        return true;
    }

    private SKPoint Place(MapView view, double chainageM)
    {
        var (x, y) = line.PointAt(Math.Clamp(chainageM, 0, line.LengthM));
        return view.ToScreen(x, y);
    }
}
