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
    // More routes than this are a network, not candidates: its operator looks for the worst, and lists that are cut short must keep them.
    private const int MostCandidates = 12;

    public static Presentation Present(ScreeningResult result)
    {
        JudgedRoute[] routes = [.. result.Routes.Select(figures => new JudgedRoute(figures, result))];
        JudgedRoute[] ranked = [.. routes.OrderBy(route => routes.Length > MostCandidates ? -route.Figures.Rank : route.Figures.Rank)];
        var findings = Later.List(() => ScreeningFindings.Of(result, ranked));
        var failing = routes.Count(route => route.Figures.Verdict == RouteVerdict.FullQra);
        var (headline, tone) = routes.Length > MostCandidates && failing > 0 ? (NetworkHeadline(result, failing), Tone.Bad)
            : (Headline(result.Routes),
                ToneOf(result.Routes));
        return new Presentation(headline, tone)
        {
            Notes = [.. Notes(result)],
            Caveats = [.. Caveats(result)],
            Tables = ScreeningTables.Of(result, ranked),
            Layers = Later.List(() => new ScreeningLayers(result, routes).All()),
            Plots = Later.List(() => ScreeningPlots.Of(result, ranked)),
            Findings = findings,
        };
    }

    public static Tone ToneOf(RouteVerdict verdict) => verdict == RouteVerdict.FullQra ? Tone.Bad : Tone.Good;

    /// <summary>For a route that has not passed, the most that any of its stretches calls for.</summary>
    public static string Words(RouteScreening route) =>
        route.FullQra.Count > 0 ? route.FullQra.Max(stretch => stretch.ToDo()).Words() : Words(route.Verdict);

    private static string Words(RouteVerdict verdict) => verdict switch
    {
        RouteVerdict.Clear => "Clear",
        RouteVerdict.Cleared => "Cleared",
        _ => "Full QRA",
    };

    private static string NetworkHeadline(ScreeningResult result, int failing) =>
        $"{Figures.Whole(failing)} of {Figures.Whole(result.Routes.Count)} routes {(failing == 1 ? "does" : "do")} not pass. Of "
        + $"{Figures.Kilometres(result.Routes.Sum(route => route.LengthM))}, there is {ActionWords.Lengths(result.Routes)}. "
        + "The worst are listed first.";

    /// <summary>The parts of one route pass or fail together.</summary>
    private static List<IGrouping<string, RouteScreening>> Whole(IReadOnlyList<RouteScreening> routes) =>
        [.. routes.OrderBy(route => route.Rank).GroupBy(route => route.PartOf ?? route.Name)];

    private static bool Fails(IEnumerable<RouteScreening> parts) => parts.Any(part => part.Verdict == RouteVerdict.FullQra);

    private static Tone ToneOf(IReadOnlyList<RouteScreening> routes)
    {
        var whole = Whole(routes);
        if (whole.TrueForAll(Fails))
        {
            return Tone.Bad;
        }

        return whole.Exists(Fails) ? Tone.Caution : Tone.Good;
    }

    private static string Headline(IReadOnlyList<RouteScreening> routes)
    {
        var whole = Whole(routes);
        var best = whole[0];
        var failing = whole.Count(Fails);
        var flagged = ActionWords.Lengths([.. best]);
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
        var (apart, varies) = (result.SeparationM,
            result.Routes.SelectMany(route => route.Sections).Any(section => section.SeparationM != result.SeparationM));
        yield return $"Separation distances: {Figures.Metres(apart.Type1)} (Type 1), {Figures.Metres(apart.Type2)} (Type 2) "
            + $"and {Figures.Metres(apart.Type3)} (Type 3), from "
            + (result.Transect.Computed ? "the built-in screening model" : "the imported transect") + (varies
                ? "; some stretches have their own." : ".");
        if (result.Routes.Sum(route => route.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM)) is > 0 and var outsideM)
        {
            yield return $"{Figures.Kilometres(outsideM)} of route lies outside the population data, and cannot pass without it.";
        }
    }

    private static IEnumerable<string> Caveats(ScreeningResult result)
    {
        var hasElevation = result.Routes.Any(route => route.Profile.Count > 0) || result.Inputs.Any(input => input.Role == "elevation");
        yield return "This is a screening, after Cooper et al. (2016). "
            + "A stretch that fails needs further study; it is not thereby unacceptable.";
        yield return "The transect is that of flat ground"
            + (hasElevation ? "." : ", and the study has no elevation, so nothing was checked for lying downhill.");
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
