using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Clouds;

/// <summary>Where the user asked for the pipe to rupture. The route and chainage are null if that is on no route.</summary>
internal sealed record RuptureSite(CloudRelease Release, Route? Route, double? ChainageM)
{
    /// <summary>A point read off a map is seldom right on the line. One this near is moved onto it.</summary>
    private const double SnapM = 250;

    /// <summary>A length that was printed to the metre may be this much more than the route's.</summary>
    private const double RoundingM = 0.5;

    /// <exception cref="InputException">No place is given, or two are, or it is not on the route that is named.</exception>
    public static RuptureSite Find(PreparedStudy study, List<Notice> notices) => study.Settings.Cloud switch
    {
        { At: not null, ChainageM: not null } => throw new InputException(
            "Both cloud.at and cloud.chainage_m are given. Use --at X,Y or --chainage M, and clear the other from the study file "
            + "or with --set, as in --set cloud.at=."),
        { At: { } point } => AtPoint(study, point, notices),
        { ChainageM: { } chainageM } => AtChainage(study, chainageM),
        _ => throw new InputException(
            "Say where the pipe ruptures: --route NAME --chainage M, or --at X,Y. In the viewer, choose Cloud and click the pipe."),
    };

    private static RuptureSite AtChainage(PreparedStudy study, double chainageM)
    {
        var routes = Candidates(study);
        if (routes is not [var route])
        {
            throw new InputException($"Say which route that chainage is on, with --route: {Names(routes)}.");
        }

        if (chainageM > route.Line.LengthM + RoundingM)
        {
            throw new InputException(
                $"Chainage {Figures.Metres(chainageM)} is past the end of \"{route.Name}\", which is {Figures.Metres(route.Line.LengthM)} "
                + "long. Give --chainage in metres from its start.");
        }

        return On(study, route, Math.Min(chainageM, route.Line.LengthM));
    }

    private static RuptureSite AtPoint(PreparedStudy study, string text, List<Notice> notices)
    {
        var settings = study.Settings.Cloud;
        var (x, y) = GivenPoint.Locate(study.Study, "The rupture", text, notices);
        var atThePoint = new RuptureSite(new CloudRelease(study.Settings.Pipeline, x, y), null, null);
        if (!settings.OnRoute || (study.Routes.Count == 0 && settings.Route is null))
        {
            return atThePoint;
        }

        var (route, nearest) = Candidates(study)
            .Select(each => (Route: each, At: each.Line.Nearest(x, y)))
            .MinBy(each => each.At.DistanceM);
        var place = $"\"{route.Name}\" at {study.Units.Length.Text(nearest.ChainageM)}";
        if (nearest.DistanceM > SnapM)
        {
            var offPipe = $"The rupture, {text}, is not on the pipe: it is {study.Units.Distance.Text(nearest.DistanceM)} from {place}.";
            if (settings.Route is not null)
            {
                throw new InputException($"{offPipe} Check its order and its coordinate system, or use --chainage.");
            }

            notices.Add(Notice.Decisive(NoticeCode.ReleaseOffRoute, $"{offPipe} The study's own pipe is ruptured at that very point."));
            return atThePoint;
        }

        if (nearest.DistanceM >= 1)
        {
            notices.Add(
                Notice.Note(
                    NoticeCode.ReleaseMoved, $"The rupture was moved {study.Units.Distance.Text(nearest.DistanceM)}, onto {place}."));
        }

        return On(study, route, nearest.ChainageM);
    }

    private static RuptureSite On(PreparedStudy study, Route route, double chainageM) =>
        new(CloudRelease.On(study, route, chainageM), route, chainageM);

    /// <summary>The named route, or its parts if it has several; or all, if none is named.</summary>
    private static List<Route> Candidates(PreparedStudy study)
    {
        var all = study.Study.RequireRoutes();
        if (study.Settings.Cloud.Route is not { } name)
        {
            return [.. all];
        }

        var exact = all.Where(route => route.Name == name).ToList();
        var named = exact.Count > 0 ? exact : [.. all.Where(route => route.FeatureName == name)];
        return named.Count > 0 ? named : throw new InputException($"There is no route \"{name}\". Choose from {Names(all)}.");
    }

    private static string Names(IEnumerable<Route> routes) => Figures.Few([.. routes.Select(route => $"\"{route.Name}\"")], 10);
}
