using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>A route's figures with its line.</summary>
internal sealed record JudgedRoute(RouteScreening Figures, ScreeningResult Result)
{
    public string Name => Figures.Name;

    public Centreline Line => Result.Drawn().LineOf(Name);
}

internal static class ScreeningPresenter
{
    public const string RunClassify = "For 49 CFR 192 or 195, run classify.";

    // More routes than this are a network, not candidates: its operator looks for the worst, and lists that are cut short must keep them.
    private const int MostCandidates = 12;

    public static Presentation Present(ScreeningResult result)
    {
        JudgedRoute[] routes = [.. result.Routes.Select(figures => new JudgedRoute(figures, result))];
        var isNetwork = routes.Length > MostCandidates;
        JudgedRoute[] ranked = isNetwork
            ? [.. routes.OrderBy(route => route.Figures.NoData).ThenByDescending(route => route.Figures.Rank)]
            : [.. routes.OrderBy(route => route.Figures.Rank)];
        var findings = Later.List(() => ScreeningFindings.Of(result, ranked));
        var hasFailures = routes.Any(route => route.Figures.Verdict == RouteVerdict.FullQra);
        var headline = isNetwork && hasFailures ? NetworkHeadline(result) : Headline(result.Routes, result.Units());
        var tone = isNetwork && routes.Any(route => ToneOf(route.Figures) == Tone.Bad) ? Tone.Bad : ToneOf(result.Routes);
        return new Presentation(headline, tone)
        {
            Chosen = isNetwork || ranked.Length == 0 ? null : ranked[0].Figures.WholeName,
            Notes = [.. Notes(result)],
            Caveats = [.. Caveats(result)],
            Tables = ScreeningTables.Of(result, ranked, isNetwork),
            Layers = Later.List(() => new ScreeningLayers(result, routes).All()),
            Plots = Later.List(() => ScreeningPlots.Of(result, ranked)),
            Findings = findings,
        };
    }

    public static Tone ToneOf(RouteScreening route) => route switch
    {
        { NoData: true } => Tone.Caution,
        { Verdict: RouteVerdict.FullQra } => Tone.Bad,
        _ => Tone.Good,
    };

    /// <summary>For a route that has not passed, the most that any of its stretches calls for.</summary>
    public static string Words(RouteScreening route) => route switch
    {
        { NoData: true } => "No data",
        { FullQra.Count: > 0 } => route.FullQra.Max(stretch => stretch.ToDo()).Words(),
        _ => Words(route.Verdict),
    };

    private static string Words(RouteVerdict verdict) => verdict switch
    {
        RouteVerdict.Clear => "Clear",
        RouteVerdict.Cleared => "Cleared",
        _ => "Full QRA",
    };

    private static string NetworkHeadline(ScreeningResult result)
    {
        var screened = result.Routes.Where(route => !route.NoData).ToList();
        var failing = screened.Count(route => route.Verdict == RouteVerdict.FullQra);
        var outside = result.Routes.Count - screened.Count;
        var counts = (failing, outside) switch
        {
            (_, 0) => $"{Figures.Whole(failing)} of {Figures.Whole(screened.Count)} routes {(failing == 1 ? "does" : "do")} not pass.",
            (0, _) => $"There is no data for {Figures.Whole(outside)} of {Figures.Whole(result.Routes.Count)} routes.",
            _ => $"{Figures.Whole(failing)} of {Figures.Whole(result.Routes.Count)} routes {(failing == 1 ? "does" : "do")} not pass, "
                + $"and there is no data for {Figures.Whole(outside)} more.",
        };
        return $"{counts} Of {result.Units().Length.Text(result.Routes.Sum(route => route.LengthM))}, "
            + $"there is {ActionWords.Lengths(result.Routes, result.Units())}. The worst are listed first.";
    }

    /// <summary>The parts of one route pass or fail together.</summary>
    private static List<IGrouping<string, RouteScreening>> Whole(IReadOnlyList<RouteScreening> routes) =>
        [.. routes.OrderBy(route => route.Rank).GroupBy(route => route.WholeName)];

    private static bool Fails(IEnumerable<RouteScreening> parts) => parts.Any(part => part.Verdict == RouteVerdict.FullQra);

    private static Tone ToneOf(IReadOnlyList<RouteScreening> routes)
    {
        var whole = Whole(routes);
        if (whole.TrueForAll(Fails) && !routes.All(route => route.NoData))
        {
            return Tone.Bad;
        }

        return whole.Exists(Fails) ? Tone.Caution : Tone.Good;
    }

    /// <summary>A route with no data is counted apart: it has not passed, but nothing was found against it.</summary>
    private static string Headline(IReadOnlyList<RouteScreening> routes, DisplayUnits units)
    {
        var byData = Whole(routes).ToLookup(parts => parts.All(part => part.NoData));
        List<string> outside = [.. byData[true].Select(parts => parts.Key)];
        var noData = $"There is no population data for {Figures.Few(outside, 3)}, "
            + $"so {(outside.Count == 1 ? "it was" : "they were")} not screened.";
        if (!byData[false].Any())
        {
            return noData;
        }

        return Headline(byData[false].ToList(), units) + (outside.Count > 0 ? $" {noData}" : "");
    }

    private static string Headline(List<IGrouping<string, RouteScreening>> whole, DisplayUnits units)
    {
        var best = whole[0];
        var failing = whole.Count(Fails);
        var flagged = ActionWords.Lengths([.. best], units);
        var because = best.First().RankReason is { } reason ? $", because {reason}" : ".";
        return (whole.Count, failing) switch
        {
            (1, 0) => $"{best.Key} passes the screening: no stretch needs a full QRA.",
            (1, _) => $"{best.Key} does not pass the screening. It has {flagged}.",
            (_, 0) => $"All {Figures.Whole(whole.Count)} routes pass the screening. {best.Key} ranks first{because}",
            _ when failing < whole.Count => $"{best.Key} passes the screening and ranks first. "
                + $"{Figures.Whole(failing)} of the {Figures.Whole(whole.Count)} routes {(failing == 1 ? "does" : "do")} not pass.",
            _ => $"No route passes the screening. {best.Key} ranks first{because} It has {flagged}.",
        };
    }

    private static IEnumerable<string> Notes(ScreeningResult result)
    {
        var units = result.Units();
        var varies = Enumerable.Range(1, 3).Any(type => SeparationWords.Varies(result, type));
        yield return $"Separation distances: {SeparationWords.OfEveryType(result)}, from "
            + (result.Transect.Computed ? "the built-in screening model." : "the imported transect.")
            + (varies ? " They vary with the pipe and its failure rate, and maps use the greatest." : "");
        if (result.Routes.Sum(route => route.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM)) is > 0 and var outsideM)
        {
            yield return $"{units.Length.Text(outsideM)} of route lies outside the population data, and cannot pass without it.";
        }
    }

    private static IEnumerable<string> Caveats(ScreeningResult result)
    {
        var hasElevation = result.Routes.Any(route => route.Profile.Count > 0) || result.Inputs.Any(input => input.Role == "elevation");
        yield return "This is a screening, after Cooper et al. (2016). "
            + "A stretch that fails needs further study; it is not thereby unacceptable.";
        if (result.Country() == Country.Us)
        {
            yield return "Its limits are British practice, for each kilometre (0.62 mi) of pipe.";
            yield return RunClassify;
        }

        yield return "The transect is that of flat ground"
            + (hasElevation ? "." : ", and the study has no elevation, so nothing was checked for lying downhill.");
        if (result.Notices.Any(notice => notice.Is(NoticeCode.CloudNotValidated)))
        {
            yield return "Clouds were followed downhill by a model that has not been checked against a measured release on a slope.";
        }

        yield return "Railway passengers are not counted.";
        if (result.Areas.Count(area => area.EstimatedPeople > 0) is > 0 and var estimated)
        {
            yield return $"Head counts are wholly or partly estimated in {Figures.Whole(estimated)} of "
                + $"{Figures.Count(result.Areas.Count, "development area")}.";
        }

        if (result.Transect.TailShare >= 0.001)
        {
            yield return Invariant($"{100 * result.Transect.TailShare:0.#}% of the transect's integrated risk ")
                + "lies in a tail added beyond its last row.";
        }
    }
}
