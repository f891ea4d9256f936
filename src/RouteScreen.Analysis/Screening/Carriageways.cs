using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Lines with different names, or none, are different roads. Yet a dual carriageway may be drawn as two such lines, each with half
/// its flow, and then pass where the whole would not.
/// </summary>
internal static class Carriageways
{
    private const double StepM = 50;

    // Lines are farther apart than this only at junctions, if they are one road.
    private const double ReservationM = 50;

    /// <summary>The names of each two roads that pass, lie side by side, and together would be major or reach the allowance.</summary>
    public static IEnumerable<string> Doubtful(RouteContext route, IReadOnlyList<(RoadReceptor Road, WindowSums Ev)> passing)
    {
        var settings = route.Settings;
        var noticeM = route.Greatest(limits => limits.NoticeM);
        var near = (
            from each in passing
            from found in each.Road.Near(route.Line, noticeM)
            where found.Section.Road is { FlowAssumed: false, Class: <= RoadClass.Primary or RoadClass.Unknown }
            select (each.Road, each.Ev, found.Section)).ToList();
        return
            from one in near.Index()
            from other in near.Skip(one.Index + 1)
            let roads = (One: one.Item.Section.Road, Other: other.Section.Road)
            where !ReferenceEquals(one.Item.Road, other.Road) && roads.One.Class == roads.Other.Class
            where roads.One.DailyFlow + roads.Other.DailyFlow >= settings.Roads.MajorFlow
                || one.Item.Ev.Peak + other.Ev.Peak >= settings.Allowance
            where BesideM(one.Item.Section, other.Section) >= settings.Roads.ParallelLengthM
            select roads.One.Name == roads.Other.Name ? roads.One.Name : $"{roads.One.Name} with {roads.Other.Name}";
    }

    private static double BesideM(RoadSection one, RoadSection other)
    {
        if (one.Lines.DistanceTo(other.Lines, ReservationM) > ReservationM)
        {
            return 0;
        }

        var line = new Centreline(one.Lines.Shape.Coordinates);
        var steps = (int)Math.Ceiling(line.LengthM / StepM);
        return line.LengthM / steps * line.PieceCentres(steps).Count(at => other.Lines.Edges.Nearest(at.X, at.Y, ReservationM) is not null);
    }
}
