using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;

namespace RouteScreen.Analysis.Screening;

/// <summary>What any result that rests on a screening must say about its risk, and about the data that it did not have.</summary>
internal sealed class ScreeningNotes(PreparedStudy study, IReadOnlyList<ScreenedRoute> routes)
{
    public static RiskNotes Of(PreparedStudy study, IReadOnlyList<ScreenedRoute> routes)
    {
        var notes = new ScreeningNotes(study, routes);
        var terrain = new TerrainNotes(study, routes);
        var names = routes.SelectMany(route => route.Run.Pipes).Select(pipe => (pipe.Name, pipe.IsExisting)).ToHashSet();
        var risk = study.Risk.NotesFor(
            study.Routes.Concat(study.Study.Network.Existing).Where(pipe => names.Contains((pipe.Name, pipe.IsExisting))));
        return new RiskNotes(
            [.. notes.Coverage(), .. notes.Estimates(), .. notes.Sites(), .. notes.Traffic(), .. terrain.Notices(), .. risk.Notices],
            [.. risk.Unconfirmed, .. notes.Ceilings(), .. AssumedTraffic(study, routes.SelectMany(route => route.Roads.AssumedKeys))],
            ["screening", "input", "land_rules", .. risk.Tables, .. terrain.Tables]);
    }

    /// <summary>The unconfirmed road defaults among some keys.</summary>
    public static IEnumerable<string> AssumedTraffic(PreparedStudy study, IEnumerable<string> keys) =>
        keys.Distinct().Order(StringComparer.Ordinal).SelectMany(study.Study.UnconfirmedDefaults);

    /// <summary>The unconfirmed values behind the proximity distances for which buildings are listed.</summary>
    public static IEnumerable<string> Proximity(PreparedStudy study) => study.Data.Dwellings.Count + study.Data.Sites.Count == 0
        ? []
        : study.Routes.Select(route => route.Pipe).Distinct().Where(pipe => Infringements.AreListed(study, pipe))
            .Select(pipe => ProximityDistances.Of(study.Study, pipe))
            .SelectMany(distances => distances.BpdUnconfirmed.Concat(distances.MdobUnconfirmed));

    public static IEnumerable<Notice> Infringed(IReadOnlyList<ScreenedRoute> routes)
    {
        var counts = routes.Select(route => route.Screening).Where(route => route.Infringements.Count > 0)
            .Select(route => $"{Figures.Whole(route.Infringements.Count)} on \"{route.Name}\"").ToList();
        if (counts.Count > 0)
        {
            yield return Notice.Note(
                NoticeCode.Infringement,
                $"Buildings lie inside a design code's proximity distance, which changes no verdict here: {Figures.Few(counts)}. "
                + "Run classify.");
        }
    }

    private IEnumerable<Notice> Coverage()
    {
        if (!study.Study.HasPeople)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer, "The study has no population layer, so all land inside its coverage is taken to be empty.");
        }

        (string Name, int Count)[] layers =
            [("dwellings", study.Data.Dwellings.Count), ("sites", study.Data.Sites.Count), ("roads", study.Data.Roads.Count)];
        var missing = layers.Where(layer => layer.Count == 0).Select(layer => layer.Name).ToList();
        if (missing.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer, $"Not screened, since the study has no such layer: {string.Join(", ", missing)}.");
        }

        if (Lengths(route => route.Screening.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM)) is { } outside)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideCoverage, $"Outside the coverage of the population data, and so unscreened: {outside}.");
        }

        if (Lengths(route => route.NearEdgeM) is { } nearEdge)
        {
            yield return Notice.Decisive(
                NoticeCode.NearCoverageEdge,
                $"The notice distance leaves the coverage of the population data, so people may be missing, along: {nearEdge}.");
        }
    }

    private IEnumerable<Notice> Estimates()
    {
        var outlines = routes.SelectMany(route => route.DoubtfulEstimates).Distinct().ToList();
        if (outlines.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.PeopleEstimated,
                "Some pipe passes on estimated head counts, and would fail with people at "
                + $"{study.Units.PerArea(study.Settings.Screening.DenseOutlinePerHa)}. "
                + $"Give head counts, or dwellings, for: {Figures.Few(outlines, 3)}.");
        }
    }

    private IEnumerable<Notice> Sites()
    {
        if (Names(site => site.Site.CeilingPeople > 0 && site.Finding?.NeedsQra != true) is { } assumed)
        {
            yield return Notice.Decisive(
                NoticeCode.SiteCeiling,
                "Sites with no head count pass on the assumption that they hold no more than a ceiling for their kind "
                + $"(screening.sites.ceilings). The nearest to failing come first: {assumed}.");
        }

        if (Names(site => site.TurnsOnHours) is { } parttime)
        {
            yield return Notice.Decisive(
                NoticeCode.SiteHours,
                "An imported transect does not tell day from night. These sites pass on their presence, but could fail if their hours "
                + $"are the riskier ones: {parttime}. Give open_hours, or leave presence blank.");
        }

        if (Names(site => site.TurnsOnParts) is { } parted)
        {
            yield return Notice.Decisive(
                NoticeCode.PeopleSpreadEvenly,
                "These sites pass with their people shared by area among detached parts, but would fail with all at the nearest: "
                + $"{parted}. "
                + "Draw each part as a feature with its own count.");
        }

        if (Names(site => site.Finding is not null && site.Site.Features.Skip(1).Any()) is { } joined)
        {
            yield return Notice.Note(
                NoticeCode.SitesJoined, $"Features that adjoin, or share a name, are judged as one site with one allowance: {joined}.");
        }
    }

    private IEnumerable<Notice> Traffic()
    {
        var half = RoadNames.Carriageway(study.Settings.Screening.Roads.Numbers);
        var joined = routes.SelectMany(route => route.Roads.Joined).Distinct().Order(StringComparer.Ordinal).ToList();
        if (joined.Count > 0)
        {
            yield return Notice.Note(
                NoticeCode.RoadsJoined,
                $"Lines of one name that come close are taken as one road, with one queue, and its {half}s share one flow: "
                + $"{Figures.Few(joined)}. If each {half}'s flow is its own, give both the sum.");
        }

        var halves = routes.SelectMany(route => route.Roads.MaybeOne).Distinct().Order(StringComparer.Ordinal).ToList();
        if (halves.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.RoadsJoined,
                $"These lines pass as separate roads, but lie side by side and could fail as one: {Figures.Few(halves, 3)}. "
                + $"If they are its {half}s, give each the same name and the whole road's flow.");
        }

        var railways = routes.SelectMany(route => CrossingStep.RailwaysNear(study.Study, route.Route, route.Run.Own.FarthestM))
            .Distinct().Order(StringComparer.Ordinal).ToList();
        if (railways.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.RailwayNotCounted,
                $"Railway passengers are not counted, and a railway is within reach: {Figures.Few(railways)}. Have a specialist judge it.");
        }
    }

    private IEnumerable<string> Ceilings() => routes.SelectMany(route => route.Sites).SelectMany(site => site.Site.Parts)
        .Where(part => !part.IsCounted && !part.Kind.IsOverridden).Select(part => part.Kind).DistinctBy(kind => kind.Name)
        .OrderBy(kind => kind.Name, StringComparer.Ordinal).Select(Ceiling);

    private string Ceiling(SiteKind kind) =>
        $"screening.sites.ceilings: {kind.Name} with no head count holds at most {Figures.Whole(kind.PointPeople)} people, "
        + "or with an outline "
        + $"the greater of {Figures.Whole(kind.LeastPeople)} and {study.Units.PerArea(kind.PeoplePerHa)} ({SettingAttribute.Ours})";

    private string? Names(Func<ScreenedSite, bool> test)
    {
        var found =
            from route in routes
            from site in route.Sites
            where test(site)
            orderby site.Share.Uncounted?.RunEv ?? 0 descending
            select (site.Site, Name: routes.Count > 1 ? $"{site.Share.Name} (from \"{route.Route.Name}\")" : site.Share.Name);
        var names = found.DistinctBy(each => each.Site).Select(each => each.Name).ToList();
        return names.Count == 0 ? null : Figures.Few(names, 3);
    }

    private string? Lengths(Func<ScreenedRoute, double> lengthM) => Lengths(study, routes, lengthM);

    /// <summary>Names each route with its length of something; null if none has any.</summary>
    internal static string? Lengths(PreparedStudy study, IEnumerable<ScreenedRoute> routes, Func<ScreenedRoute, double> lengthM)
    {
        var found = routes.Where(route => lengthM(route) >= 1)
            .Select(route => $"{study.Units.Length.Text(lengthM(route))} of \"{route.Screening.Name}\"").ToList();
        return found.Count == 0 ? null : Figures.Few(found);
    }
}
