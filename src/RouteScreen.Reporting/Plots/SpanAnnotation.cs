using OxyPlot;
using OxyPlot.Annotations;

namespace RouteScreen.Reporting.Plots;

/// <summary>A range of X, across the plot or in one row of an alignment sheet. However short, it is a pixel wide.</summary>
internal sealed class SpanAnnotation : Annotation
{
    private readonly (double From, double To, int? Row, OxyColor Fill, string? Text) _span;

    public SpanAnnotation(double from, double to, int? row, OxyColor fill, string? text)
    {
        _span = (from, to, row, fill, text);
        Layer = AnnotationLayer.BelowSeries;
    }

    public override void Render(IRenderContext rc)
    {
        if (XAxis is null || YAxis is null)
        {
            return;
        }

        var (area, (from, to, row, fill, text)) = (PlotModel.PlotArea, _span);
        var (left, right) = (Math.Max(XAxis.Transform(from), area.Left), Math.Min(XAxis.Transform(to), area.Right));
        if (right < left)
        {
            return;
        }

        var (top, bottom) = row is { } band ? (YAxis.Transform(band - 0.4), YAxis.Transform(band + 0.4)) : (area.Top, area.Bottom);
        var box = new OxyRect(left, top, Math.Max(right - left, 1), bottom - top);
        rc.DrawRectangle(box, fill, OxyColors.Undefined, 0, EdgeRenderingMode.PreferGeometricAccuracy);
        if (text is not null && rc.MeasureText(text, ActualFont, 10).Width + 4 < box.Width)
        {
            var dark = 0.3 * fill.R + 0.59 * fill.G + 0.11 * fill.B < 110;
            rc.DrawText(box.Center, text, dark ? OxyColors.White : OxyColor.Parse(Palette.Ink), ActualFont, 10, FontWeights.Normal, 0,
                HorizontalAlignment.Center, VerticalAlignment.Middle);
        }
    }
}
