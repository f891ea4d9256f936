using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// The kilometres that straddle a join, which neither part holds whole. A window's length of each side is screened as one line,
/// and what its rolling sums flag is given back to the parts.
/// </summary>
internal static class JoinStep
{
    public static IEnumerable<(Route Route, Interval Stretch, string Reason)> Flags(Study study, StudyRisk risk, RouteJoin join)
    {
        var (before, after) = (Side(join.One, towards: true), Side(join.Other, towards: false));
        var line = new Centreline([.. before.Points, .. after.Points]);
        var resumesM = line.LengthM - after.LengthM;
        var sections = before.Sections.SkipLast(1).Append(before.Sections[^1] with { ToM = resumesM })
            .Concat(after.Sections.Select(section => section with { FromM = section.FromM + resumesM, ToM = section.ToM + resumesM }));
        var across = new Route(join.One.Route.FeatureName, line, join.One.Route.Pipe);
        foreach (var (stretch, reason) in RouteScreener.Screen(study, across, new RouteRisk(line, [.. sections])).RollingFlags)
        {
            if (stretch.FromM < before.LengthM && stretch.ToM > resumesM)
            {
                yield return (join.One.Route, Near(join.One, before.LengthM - stretch.FromM), $"Across the join. {reason}");
                yield return (join.Other.Route, Near(join.Other, stretch.ToM - resumesM), $"Across the join. {reason}");
            }
        }

        (Coordinate[] Points, List<RiskSection> Sections, double LengthM) Side(RouteEnd end, bool towards)
        {
            var shareM = end.Route.Line.LengthM / (join.One.Route == join.Other.Route ? 2 : 1);
            var stretch = Near(end, Math.Min(study.Settings.Screening.WindowM, shareM));
            var slice = risk.Along(end.Route).Slice(stretch.FromM, stretch.ToM);
            var (points, lengthM) = (slice.Line.ToLineString().Coordinates, slice.Line.LengthM);
            return end.IsStart != towards ? (points, [.. slice.Sections], lengthM) : (
                [.. Enumerable.Reverse(points)],
                [.. slice.Sections.Reverse().Select(section =>
                    section with { FromM = Math.Max(0, lengthM - section.ToM), ToM = lengthM - section.FromM })],
                lengthM);
        }
    }

    private static Interval Near(RouteEnd end, double lengthM) =>
        end.IsStart
            ? new Interval(0, Math.Min(lengthM, end.Route.Line.LengthM))
            : new Interval(Math.Max(0, end.Route.Line.LengthM - lengthM), end.Route.Line.LengthM);
}
