using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A printed map's furniture: a tick wherever a round grid line meets its edge, and an arrow to grid north.</summary>
internal sealed class GridLayer(MapGrid grid) : DrawnLayer("", MapLevel.Markers)
{
    private const double LeastGapPixels = 130;
    private const int SamplesAnEdge = 16;
    private const float TickPixels = 9;
    private const float FigureSize = 9;
    private const float ArrowRadius = 21;
    private const string FigureColour = "#3D4853";

    private static readonly SKSize ScaleBarRoom = new(200, 32);

    /// <summary>Each tick's place, the way that its grid line runs into the map, and its figure.</summary>
    public IEnumerable<(SKPoint At, SKPoint Inwards, string Label)> Ticks(MapView view)
    {
        var centre = new Coordinate(view.CentreX, view.CentreY);
        (double East, double North) At(SKPoint point) => grid.At(view.ToGround(point.X, point.Y), centre);
        return Ticks(view, point => At(point).East, grid.EastLabel).Concat(Ticks(view, point => At(point).North, grid.NorthLabel));
    }

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        labels.TryTake(SKRect.Create(new SKPoint(labels.Frame.Left, labels.Frame.Bottom - ScaleBarRoom.Height), ScaleBarRoom));
        DrawNorthArrow(canvas, view, labels);
        using var pen = Pens.Stroke(Palette.Ink, 1.1);
        using var font = Lettering.Font(FigureSize);
        foreach (var (at, inwards, label) in Ticks(view))
        {
            var end = at + new SKPoint(TickPixels * inwards.X, TickPixels * inwards.Y);
            canvas.DrawLine(at, end, pen);

            // The top and left edges carry the figures, and the others only repeat their ticks.
            var size = new SKSize(font.MeasureText(label) + 2, FigureSize + 2);
            var corner = at.Y == 0 ? new SKPoint(end.X - size.Width / 2, TickPixels) : new SKPoint(TickPixels + 2, end.Y - size.Height / 2);
            var box = SKRect.Create(corner, size);
            if ((at.X == 0 || at.Y == 0) && labels.TryTake(box))
            {
                Lettering.Write(canvas, label, new SKPoint(box.Left + 1, box.Bottom - 2), font, FigureColour);
            }
        }
    }

    private static IEnumerable<(SKPoint, SKPoint, string)> Ticks(MapView view, Func<SKPoint, double> value, Func<double, string> label)
    {
        const float Reach = 10;
        var middle = new SKPoint((float)view.Width / 2, (float)view.Height / 2);
        var rightwards = (value(middle + new SKPoint(Reach, 0)) - value(middle)) / Reach;
        var downwards = (value(middle + new SKPoint(0, Reach)) - value(middle)) / Reach;
        var perPixel = double.Hypot(rightwards, downwards);
        if (!double.IsNormal(perPixel))
        {
            yield break;
        }

        var step = RoundNumbers.AtLeast(LeastGapPixels * perPixel);
        var alongLine = new SKPoint((float)(-downwards / perPixel), (float)(rightwards / perPixel));
        foreach (var (from, to, normal) in EdgePieces(view))
        {
            var first = value(from);
            var last = value(to);

            // A piece is shorter than the gap between lines, so at most one crosses it.
            var round = step * Math.Ceiling(Math.Min(first, last) / step);
            if (round < Math.Max(first, last))
            {
                var share = (float)((round - first) / (last - first));
                var sign = alongLine.X * normal.X + alongLine.Y * normal.Y < 0 ? -1 : 1;
                yield return (Between(from, to, share), new SKPoint(sign * alongLine.X, sign * alongLine.Y), label(round));
            }
        }
    }

    private static IEnumerable<(SKPoint From, SKPoint To, SKPoint Inwards)> EdgePieces(MapView view)
    {
        var frame = SKRect.Create((float)view.Width, (float)view.Height);
        (SKPoint From, SKPoint To, SKPoint Inwards)[] edges =
        [
            (new(0, 0), new(frame.Right, 0), new(0, 1)),
            (new(0, 0), new(0, frame.Bottom), new(1, 0)),
            (new(0, frame.Bottom), new(frame.Right, frame.Bottom), new(0, -1)),
            (new(frame.Right, 0), new(frame.Right, frame.Bottom), new(-1, 0)),
        ];
        return from edge in edges
               from piece in Enumerable.Range(0, SamplesAnEdge)
               select (
                   Between(edge.From, edge.To, (float)piece / SamplesAnEdge),
                   Between(edge.From, edge.To, (piece + 1f) / SamplesAnEdge),
                   edge.Inwards);
    }

    private static SKPoint Between(SKPoint from, SKPoint to, float share) =>
        new(float.Lerp(from.X, to.X, share), float.Lerp(from.Y, to.Y, share));

    private static void DrawNorthArrow(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        const float Inset = ArrowRadius + TickPixels + 2;
        var middle = new SKPoint((float)view.Width - Inset, (float)view.Height - Inset);
        labels.Reserve(middle, 2 * ArrowRadius);
        using var plate = Pens.Fill(Palette.White, 0.88);
        using var ink = Pens.Fill(Palette.Ink);
        using var font = Lettering.Font(10, bold: true);
        using var arrow = new SKPath();
        arrow.AddPoly([new(0, -6), new(6, 15), new(0, 10), new(-6, 15)]);
        canvas.Save();
        canvas.Translate(middle);
        canvas.DrawCircle(0, 0, ArrowRadius, plate);
        canvas.RotateRadians((float)view.TurnRad);
        canvas.DrawPath(arrow, ink);

        // The letter stays upright, or on its side it would read as a Z.
        canvas.Translate(0, -13);
        canvas.RotateRadians(-(float)view.TurnRad);
        canvas.DrawText("N", 0, 3.6f, SKTextAlign.Center, font, ink);
        canvas.Restore();
    }
}
