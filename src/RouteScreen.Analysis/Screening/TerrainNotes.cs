using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Screening;

/// <summary>What a screening must say about the ground.</summary>
internal sealed class TerrainNotes(PreparedStudy study, IReadOnlyList<ScreenedRoute> routes)
{
    /// <summary>On level land a cloud always creeps on, and a small one is refused before it is followed.</summary>
    private static readonly CloudDoubts[] Telling =
        [CloudDoubts.AtEdge, CloudDoubts.InGap, CloudDoubts.BeyondData, CloudDoubts.NarrowValley];

    private readonly List<FollowedClouds> _clouds = [.. routes.Select(route => route.Terrain?.Clouds).OfType<FollowedClouds>()];

    /// <summary>The settings tables that clouds add to those of the risk.</summary>
    public IEnumerable<string> Tables => _clouds.Count > 0 ? ["cloud"] : [];

    public IEnumerable<Notice> Notices() => [.. Heights(), .. Obstacles(), .. _clouds.Count > 0 ? Clouds() : []];

    private IEnumerable<Notice> Heights()
    {
        if (ScreeningNotes.Lengths(study, routes, route => route.Terrain?.MissingM ?? 0) is { } noGround)
        {
            yield return Notice.Decisive(
                NoticeCode.NoGroundLevel,
                $"The elevation grid has no ground level, so nothing was checked for lying downhill, along: {noGround}.");
        }

        var unknown = routes.Sum(route => route.Terrain?.Unchecked ?? 0);
        if (unknown > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoGroundLevel,
                $"{Figures.Count(unknown, "place")} within reach could not be checked in full for lying downhill: "
                + "the elevation grid does not cover them.");
        }

        var below = routes.SelectMany(route => route.Screening.ExceptionalCases)
            .Count(found => found is { Kind: ExceptionalKind.Downhill, Cloud: null });
        var lone = routes.Sum(route => route.Terrain?.LoneDwellingsBelow ?? 0);
        if (below + lone > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.Downhill,
                $"Lying {study.Units.Distance.Text(study.Settings.Screening.DownhillM)} or more below the nearby pipe, "
                + $"for a specialist to judge: {Figures.Count(below, "place")}. See the exceptional cases."
                + (lone > 0 ? $" So do {Figures.Count(lone, "lone dwelling")}, which flag nothing (screening.downhill_people)." : ""));
        }
    }

    private IEnumerable<Notice> Obstacles() =>
        from route in routes
        where route.Terrain?.CloudObstacle is not null
        group $"\"{route.Route.Name}\"" by route.Terrain?.CloudObstacle into alike
        select Notice.Decisive(
            NoticeCode.CloudNotFollowed,
            $"No cloud was followed from {Figures.Few([.. alike], 3)}, so only heights were compared. {alike.Key}");

    private IEnumerable<Notice> Clouds()
    {
        var settings = study.Settings.Cloud;
        var places = _clouds.Sum(each => each.Cases.Count);
        var lonePeople = Math.Round(_clouds.Sum(each => each.LonePeople));
        var found = places > 0
            ? $"The ground makes them materially worse for {Figures.Count(places, "place")}: see the findings."
            : "The ground makes none materially worse for an area, hamlet or site.";
        var lone = lonePeople > 0
            ? $" It is worse for about {Figures.Count(lonePeople, "person", "people")} in lone homes, who flag nothing "
                + "(screening.downhill_people)."
            : "";
        yield return Notice.Of(
            NoticeCode.Downhill,
            places + lonePeople > 0 ? NoticeLevel.Decisive : NoticeLevel.Note,
            $"Ruptures at {Figures.Count(_clouds.Sum(each => each.Doubts.Count), "point")} were followed downhill for "
            + Invariant($"{settings.DurationMin:0.#} minutes. {found}{lone}"));

        if (study.Settings.Screening.Downhill.Effort == DownhillEffort.Quick)
        {
            yield return Notice.Decisive(
                NoticeCode.CloudCellsCoarse,
                "screening.downhill.effort is quick, so clouds were followed only roughly, and a narrow valley may have been missed. "
                + "Set it to usual before choosing a route.");
        }

        yield return CloudNotices.NotValidated;
        foreach (var notice in Telling.SelectMany(Doubted))
        {
            yield return notice;
        }
    }

    /// <summary>The notice of one doubt, if any rupture raises it, with the ruptures that do.</summary>
    private IEnumerable<Notice> Doubted(CloudDoubts doubt)
    {
        var places = (
            from route in routes
            from rupture in route.Terrain?.Clouds?.Doubts ?? []
            where rupture.Doubts.HasFlag(doubt)
            select $"{study.Units.Length.Text(rupture.ChainageM)} of \"{route.Route.Name}\"").ToList();
        return
            from notice in CloudNotices.Of(doubt, study.Settings.Cloud)
            where places.Count > 0 && notice != CloudNotices.NotValidated
            select notice with { Text = $"{notice.Text} The ruptures are at {Figures.Few(places, 3)}." };
    }
}
