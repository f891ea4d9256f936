using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;

namespace RouteScreen.Reporting;

/// <summary>The transect, the curves of the routeing paper's Figures 4 and 5, and each route's profiles.</summary>
internal static class ScreeningPlots
{
    private const double NamedApartShare = 0.1;

    public static IEnumerable<Plot> Of(ScreeningResult result, IReadOnlyList<JudgedRoute> ranked)
    {
        var settings = new ShownLimits(result);
        var units = result.Units();
        if (result.Drawn().Transect is { } transect)
        {
            yield return Transect(transect, result.Transect.PeakRisk, units);
            yield return EvBySeparation(transect, settings, result.SeparationM, units);
            yield return AllowableDensity(transect, settings, units);
        }

        // One scale for all, so that routes compare at a glance.
        var highest = ranked.SelectMany(route => Flagging(route.Figures).Select(JudgedEv).Append(route.Figures.WorstKmCombined.Ev))
            .Append(settings.Threshold).Max();
        foreach (var route in ranked.Select(route => route.Figures).Where(route => route.Rolling.Count > 0 && !route.NoData))
        {
            yield return Rolling(route, settings, highest, units);
            if (route.Profile.Any(level => level.ElevationM is not null))
            {
                yield return Ground(route, units);
            }
        }
    }

    /// <summary>Values at even steps from the pipe to a distance.</summary>
    private static IReadOnlyList<(double X, double Y)> Sampled(double farM, double[] values, Func<double, double> plotted) =>
        Later.List(() => values.Select((value, step) => (farM * step / (values.Length - 1), plotted(value))));

    private static Plot Transect(SampledTransect transect, double peakRisk, DisplayUnits units) => new(
        "Risk transect",
        PlotAxis.In("Distance from the pipe", units.Distance) with { Min = 0 },
        new PlotAxis("Individual risk per year") { Log = true, Min = Math.Pow(10, Math.Floor(Math.Log10(peakRisk)) - 4) })
    {
        Caption = "The risk to one person beside a long straight length of the study's pipe.",
        Series =
        [
            .. from column in transect.Risks
               let symbol = new Symbol(column.Exposure.ToString(), Palette.Series((int)column.Exposure))
               {
                   Width = column.Exposure == Exposure.Resident ? 2.4 : 1.5,
                   Dashed = column.Exposure != Exposure.Resident,
               }
               select new PlotSeries(symbol, Sampled(transect.ReachM, column.Risks, risk => risk)),
        ],
    };

    private static Plot EvBySeparation(SampledTransect transect, ShownLimits settings, SeparationDistances separation, DisplayUnits units)
    {
        double[] densities = [.. Enumerable.Range(1, 3).Select(settings.PeoplePerHa)];
        (double X, double Y)[] crossings =
            [.. Enumerable.Range(1, 3).Select(separation.For).Where(metres => metres > 0).Select(metres => (metres, settings.Allowance))];
        var lowest = Math.Pow(10, Math.Floor(Math.Log10(Math.Min(settings.Allowance, densities[0] * transect.UnitEv[0]))) - 1);
        return new Plot("EV against separation", PlotAxis.In("Separation", units.Distance) with { Min = 0 },
            new PlotAxis("EV per year") { Log = true, Min = lowest })
        {
            Caption = $"For even housing on {(settings.BothSides ? "both sides" : "one side")} "
                + $"of {units.Distance.Text(settings.WindowM)} of pipe, at "
                + Invariant($"{densities[0] / units.Density.Size:0.#}, {densities[1] / units.Density.Size:0.#} ")
                + $"and {units.PerArea(densities[2])}. "
                + "Each type's separation distance is where its curve meets the allowance.",
            Series =
            [
                .. densities.Select((perHa, index) => new PlotSeries(
                    new Symbol(Invariant($"Type {index + 1}: {units.Distance.Text(separation.For(index + 1))}"), Palette.Series(index))
                    {
                        Width = 1.4 + 0.6 * index,
                    },
                    Sampled(transect.FarM, transect.UnitEv, unitEv => perHa * unitEv))),
                new PlotSeries(new Symbol("", Palette.Ink) { Size = 7 }, crossings, SeriesKind.Points),
            ],
            YLines = [(settings.Allowance, new Symbol("Allowance", Palette.Ink)),
                (settings.Threshold, new Symbol("Threshold", Palette.Of(Tone.Bad)))],
        };
    }

    private static Plot AllowableDensity(SampledTransect transect, ShownLimits settings, DisplayUnits units)
    {
        // However high the risk, the axis reaches the density of a town.
        var most = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(10 * settings.Threshold / transect.UnitEv[0], settings.PeoplePerHa(3)))));
        return new Plot("Allowable density against separation", PlotAxis.In("Separation", units.Distance) with { Min = 0 },
            PlotAxis.In("People", units.Density) with { Log = true, Max = most })
        {
            Caption = "The density of even housing, beyond each separation, that gives the threshold or the allowance.",
            Series =
            [
                new(new Symbol($"Threshold, {Figures.Risk(settings.Threshold)}", Palette.Vermilion) { Width = 2 },
                    Sampled(transect.FarM, transect.UnitEv, unitEv => settings.Threshold / unitEv)),
                new(new Symbol($"Allowance, {Figures.Risk(settings.Allowance)}", Palette.Blue) { Width = 2, Dashed = true },
                    Sampled(transect.FarM, transect.UnitEv, unitEv => settings.Allowance / unitEv)),
            ],
        };
    }

    private static Plot Rolling(RouteScreening route, ShownLimits limits, double highest, DisplayUnits units)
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
        var axis = highest > 4 * limits.Threshold
            ? new PlotAxis("EV per year") { Log = true, Min = limits.Threshold / 100, Max = 5 * highest }
            : new PlotAxis("EV per year") { Min = 0, Max = 1.3 * highest };
        return new Plot($"Rolling EV: {route.Name}", PlotAxis.Chainage(route.LengthM, units), axis)
        {
            Route = route.Name,
            Caption = "Shaded pipe is flagged. It may be so where the curve is under the threshold, since one site, road or run of "
                + "dwellings is held to the allowance, and some things are flagged by rule or for lack of data, whatever their EV.",
            Series =
            [
                .. route.Rolling.Any(window => window.CombinedEv > window.Ev) ? series : series[1..],
                .. Causes(route, limits, top: axis.Max.GetValueOrDefault() / (axis.Log ? 1.3 : 1.05)),
            ],
            YLines =
            [
                (limits.Allowance, new Symbol("Allowance", Palette.Ink)),
                (limits.Threshold, new Symbol("Threshold", Palette.Of(Tone.Bad))),
            ],
            Spans =
            [
                .. route.ByAction().OrderByDescending(part => part.Action)
                    .Select(part => new PlotSpan(part.FromM, part.ToM, new Symbol(part.Action.Words(), part.Action.Colour()))),
            ],
        };
    }

    private static IEnumerable<Finding> Flagging(RouteScreening route) => ScreeningFindings.Of(route).Where(found => found.NeedsQra);

    /// <summary>What lacks data has only the EV of a guess.</summary>
    private static double JudgedEv(Finding found) =>
        found.Verdict == Verdict.Unscreened ? 0 : (found as AreaInteraction)?.EvStrips ?? ScreeningFindings.EvOf(found) ?? 0;

    /// <summary>A mark for each thing that flags pipe: at its EV if that reaches its limit, and otherwise along the top.</summary>
    private static IEnumerable<PlotSeries> Causes(RouteScreening route, ShownLimits limits, double top)
    {
        var byEv = Flagging(route).ToLookup(found => JudgedEv(found) >= (found is AreaInteraction ? limits.Threshold : limits.Allowance));
        var over = byEv[true].OrderByDescending(JudgedEv).ToList();

        // A name would run into that of anything worse beside it.
        bool IsNamed(Finding found, int place) =>
            over.Take(place).All(worse => Math.Abs(worse.ChainageM - found.ChainageM) > NamedApartShare * route.LengthM);
        if (over.Count > 0)
        {
            var symbol = new Symbol("Over its own limit", Palette.Of(Tone.Bad)) { Size = 7 };
            yield return new PlotSeries(symbol, over.ConvertAll(found => (found.ChainageM, JudgedEv(found))), SeriesKind.Points)
            {
                PointLabels = [.. over.Select((found, place) => IsNamed(found, place) ? found.Name : "")],
            };
        }

        if (byEv[false].Any())
        {
            var symbol = new Symbol("By rule or lack of data", Palette.Ink) { Marker = Marker.Diamond, Size = 7 };
            yield return new PlotSeries(symbol, [.. byEv[false].Select(found => (found.ChainageM, top))], SeriesKind.Points);
        }
    }

    private static Plot Ground(RouteScreening route, DisplayUnits units) =>
        new($"Ground level: {route.Name}", PlotAxis.Chainage(route.LengthM, units), PlotAxis.In("Level", units.Distance))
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
