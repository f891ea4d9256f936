using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Draws a <see cref="Symbol"/>, on the map and in its legend alike.</summary>
internal static class Pens
{
    public static SKPaint Fill(string colour, double opacity = 1) =>
        new() { Color = SKColor.Parse(colour).WithAlpha((byte)Math.Round(255 * Math.Clamp(opacity, 0, 1))), IsAntialias = true };

    public static SKPaint Stroke(string colour, double width, double opacity = 1)
    {
        var paint = Fill(colour, opacity);
        (paint.Style, paint.StrokeWidth) = (SKPaintStyle.Stroke, (float)width);
        (paint.StrokeJoin, paint.StrokeCap) = (SKStrokeJoin.Round, SKStrokeCap.Round);
        return paint;
    }

    public static void Area(SKCanvas canvas, SKPath path, Symbol symbol)
    {
        if (symbol.Fill > 0)
        {
            using var fill = Fill(symbol.Colour, symbol.Fill);
            canvas.DrawPath(path, fill);
        }

        Line(canvas, path, symbol.Casing is { } edge ? symbol with { Colour = edge } : symbol);
    }

    public static void Casing(SKCanvas canvas, SKPath path, Symbol symbol)
    {
        if (symbol.Casing is { } colour)
        {
            using var pen = Stroke(colour, symbol.Width + 2, symbol.Opacity);
            canvas.DrawPath(path, pen);
        }
    }

    public static void Line(SKCanvas canvas, SKPath path, Symbol symbol)
    {
        if (symbol.Width <= 0)
        {
            return;
        }

        using var pen = Stroke(symbol.Colour, symbol.Width, symbol.Opacity);
        var dash = (float)Math.Max(symbol.Width, 1.5);
        using var dashes = symbol.Dashed ? SKPathEffect.CreateDash([3 * dash, 2 * dash], 0) : null;
        (pen.PathEffect, pen.StrokeCap) = (dashes, symbol.Dashed ? SKStrokeCap.Butt : SKStrokeCap.Round);
        canvas.DrawPath(path, pen);
    }

    public static void Mark(SKCanvas canvas, SKPoint at, Symbol symbol)
    {
        var r = (float)symbol.Size / 2;
        using var path = new SKPath();
        switch (symbol.Marker)
        {
            case Marker.Square:
                path.AddRect(new SKRect(-0.9f * r, -0.9f * r, 0.9f * r, 0.9f * r));
                break;
            case Marker.Diamond:
                path.AddPoly([new(0, -1.2f * r), new(1.2f * r, 0), new(0, 1.2f * r), new(-1.2f * r, 0)]);
                break;
            case Marker.Triangle:
                path.AddPoly([new(0, -1.25f * r), new(1.2f * r, 0.85f * r), new(-1.2f * r, 0.85f * r)]);
                break;
            default:
                path.AddCircle(0, 0, r);
                break;
        }

        path.Offset(at);
        using var edge = Stroke(symbol.Casing ?? Palette.White, symbol.Size > 6 ? 2.5 : 1.5);
        using var fill = Fill(symbol.Colour, symbol.Opacity);
        canvas.DrawPath(path, edge);
        canvas.DrawPath(path, fill);
    }
}
