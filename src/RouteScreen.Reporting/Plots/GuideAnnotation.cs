using OxyPlot;
using OxyPlot.Annotations;

namespace RouteScreen.Reporting.Plots;

/// <summary>A dashed line across the plot, with its label clear of it.</summary>
internal sealed class GuideAnnotation(double at, bool upright, OxyColor colour, string? text) : Annotation
{
    public override void Render(IRenderContext rc)
    {
        var (area, place) = (PlotModel.PlotArea, (upright ? XAxis : YAxis)?.Transform(at) ?? double.NaN);
        if (!(place >= (upright ? area.Left : area.Top) - 0.5 && place <= (upright ? area.Right : area.Bottom) + 0.5))
        {
            return;
        }

        ScreenPoint[] ends = upright ? [new(place, area.Top), new(place, area.Bottom)] : [new(area.Left, place), new(area.Right, place)];
        rc.DrawLine(ends, colour, 1.2, EdgeRenderingMode.PreferGeometricAccuracy, [4, 3]);
        if (text is not null)
        {
            var (middle, clear) = (upright ? place + (place - area.Left < 18 ? 9 : -9) : place + (place - area.Top < 18 ? 9 : -9), 4);
            var anchor = upright ? new ScreenPoint(middle, area.Top + clear) : new ScreenPoint(area.Right - clear, middle);
            rc.DrawText(anchor, text, colour, ActualFont, 11, FontWeights.Normal, upright ? -90 : 0, HorizontalAlignment.Right,
                VerticalAlignment.Middle);
        }
    }
}
