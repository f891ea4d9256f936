using RouteScreen.Analysis.Qra;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Reporting;

internal sealed class QraPlots(Criterion criterion, DisplayUnits units)
{
    private const int MostCurves = 6;

    public IEnumerable<Plot> Of(AssessedStretch[] stretches)
    {
        if (stretches is [var only])
        {
            yield return Fn(only);
        }
        else if (stretches.Length > 1)
        {
            var worst = stretches.OrderByDescending(stretch => stretch.Figures.CriterionRatio ?? stretch.Figures.Ev).Take(MostCurves);
            yield return Frame(
                stretches.Length > MostCurves ? Invariant($"FN curves: the worst {MostCurves} stretches") : "FN curves",
                [.. worst.Select((stretch, index) => Curve(stretch.Figures, new Symbol(stretch.Place, Palette.Series(index))))]);
        }

        foreach (var route in stretches.Where(stretch => stretch.Figures.Windows.Count > 1).GroupBy(stretch => stretch.Route))
        {
            var mitigated = Along(route.Select(stretch => stretch.Figures.Mitigation is [var best, ..] ? best.Windows : []));
            var chainage = PlotAxis.Chainage(route.First().Result.Drawn().LineOf(route.Key).LengthM, units);
            yield return new Plot($"Ratio to the criterion: {route.Key}", chainage, new PlotAxis("FN ratio") { Min = 0 })
            {
                Route = route.Key,
                Caption = "Each point is the highest ratio of F to the criterion, for the case length centred there.",
                Series =
                [
                    new(new Symbol("As designed", Palette.Blue) { Width = 1.8 }, Along(route.Select(stretch => stretch.Figures.Windows))),
                    .. mitigated.Count > 0
                        ? [new(new Symbol("With the best mitigation", Palette.Green), mitigated)]
                        : Array.Empty<PlotSeries>(),
                ],
                YLines = [(1, new Symbol("Criterion", Palette.Of(Tone.Bad)))],
            };
        }
    }

    public Plot Fn(AssessedStretch stretch)
    {
        List<PlotSeries> series = [Curve(stretch.Figures, new Symbol("As designed", Palette.Blue) { Width = 2.2 })];
        if (stretch.Figures.Mitigation is [{ Fn.Count: > 0 } best, ..])
        {
            series.Add(Steps(best.Fn, new Symbol(
                $"With {best.Measures.Replace("+", ", ", StringComparison.Ordinal).Replace('_', ' ')}", Palette.Green)
            { Width = 2 }));
        }

        return Frame($"FN curve: {stretch.Place}", series);
    }

    private static List<(double X, double Y)> Along(IEnumerable<IReadOnlyList<FnWindow>> stretches) =>
        [.. stretches.Where(windows => windows.Count > 0)
            .SelectMany(windows => windows.Select(window => (window.At.MiddleM, window.Ratio)).Append((double.NaN, double.NaN)))];

    private static PlotSeries Curve(StretchQra figures, Symbol symbol) => figures.FnBound.Count == 0 ? Steps(figures.Fn, symbol)
        : new(symbol with { Label = $"{symbol.Label}: the bound EV/N" }, [.. figures.FnBound.Select(point => (point.N, point.F))]);

    /// <summary>From N = 1, and down out of sight after the largest accident.</summary>
    private static PlotSeries Steps(IReadOnlyList<FnPoint> curve, Symbol symbol) => new(
        symbol,
        curve.Count == 0 ? [] : [(1, curve[0].F), .. curve.Select(point => (point.N, point.F)), (curve[^1].N, 1e-30)],
        SeriesKind.StepsBefore);

    private Plot Frame(string title, List<PlotSeries> curves)
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        var mostN = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1000, points.Select(point => 1.05 * point.X).DefaultIfEmpty().Max()))));
        double[] corners = [criterion.LeastN, mostN, .. criterion.Points.Select(point => point.N), criterion.CutOff?.N * 1.000001 ?? mostN];
        (double X, double Y)[] line =
            [.. corners.Where(n => n >= criterion.LeastN && n <= mostN).Distinct().Order().Select(n => (n, criterion.Limit(n)))];
        var highest = points.Select(point => point.Y).DefaultIfEmpty(1e-9).Max();
        var top = Math.Pow(10, Math.Ceiling(Math.Log10(2 * Math.Max(highest, criterion.Limit(criterion.LeastN)))));
        var bottom = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1e-14, Math.Min(criterion.Limit(mostN) / 10, highest / 1000)))));
        return new Plot(
            title,
            new PlotAxis(criterion.Counts == HarmLevel.Death ? "Deaths, N" : "Casualties, N") { Log = true, Min = 1, Max = mostN },
            new PlotAxis("Frequency of N or more, per year") { Log = true, Min = bottom, Max = top })
        {
            Caption = $"For the worst {units.Distance.Text(criterion.CaseM)} of pipe."
                + (criterion.Unconfirmed is null ? "" : " The criterion is unconfirmed."),
            Series = [new(new Symbol(criterion.Title, Palette.Of(Tone.Bad)) { Dashed = true, Width = 1.8 }, line), .. curves],
        };
    }
}
