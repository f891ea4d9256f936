using Avalonia;
using Avalonia.Media;
using Avalonia.Media.Immutable;
using OxyPlot;

namespace RouteScreen.Viewer.Controls;

/// <summary>Lets OxyPlot draw with Avalonia, and so in the window's own typeface.</summary>
internal sealed class PlotCanvas(DrawingContext context) : ClippingRenderContext
{
    private DrawingContext.PushedState? _clip;

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        Draw(points, OxyColors.Undefined, PenOf(stroke, thickness, dashArray), closed: false);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
            double[] dashArray, LineJoin lineJoin) =>
        Draw(points, fill, PenOf(stroke, thickness, dashArray), closed: true);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        var shaped = Shaped(text ?? "", fontSize, BrushOf(fill));
        var turn = Matrix.CreateRotation(double.DegreesToRadians(rotate)) * Matrix.CreateTranslation(p.X, p.Y);
        using var turned = context.PushTransform(turn);
        context.DrawText(shaped, new Point(-shaped.Width * ((int)halign + 1) / 2, -shaped.Height * ((int)valign + 1) / 2));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        !string.IsNullOrEmpty(text) && Shaped(text, fontSize, null) is var shaped
            ? new OxySize(shaped.Width, shaped.Height)
            : OxySize.Empty;

    protected override void SetClip(OxyRect clippingRectangle) =>
        _clip = context.PushClip(
            new Rect(clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height));

    protected override void ResetClip()
    {
        _clip?.Dispose();
        _clip = null;
    }

    private static FormattedText Shaped(string text, double size, IBrush? brush) =>
        new(text, System.Globalization.CultureInfo.InvariantCulture, FlowDirection.LeftToRight, Typeface.Default, size, brush);

    private static ImmutableSolidColorBrush? BrushOf(OxyColor colour) =>
        colour.IsVisible() ? new(Color.FromArgb(colour.A, colour.R, colour.G, colour.B)) : null;

    private static ImmutablePen? PenOf(OxyColor colour, double thickness, double[]? dashes) => BrushOf(colour) is { } brush && thickness > 0
        ? new ImmutablePen(brush, thickness, dashes is null ? null : new ImmutableDashStyle(dashes, 0), lineJoin: PenLineJoin.Round)
        : null;

    private void Draw(IList<ScreenPoint> points, OxyColor fill, ImmutablePen? pen, bool closed)
    {
        if (points.Count < 2)
        {
            return;
        }

        var geometry = new StreamGeometry();
        using (var path = geometry.Open())
        {
            path.BeginFigure(new Point(points[0].X, points[0].Y), closed);
            foreach (var point in points.Skip(1))
            {
                path.LineTo(new Point(point.X, point.Y));
            }

            path.EndFigure(closed);
        }

        context.DrawGeometry(BrushOf(fill), pen, geometry);
    }
}
