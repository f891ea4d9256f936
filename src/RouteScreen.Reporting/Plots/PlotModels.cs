using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace RouteScreen.Reporting.Plots;

/// <summary>Styles every plot once, for the window and the report alike. The title and caption are left to the page.</summary>
internal static class PlotModels
{
    private const int MostNames = 40;
    private const int MostSpans = 1500;
    private const int MostLegendEntries = 14;

    private static readonly OxyColor Ink = OxyColor.Parse("#3D4853");
    private static readonly OxyColor Rule = OxyColor.Parse("#B9C0C7");

    public static PlotModel Of(Plot plot)
    {
        var model = new PlotModel
        {
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            DefaultFont = "Inter",
            DefaultFontSize = 11,
            TextColor = Ink,
            PlotAreaBorderColor = Rule,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(4, 4, 14, 4),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 16,
            LegendMargin = 2,
            LegendPadding = 3,
            LegendLineSpacing = 3,
        });
        var points = plot.Series.SelectMany(series => series.Points);
        var padded = plot.Series.Any(series => series.Kind == SeriesKind.Points) && plot.Series.All(series => series.Points.Count < 50);
        model.Axes.Add(AxisOf(plot.X, AxisPosition.Bottom,
            points.Select(point => point.X).Concat(plot.XLines.Select(line => line.At)), padded));
        model.Axes.Add(plot.Bands.Count > 0 ? BandAxis(plot.Bands)
            : AxisOf(plot.Y, AxisPosition.Left, points.Select(point => point.Y).Concat(plot.YLines.Select(line => line.At)), padded: true));
        foreach (var series in plot.Series)
        {
            Add(model, plot, series);
        }

        AddSpans(model, plot);
        var names = plot.Series.SelectMany(series =>
            series.Points.Zip(series.PointLabels, (point, name) => (At: Place(plot, point), Text: Plain(name) ?? "")));
        model.Annotations.Add(
            new NamesAnnotation([.. names.Where(name => name.At.IsDefined() && name.Text.Length > 0).Take(MostNames)]));
        foreach (var (at, symbol) in plot.YLines.Where(line => Fits(plot.Y, line.At)))
        {
            model.Annotations.Add(new GuideAnnotation(at / plot.Y.Unit, upright: false, ColourOf(symbol, 1), Plain(symbol.Label)));
        }

        foreach (var (at, symbol) in plot.XLines.Where(line => Fits(plot.X, line.At)))
        {
            model.Annotations.Add(new GuideAnnotation(at / plot.X.Unit, upright: true, ColourOf(symbol, 1), Plain(symbol.Label)));
        }

        foreach (var series in model.Series.Where(series => series.Title is not null).Skip(MostLegendEntries))
        {
            series.RenderInLegend = false;
        }

        return model;
    }

    /// <summary>OxyPlot reads ^{ and _{ as markup, and SVG cannot hold control characters.</summary>
    private static string? Plain(string? text) => string.IsNullOrEmpty(text) ? null
        : string.Concat(text.EnumerateRunes().Take(70)
            .Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()))
            .Replace("^{", "^ {", StringComparison.Ordinal).Replace("_{", "_ {", StringComparison.Ordinal);

    private static bool Fits(PlotAxis axis, double value) => double.IsFinite(value) && (!axis.Log || value > 0);

    private static DataPoint Place(Plot plot, (double X, double Y) point) =>
        Fits(plot.X, point.X) && Fits(plot.Y, point.Y) ? new DataPoint(point.X / plot.X.Unit, point.Y / plot.Y.Unit) : DataPoint.Undefined;

    private static OxyColor ColourOf(Symbol symbol, double opacity) =>
        OxyColor.FromAColor((byte)(255 * Math.Clamp(opacity, 0, 1)), OxyColor.Parse(symbol.Colour));

    private static Axis AxisOf(PlotAxis about, AxisPosition position, IEnumerable<double> values, bool padded)
    {
        var shown = values.Where(value => Fits(about, value)).DefaultIfEmpty(1).ToArray();
        var (low, high) = (shown.Min() / about.Unit, shown.Max() / about.Unit);
        var pad = !padded ? 0 : high > low ? 0.08 * (high - low) : 0.08 * Math.Abs(high);
        (low, high) = about.Log
            ? (Math.Pow(10, Math.Floor(Math.Log10(low))), Math.Pow(10, Math.Ceiling(Math.Log10(high * (padded ? 1.05 : 1)))))
            : (low >= 0 ? Math.Max(0, low - pad) : low - pad, high + pad);
        (low, high) = (about.Min is { } min && Fits(about, min) ? min / about.Unit : low, about.Max / about.Unit ?? high);
        var axis = about.Log ? new DecadeAxis() : (Axis)new LinearAxis();
        (axis.Minimum, axis.Maximum) = (low, high > low ? high : about.Log ? 10 * low : low + 1);
        (axis.Position, axis.Title) = (position, Plain(about.Title));
        var scientific = about.Log ? low < 0.00099 || high > 1e7 : Math.Max(Math.Abs(low), Math.Abs(high)) is < 0.005 or > 1e8;
        axis.LabelFormatter = value =>
            Math.Abs(value) < 1e-200 ? "0" : scientific ? Invariant($"{value:0.##e0}") : Invariant($"{value:#,0.#####}");
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor) = (LineStyle.Solid, OxyColor.Parse("#E8EBEE"), Rule);
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (4, about.Log ? 2 : 0, 8, false);
        axis.IntervalLength = position == AxisPosition.Left ? 30 : 64;
        return axis;
    }

    private static CategoryAxis BandAxis(IReadOnlyList<PlotBand> bands) => new()
    {
        Position = AxisPosition.Left,
        ItemsSource = bands.Select(band => Plain(band.Title) ?? "").ToList(),
        Minimum = -0.5,
        Maximum = bands.Count - 0.5,
        StartPosition = 1,
        EndPosition = 0,
        MajorTickSize = 0,
    };

    private static void Add(PlotModel model, Plot plot, PlotSeries series)
    {
        var (symbol, colour) = (series.Symbol, ColourOf(series.Symbol, series.Symbol.Opacity));
        var line = series.Kind == SeriesKind.Area && !plot.Y.Log
            ? new AreaSeries { Fill = ColourOf(symbol, Math.Min(symbol.Fill, 0.25)), Color2 = OxyColors.Transparent }
            : new LineSeries();
        (line.Title, line.Color, line.StrokeThickness) = (Plain(symbol.Label), colour, symbol.Width);
        line.LineStyle = series.Kind == SeriesKind.Points ? LineStyle.None : symbol.Dashed ? LineStyle.Dash : LineStyle.Solid;
        line.MinimumSegmentLength = 0.5;
        if (series.Kind == SeriesKind.Points)
        {
            (line.MarkerType, line.MarkerSize) = (Enum.Parse<MarkerType>(symbol.Marker.ToString()), symbol.Size / 2);
            (line.MarkerFill, line.MarkerStroke) = (colour, OxyColors.White);
        }

        line.Points.AddRange(SeriesPoints.Of(series).Select(point => Place(plot, point)));
        model.Series.Add(line);
    }

    private static void AddSpans(PlotModel model, Plot plot)
    {
        double Opacity(PlotSpan span) => plot.Bands.Count > 0 ? Math.Max(span.Symbol.Fill, 0.75) : Math.Min(span.Symbol.Fill, 0.16);
        foreach (var span in plot.Spans.Take(MostSpans))
        {
            model.Annotations.Add(new SpanAnnotation(span.From / plot.X.Unit, span.To / plot.X.Unit, null,
                ColourOf(span.Symbol, Math.Min(span.Symbol.Fill, 0.16)), null));
        }

        foreach (var (row, band) in plot.Bands.Index())
        {
            foreach (var span in band.Spans)
            {
                model.Annotations.Add(new SpanAnnotation(span.From / plot.X.Unit, span.To / plot.X.Unit, row,
                    ColourOf(span.Symbol, Opacity(span)), Plain(span.Text)));
            }
        }

        // Annotations have no place in the legend, so an empty series stands for each kind.
        foreach (var span in plot.Spans.Concat(plot.Bands.SelectMany(band => band.Spans)).DistinctBy(span => span.Symbol.Label))
        {
            var colour = ColourOf(span.Symbol, Math.Max(Opacity(span), 0.22));
            model.Series.Add(new LineSeries { Title = Plain(span.Symbol.Label), Color = colour, StrokeThickness = 10 });
        }
    }
}
