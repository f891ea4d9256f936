using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Analysis.Routing;

/// <summary>What a route search must say about what it knew, and about the routes that it offers.</summary>
internal static class SearchNotes
{
    // These are worked out again over all the routes together.
    private static readonly NoticeCode[] GivenAfresh =
        [NoticeCode.KeyWithoutEffect, NoticeCode.NotPriced, NoticeCode.AcceptanceLapsed, NoticeCode.DecisionUnused];

    public static IEnumerable<Notice> Of(PreparedStudy study, IReadOnlyList<RouteScreening> found, IReadOnlyList<RouteLine> lines) =>
        [.. Land(study), .. Routes(study, found, lines), .. study.Receptors.Setbacks.Notices()];

    /// <summary>
    /// The notices of the screenings behind it. What is idle in a screening, such as the routing table, need not be idle here, and the
    /// routes found are always alternatives. A list of the sites at their ceilings is given once.
    /// </summary>
    public static IEnumerable<Notice> Carried(ScreeningResult? found, ScreeningResult? own)
    {
        var ofFound = (found?.Notices ?? []).Where(notice => !notice.Is(NoticeCode.RoutesSideBySide)).ToList();
        var listsCeilings = ofFound.Exists(notice => notice.Is(NoticeCode.SiteCeiling));
        var ofOwn = (own?.Notices ?? []).Where(notice => !(listsCeilings && notice.Is(NoticeCode.SiteCeiling)));

        // Each counts the places on its own routes, so two of them must say whose they are.
        Notice Whose(Notice notice, string routes) => found is not null && own is not null && notice.Is(NoticeCode.Downhill)
            ? notice with { Text = $"{routes}: {notice.Text}" }
            : notice;
        return ofFound.Select(notice => Whose(notice, "The routes found"))
            .Concat(ofOwn.Select(notice => Whose(notice, "The study's own routes")))
            .Where(notice => !GivenAfresh.Any(notice.Is));
    }

    public static IEnumerable<Notice> OfImproved(PreparedStudy study, Route route, string improved)
    {
        if (route.OtherPipes.Count > 0)
        {
            yield return Notice.Decisive(NoticeCode.Search, $"\"{improved}\" has the pipe that most of \"{route.Name}\" has, all along.");
        }

        if (study.Study.Network.PartsWith(route).Skip(1).Any())
        {
            yield return Notice.Decisive(
                NoticeCode.Search,
                $"\"{improved}\" is screened without the other parts of \"{route.FeatureName}\". Put it in their place and screen again.");
        }
    }

    private static IEnumerable<Notice> Land(PreparedStudy study)
    {
        const string Remedy = "Give an OpenStreetMap extract (--osm), or your own layers (--land).";
        var land = study.Study.Land;
        if (!land.All.Any(each => each.Role is LayerRole.Land or LayerRole.NoGo))
        {
            yield return Notice.Decisive(
                NoticeCode.NoLand,
                $"The study has no land layer, so a route may run through a lake, the sea or protected land, unseen. {Remedy}");
        }
        else if (!land.KindsPresent.Any(kind => kind.ListedAs == CrossingKind.Water))
        {
            yield return Notice.Note(NoticeCode.NoLand, $"No layer names any lake or sea, so the search avoided none as such. {Remedy}");
        }

        if (study.Data.Elevation is null)
        {
            yield return Notice.Note(NoticeCode.NoLand, "The study has no elevation, so the search took all ground to be flat.");
        }
    }

    private static IEnumerable<Notice> Routes(PreparedStudy study, IReadOnlyList<RouteScreening> found, IReadOnlyList<RouteLine> lines)
    {
        if (found.Count == 0)
        {
            yield break;
        }

        if (study.Settings.Sections.Any(section => section is not { Route: null, FromM: null, ToM: null }))
        {
            yield return Notice.Decisive(
                NoticeCode.Search, "The study's sections belong to its own routes, so the routes found are screened without them.");
        }

        if (study.Settings.Routing.Improve is not null)
        {
            yield break;
        }

        if (found.All(route => route.WorstKmCombined.Ev >= study.Settings.Screening.Threshold))
        {
            yield return Notice.Note(
                NoticeCode.Search, "No route was found, within the detour allowed, that keeps its worst kilometre under the threshold.");
        }

        var infringing = lines.Where(line => line.BuildingsInsideCodeDistance > 0)
            .Select(line => $"{Figures.Whole(line.BuildingsInsideCodeDistance ?? 0)} on \"{line.Name}\"").ToList();
        if (infringing.Count > 0 && study.Settings.Routing.PreferCodeProximity)
        {
            yield return Notice.Decisive(
                NoticeCode.Search,
                $"The code's distance could not be kept from every building: {Figures.Few(infringing)}. "
                + "Move an end that is near one, or raise --max-detour.");
        }
    }
}
