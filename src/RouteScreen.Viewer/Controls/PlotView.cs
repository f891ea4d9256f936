using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Media;
using OxyPlot;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Plots;

namespace RouteScreen.Viewer.Controls;

/// <summary>A plot with a cursor. Along a route, the wheel zooms the chainage.</summary>
internal sealed class PlotView : Panel
{
    private readonly PlotModel _model;
    private readonly Drawing _figure;
    private readonly Drawing _cursor;

    public PlotView(Plot plot)
    {
        (Plot, _model, Background, ClipToBounds) = (plot, PlotModels.Of(plot), Brushes.White, true);
        ((IPlotModel)_model).Update(true);
        (_model.Axes[0].AbsoluteMinimum, _model.Axes[0].AbsoluteMaximum) = (_model.Axes[0].Minimum, _model.Axes[0].Maximum);
        Children.Add(_figure = new Drawing(DrawFigure));
        Children.Add(_cursor = new Drawing(DrawCursor));
    }

    /// <summary>The pointer has moved to a value of X, or left.</summary>
    public event Action<double?>? Hovered;

    public event Action<double>? Clicked;

    public Plot Plot { get; }

    /// <summary>In the plot's own X: metres, for chainage.</summary>
    public double? CursorAt
    {
        get;
        set
        {
            field = value;
            _cursor.InvalidateVisual();
        }
    }

    /// <summary>What the plot reads at the cursor.</summary>
    public string Reading => CursorAt is not { } x ? ""
        : string.Join("   ", Readings(x).Take(6).Prepend(Invariant($"{Plot.X.Title}: {x / Plot.X.Unit:#,0.##}")));

    protected override void OnPointerMoved(PointerEventArgs e) => Hovered?.Invoke(CursorAt = ValueAt(e));

    protected override void OnPointerExited(PointerEventArgs e) => Hovered?.Invoke(CursorAt = null);

    protected override void OnPointerPressed(PointerPressedEventArgs e)
    {
        if (ValueAt(e) is { } x)
        {
            Clicked?.Invoke(x);
        }
    }

    protected override void OnPointerWheelChanged(PointerWheelEventArgs e)
    {
        if (Plot.Route is not null && ValueAt(e) is { } x)
        {
            _model.Axes[0].ZoomAt(Math.Pow(1.3, e.Delta.Y), x / Plot.X.Unit);
            _figure.InvalidateVisual();
            e.Handled = true;
        }
    }

    private double? ValueAt(PointerEventArgs e) =>
        e.GetPosition(this).X is var left && left >= _model.PlotArea.Left && left <= _model.PlotArea.Right
        ? _model.Axes[0].InverseTransform(left) * Plot.X.Unit
        : null;

    private IEnumerable<string> Readings(double x) =>
    [
        .. from series in Plot.Series
           where series.Kind is SeriesKind.Line or SeriesKind.Area && series.Points.Count > 0 && Plot.Route is not null
           let y = series.Points.MinBy(point => Math.Abs(point.X - x)).Y / Plot.Y.Unit
           where double.IsFinite(y)
           select $"{series.Symbol.Label}: {(Math.Abs(y) < 0.01 ? Figures.Risk(y) : Invariant($"{y:#,0.##}"))}",
        .. from band in Plot.Bands
           from span in band.Spans.Where(span => span.From <= x && x <= span.To).Take(1)
           select $"{band.Title}: {span.Text ?? span.Symbol.Label}",
    ];

    private void DrawFigure(DrawingContext context)
    {
        if (Bounds.Width > 120 && Bounds.Height > 60)
        {
            ((IPlotModel)_model).Render(new PlotCanvas(context), new OxyRect(0, 0, Bounds.Width, Bounds.Height));

            // Only now is it known where the cursor falls.
            Avalonia.Threading.Dispatcher.UIThread.Post(_cursor.InvalidateVisual);
        }
    }

    private void DrawCursor(DrawingContext context)
    {
        var area = _model.PlotArea;
        if (Plot.Route is not null && CursorAt is { } x && _model.Axes[0].Transform(x / Plot.X.Unit) is var left && left >= area.Left
            && left <= area.Right)
        {
            context.DrawLine(new Pen(Ui.Brush(Palette.Ink), 1.2), new Point(left, area.Top), new Point(left, area.Bottom));
        }
    }

    /// <summary>The figure and the cursor are drawn apart, so that moving one does not lay out the other.</summary>
    private sealed class Drawing(Action<DrawingContext> draw) : Control
    {
        public override void Render(DrawingContext context) => draw(context);
    }
}
