using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Reporting;

/// <summary>The transect, the curves of the routeing paper's Figures 4 and 5, and each route's profiles.</summary>
internal static class ScreeningPlots
{
    private const int Samples = 240;

    public static IEnumerable<Plot> Of(PreparedStudy study, ScreeningResult result, IReadOnlyList<JudgedRoute> ranked)
    {
        var (model, settings) = (study.Risk.Base, study.Settings.Screening);
        if (model.Resident.Peak > 0)
        {
            var farM = Math.Min(model.Resident.ReachM,
                1.6 * Math.Max(result.Transect.NoticeM, model.Resident.DistanceTo(0.03 * model.Resident.Peak)));
            yield return Transect(model);
            yield return EvBySeparation(model.Resident, settings, result.SeparationM, farM);
            yield return AllowableDensity(model.Resident, settings, farM);
        }

        // One scale for all, so that routes compare at a glance.
        var highest = Math.Max(settings.Threshold, ranked.Max(route => route.Figures.WorstKmCombined.Ev));
        foreach (var route in ranked.Select(route => route.Figures))
        {
            yield return Rolling(route, settings.Threshold, highest <= 4 * settings.Threshold ? 1.18 * highest : null);
            if (route.Profile.Any(level => level.ElevationM is not null))
            {
                yield return Ground(route);
            }
        }
    }

    private static IReadOnlyList<(double X, double Y)> Sampled(double farM, Func<double, double> curve) =>
        Later.List(() => Enumerable.Range(0, Samples + 1).Select(step => farM * step / Samples).Select(metres => (metres, curve(metres))));

    private static Plot Transect(RiskModel model) => new(
        "Risk transect",
        new PlotAxis("Distance from the pipe (m)") { Min = 0 },
        new PlotAxis("Individual risk per year") { Log = true, Min = Math.Pow(10, Math.Floor(Math.Log10(model.Resident.Peak)) - 4) })
    {
        Caption = "The risk to one person beside a long straight length of the study's pipe.",
        Series =
        [
            .. from each in Enum.GetValues<Exposure>().Index()
               let curve = model[each.Item]
               where curve is not null
               let symbol = new Symbol(each.Item.ToString(), Palette.Series(each.Index))
               {
                   Width = each.Item == Exposure.Resident ? 2.4 : 1.5,
                   Dashed = each.Item != Exposure.Resident,
               }
               select new PlotSeries(symbol, Sampled(model.ReachM, curve.At)),
        ],
    };

    private static Plot EvBySeparation(RiskCurve curve, ScreeningSettings settings, SeparationDistances separation, double farM)
    {
        double[] densities = [settings.Type1.PeoplePerHa, settings.Type2.PeoplePerHa, settings.Type3.PeoplePerHa];
        double Ev(double perHa, double metres) => curve.UniformEv((settings.BothSides ? 2 : 1) * perHa, metres, settings.WindowM);
        (double X, double Y)[] crossings =
            [.. Enumerable.Range(1, 3).Select(separation.For).Where(metres => metres > 0).Select(metres => (metres, settings.Allowance))];
        var lowest = Math.Pow(10, Math.Floor(Math.Log10(Math.Min(settings.Allowance, Ev(densities[0], 0)))) - 1);
        return new Plot("EV against separation", new PlotAxis("Separation (m)") { Min = 0 },
            new PlotAxis("EV per year") { Log = true, Min = lowest })
        {
            Caption = $"For even housing on {(settings.BothSides ? "both sides" : "one side")} "
                + $"of {Figures.Metres(settings.WindowM)} of pipe. Each type's separation distance is where its curve meets the allowance.",
            Series =
            [
                .. densities.Select((perHa, index) => new PlotSeries(
                    new Symbol(Invariant($"Type {index + 1}, {perHa:0.#}/ha"), Palette.Series(index)) { Width = 1.4 + 0.6 * index },
                    Sampled(farM, metres => Ev(perHa, metres)))),
                new PlotSeries(new Symbol("", Palette.Ink) { Size = 7 }, crossings,
                    SeriesKind.Points) { PointLabels = [.. crossings.Select(point => Figures.Metres(point.X))] },
            ],
            YLines = [(settings.Allowance, new Symbol("Allowance", Palette.Ink)),
                (settings.Threshold, new Symbol("Threshold", Palette.Of(Tone.Bad)))],
        };
    }

    private static Plot AllowableDensity(RiskCurve curve, ScreeningSettings settings, double farM)
    {
        double Density(double ev, double metres) => ev / curve.UniformEv(settings.BothSides ? 2 : 1, metres, settings.WindowM);
        var most = Math.Pow(10, Math.Ceiling(Math.Log10(Density(settings.Threshold, 0))) + 1);
        return new Plot("Allowable density against separation", new PlotAxis("Separation (m)") { Min = 0 },
            new PlotAxis("People per hectare") { Log = true, Max = most })
        {
            Caption = "The density of even housing, beyond each separation, that gives the threshold or the allowance.",
            Series =
            [
                new(new Symbol($"Threshold, {Figures.Risk(settings.Threshold)}", Palette.Vermilion) { Width = 2 },
                    Sampled(farM, metres => Density(settings.Threshold, metres))),
                new(new Symbol($"Allowance, {Figures.Risk(settings.Allowance)}", Palette.Blue) { Width = 2, Dashed = true },
                    Sampled(farM, metres => Density(settings.Allowance, metres))),
            ],
        };
    }

    private static Plot Rolling(RouteScreening route, double threshold, double? top)
    {
        // A route shorter than the window has one figure, which holds from end to end.
        IReadOnlyList<(double X, double Y)> Along(Func<RollingPoint, double> ev) => Later.List(() => route.Rolling is [var only]
            ? [(0, ev(only)), (route.LengthM, ev(only))]
            : route.Rolling.Select(window => ((window.FromM + window.ToM) / 2, ev(window))));
        PlotSeries[] series =
        [
            new(new Symbol("With sites and roads", Palette.Orange), Along(window => window.CombinedEv)),
            new(new Symbol("Residents", Palette.Blue) { Width = 1.8 }, Along(window => window.Ev), SeriesKind.Area),
        ];

        // A peak far over the threshold would flatten everything else.
        var log = route.WorstKmCombined.Ev > 10 * threshold;
        return new Plot($"Rolling EV: {route.Name}", PlotAxis.Chainage(route.LengthM),
            new PlotAxis("EV per year") { Log = log, Min = log ? threshold / 100 : 0, Max = top })
        {
            Route = route.Name,
            Series = route.Rolling.Any(window => window.CombinedEv > window.Ev) ? series : series[1..],
            YLines = [(threshold, new Symbol("Threshold", Palette.Of(Tone.Bad)))],
            Spans =
                [.. route.ByAction().Select(part => new PlotSpan(part.FromM, part.ToM, new Symbol(part.Action.Words(), part.Action.Colour())))],
        };
    }

    private static Plot Ground(RouteScreening route) =>
        new($"Ground level: {route.Name}", PlotAxis.Chainage(route.LengthM), new PlotAxis("Level (m)"))
        {
            Route = route.Name,
            Series = [new(new Symbol("Ground over the pipe", "#7A6A45"),
            Later.List(() => route.Profile.Select(level => (level.ChainageM, level.ElevationM ?? double.NaN))))],
            Spans =
        [
            .. from found in route.ExceptionalCases
               where found.Kind == ExceptionalKind.Downhill
               select new PlotSpan(found.FromM, found.ToM, new Symbol("People live downhill", Palette.Orange)),
        ],
        };
}
