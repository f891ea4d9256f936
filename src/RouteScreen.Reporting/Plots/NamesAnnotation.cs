using OxyPlot;
using OxyPlot.Annotations;

namespace RouteScreen.Reporting.Plots;

/// <summary>The names of a plot's points, each at the first corner where it touches no other.</summary>
internal sealed class NamesAnnotation(IReadOnlyList<(DataPoint At, string Name)> names) : Annotation
{
    public override void Render(IRenderContext rc)
    {
        List<OxyRect> taken = [];
        foreach (var (point, name) in names)
        {
            var (at, size) = (XAxis?.Transform(point.X, point.Y, YAxis) ?? ScreenPoint.Undefined, rc.MeasureText(name, ActualFont, 11));
            OxyRect[] corners =
            [
                .. from top in new[] { at.Y - 2 - size.Height, at.Y + 2, at.Y - 2 - 2 * size.Height }
                   from left in new[] { at.X + 5, at.X - 5 - size.Width }
                   where left + size.Width <= PlotModel.PlotArea.Right && top >= PlotModel.PlotArea.Top
                   select new OxyRect(left, top, size.Width, size.Height),
            ];
            if (corners.Length > 0)
            {
                taken.Add(corners.FirstOrDefault(box => !taken.Exists(other => other.Intersect(box) is { Width: > 0, Height: > 0 }),
                    corners[0]));
                rc.DrawText(taken[^1].Center, name, PlotModel.TextColor, ActualFont, 11, FontWeights.Normal, 0, HorizontalAlignment.Center,
                    VerticalAlignment.Middle);
            }
        }
    }
}
