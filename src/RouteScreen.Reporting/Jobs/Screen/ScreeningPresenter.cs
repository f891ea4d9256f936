using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>A route's figures with its line.</summary>
internal sealed record JudgedRoute(RouteScreening Figures, Route Route)
{
    public string Name => Figures.Name;

    public Centreline Line => Route.Line;
}

internal static class ScreeningPresenter
{
    // More routes than this are a network, not candidates: its operator looks for the worst, and lists that are cut short must keep them.
    private const int MostCandidates = 12;

    /// <summary><paramref name="study"/> must hold the routes that were screened, in the result's order.</summary>
    public static Presentation Present(Study study, ScreeningResult result)
    {
        JudgedRoute[] routes = [.. result.Routes.Zip(study.Routes, (figures, route) => new JudgedRoute(figures, route))];
        JudgedRoute[] ranked = [.. routes.OrderBy(route => routes.Length > MostCandidates ? -route.Figures.Rank : route.Figures.Rank)];
        var findings = Later.List(() => ranked.SelectMany(route => new ScreeningFindings(study, route).All()));
        var failing = routes.Count(route => route.Figures.Verdict == RouteVerdict.FullQra);
        var (headline, tone) = routes.Length > MostCandidates && failing > 0 ? (NetworkHeadline(result, failing), Tone.Bad)
            : (Headline(result.Routes.MinBy(route => route.Rank)!, routes.Length, failing),
                failing == 0 ? Tone.Good : failing < routes.Length ? Tone.Caution : Tone.Bad);
        return new Presentation(headline, tone)
        {
            Notes = [.. Notes(result)],
            Caveats = [.. Caveats(study, result)],
            Tables = ScreeningTables.Of(result, ranked),
            Routes = study.Routes,
            Layers = Later.List(() => new ScreeningLayers(study, result, routes).All()),
            Plots = Later.List(() => ScreeningPlots.Of(study, result, ranked)),
            Findings = findings,
        };
    }

    public static Tone ToneOf(RouteVerdict verdict) => verdict == RouteVerdict.FullQra ? Tone.Bad : Tone.Good;

    public static string Words(RouteVerdict verdict) => verdict switch
    {
        RouteVerdict.Clear => "Clear",
        RouteVerdict.Cleared => "Cleared",
        _ => "Full QRA",
    };

    private static string NetworkHeadline(ScreeningResult result, int failing) =>
        $"{Figures.Whole(failing)} of {Figures.Whole(result.Routes.Count)} routes {(failing == 1 ? "needs" : "need")} a full QRA, over "
        + $"{Figures.Kilometres(result.Routes.Sum(route => route.QraLengthM))} of "
        + $"{Figures.Kilometres(result.Routes.Sum(route => route.LengthM))}. The worst are listed first.";

    private static string Headline(RouteScreening best, int routes, int failing)
    {
        var flagged = $"{Figures.Kilometres(best.QraLengthM)} in {Figures.Count(best.FullQra.Count, "stretch", "stretches")}";
        return (routes, failing) switch
        {
            (1, 0) => $"{best.Name} passes the screening: no stretch needs a full QRA.",
            (1, _) => $"{best.Name} needs a full QRA over {flagged}.",
            (_, 0) => $"All {Figures.Whole(routes)} routes pass the screening. {best.Name} has the least risk.",
            _ when failing < routes => $"{best.Name} passes the screening and ranks first. "
                + $"{Figures.Whole(failing)} of the {Figures.Whole(routes)} routes {(failing == 1 ? "needs" : "need")} a full QRA.",
            _ => $"Every route needs a full QRA somewhere. {best.Name} needs the least: {flagged}.",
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
            yield return $"{Figures.Kilometres(outsideM)} of route lies outside the population data, and counts as needing a QRA.";
        }
    }

    private static IEnumerable<string> Caveats(Study study, ScreeningResult result)
    {
        yield return "This is a screening, after Cooper et al. (2016). "
            + "A stretch that fails needs further study; it is not thereby unacceptable.";
        yield return "The transect is that of flat ground"
            + (study.Data.Elevation is null ? ", and the study has no elevation, so nothing was checked for lying downhill." : ".");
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
