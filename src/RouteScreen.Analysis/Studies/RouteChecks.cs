using NetTopologySuite.Algorithm;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>
/// Routes of different names are rivals, whose risks are not added. These notices say where they may be nothing of the kind.
/// </summary>
internal static class RouteChecks
{
    // Lines that are nearer than this share one trench, as alternatives do. From there to the next figure they may be twins.
    private const double SameTrenchM = 1;
    private const double SideBySideM = 100;
    private const double LongRunM = 1000;

    public static IEnumerable<Notice> Notices(IReadOnlyList<Route> routes, IReadOnlyList<RouteFeature> existing, double maxGapM)
    {
        var index = new BoxIndex(routes.Select(route => Shapes.Factory.ToGeometry(route.Line.Bounds.ToEnvelope())));
        var pairs = (
            from i in Enumerable.Range(0, routes.Count)
            from j in index.Near(routes[i].Line.Bounds, Math.Max(maxGapM, SideBySideM))
            where j > i && routes[i].FeatureName != routes[j].FeatureName
            select (One: routes[i], Other: routes[j])).ToList();

        if (Names(pairs.Where(pair => RunEndToEnd(pair.One, pair.Other, Math.Max(maxGapM, SameTrenchM)))) is { } pieces)
        {
            yield return Notice.Decisive(
                NoticeCode.RoutesEndToEnd,
                $"Some routes run end to end, and no kilometre is counted across the join: {pieces}. If they are one pipe, "
                + "give them one name.");
        }

        if (Names(pairs.Where(pair => RunSideBySide(pair.One, pair.Other))) is { } twins)
        {
            yield return Notice.Decisive(
                NoticeCode.RoutesSideBySide,
                $"Some routes run side by side, and are judged as alternatives, so their risks are not added: {twins}. "
                + "If both will be there, give them one name, or move one to the existing layer.");
        }

        var folded = routes.Where(route => DoublesBack(route.Line)).Select(route => $"\"{route.Name}\"").ToList();
        if (folded.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.RoutesSideBySide,
                $"Some routes double back beside themselves, and each kilometre of pipe is judged by itself: {Figures.Few(folded, 3)}. "
                + "If the legs are twin pipes, draw them as separate lines of one name, whose risks add.");
        }

        var bare = existing.Where(pipe => !pipe.OwnKeys.Contains("wall_mm")).Select(pipe => $"\"{pipe.Name}\"").Distinct().ToList();
        if (bare.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.PipeDataMissing,
                "Existing lines take the study's [pipeline] data where they give none, "
                + $"and no wall_mm is given for {Figures.Few(bare, 3)}. "
                + "An older or thinner line fails more often: give its own data as columns.");
        }
    }

    private static string? Names(IEnumerable<(Route One, Route Other)> pairs)
    {
        var names = pairs.Select(pair => $"\"{pair.One.Name}\" and \"{pair.Other.Name}\"").ToList();
        return names.Count == 0 ? null : Figures.Few(names, 3);
    }

    /// <summary>Candidates share both ends, or fan out from one. Lines that lead apart are more likely pieces of one pipe.</summary>
    private static bool RunEndToEnd(Route one, Route other, double maxGapM)
    {
        var meetings = (
            from a in RouteLeg.BothWays(one)
            from b in RouteLeg.BothWays(other)
            where a.PointFromStart(0).Distance(b.PointFromStart(0)) <= maxGapM
            select (Here: a.PointFromStart(0), A: a.PointFromEnd(0), B: b.PointFromEnd(0))).ToList();
        return meetings.Exists(meeting => !AngleUtility.IsAcute(meeting.A, meeting.Here, meeting.B));
    }

    private static bool DoublesBack(Centreline line)
    {
        // Most routes head for their far end all the way.
        var (start, end) = (line.PointAt(0), line.PointAt(line.LengthM));
        var (east, north) = (end.X - start.X, end.Y - start.Y);
        if (Array.TrueForAll(line.Edges.Segments, edge => (edge.X1 - edge.X0) * east + (edge.Y1 - edge.Y0) * north > 0))
        {
            return false;
        }

        var steps = (int)Math.Ceiling(line.LengthM / SideBySideM);
        var places = line.PieceCentres(steps);
        var index = new BoxIndex(places.Select(at => Shapes.Point(at.X, at.Y)));
        var apart = LongRunM / SideBySideM / 2;
        var beside = Enumerable.Range(0, steps).Count(i =>
            index.Near(new Box(places[i].X, places[i].Y, places[i].X, places[i].Y), SideBySideM).Exists(j => j - i > apart));
        return beside * SideBySideM >= LongRunM;
    }

    private static bool RunSideBySide(Route one, Route other)
    {
        if (one.Line.Edges.Nearest(other.Line.Edges, SideBySideM) is null)
        {
            return false;
        }

        var steps = (int)Math.Ceiling(one.Line.LengthM / SideBySideM);
        var beside = one.Line.PieceCentres(steps).Count(at => other.Line.Nearest(at.X, at.Y, SideBySideM)?.DistanceM > SameTrenchM);
        var shorterM = Math.Min(one.Line.LengthM, other.Line.LengthM);
        return beside * one.Line.LengthM / steps >= Math.Min(Math.Max(LongRunM, shorterM / 10), shorterM / 2);
    }
}
