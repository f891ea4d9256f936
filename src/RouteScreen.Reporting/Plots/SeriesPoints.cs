namespace RouteScreen.Reporting.Plots;

/// <summary>The vertices of a series as it is drawn.</summary>
internal static class SeriesPoints
{
    private const int Buckets = 1200;

    public static IEnumerable<(double X, double Y)> Of(PlotSeries series) => series.Kind switch
    {
        SeriesKind.StepsAfter or SeriesKind.StepsBefore => Steps([.. Thinned(series.Points)], series.Kind == SeriesKind.StepsAfter),
        SeriesKind.Points => series.Points,
        _ => Thinned(series.Points),
    };

    /// <summary>The ends, the highest, the lowest and any break of each run of points, so that no peak is lost.</summary>
    private static IEnumerable<(double X, double Y)> Thinned(IReadOnlyList<(double X, double Y)> points) =>
        points.Count <= 3 * Buckets ? points
        : from run in Enumerable.Range(0, points.Count).Chunk(points.Count / Buckets)
          from index in new[] { run[0], run.MinBy(each => points[each].Y), run.MaxBy(each => points[each].Y), run[^1] }.Distinct().Order()
          select points[index];

    private static IEnumerable<(double X, double Y)> Steps((double X, double Y)[] points, bool after)
    {
        for (var index = 0; index < points.Length; index++)
        {
            if (index > 0)
            {
                yield return after ? (points[index].X, points[index - 1].Y) : (points[index - 1].X, points[index].Y);
            }

            yield return points[index];
        }
    }
}
