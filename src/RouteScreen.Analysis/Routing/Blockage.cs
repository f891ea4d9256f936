using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Routing;

/// <summary>Says what blocks a journey, by finding which one rule, if lifted, would let a route through.</summary>
internal static class Blockage
{
    private const int Nodes = 15_000;

    public static InputException Explain(
        PreparedStudy study, Ground ground, Obstacles obstacles, Journey journey, double? shortestM, CancellationToken cancel)
    {
        var routing = study.Settings.Routing;
        if (shortestM is { } lengthM)
        {
            var detour = lengthM / journey.StraightM;
            var enough = Math.Ceiling(100 * lengthM / journey.StraightM + 0.5) / 100;
            return new InputException(
                $"No route is short enough: the shortest buildable one found is {study.Units.Length.Text(lengthM)}, "
                + Invariant($"{detour:0.000} times the straight line{InTheWay(ground, journey.Stops)}. ")
                + Invariant($"Raise --max-detour from {journey.LongestM / journey.StraightM:0.###} to {enough}."));
        }

        (BarrierKind Kind, string Remedy)[] rules =
        [
            (BarrierKind.NoGo, "Leave a way through the no-go land"),
            (BarrierKind.Land, "Add a waypoint in any gap, lower routing.land_clearance_m, or give that kind another rule in land_rules"),
            (BarrierKind.LandCrossing, "It cannot be crossed near enough square: lower its least_angle_deg in land_rules"),
            (BarrierKind.Setback, "Move an end, or check the study's setbacks"),
            (BarrierKind.Coverage, "Extend the population data, since land with no data is not empty land"),
            (BarrierKind.Road,
                Invariant($"It cannot be crossed within {90 - routing.MinCrossingDeg}° of square: lower routing.min_crossing_deg")),
            (BarrierKind.Toll, "Lower routing.land_clearance_m, or move an end away from it"),
            (BarrierKind.Building, "Lower screening.min_building_m or routing.min_run_m, or move an end"),
            (BarrierKind.Area, "Move an end to open country"),
            (BarrierKind.Area | BarrierKind.Building, "Move an end to open country"),
        ];
        var blocked = Invariant($"No buildable route within {journey.LongestM / journey.StraightM:0.###} times the straight line");
        foreach (var (kind, remedy) in rules)
        {
            var cellM = ground.Field.CellM;
            var barriers = obstacles.In(journey.Bounds.Grown(cellM), Ground.BarrierCellM(cellM), kind);
            var lifted = ground with { Barriers = barriers };
            if (new PathFinder(lifted, journey, study.Settings, Nodes, cancel).Find(1000, 0) is { } path
                && ground.FirstBarrier(path.Places) is { } barrier)
            {
                return new InputException($"{blocked}: {barrier.Name} blocks it. {remedy}; or raise --max-detour.");
            }
        }

        var supple = study.Settings with { Routing = routing with { MinRunM = Math.Min(routing.MinRunM, 100), MaxBendDeg = 90 } };
        return new PathFinder(ground, journey, supple, Nodes, cancel).Find(1000, 0) is not null
            ? new InputException(
                Invariant($"{blocked}: the way needs runs shorter than {routing.MinRunM} m or bends sharper than {routing.MaxBendDeg}°")
                + $"{InTheWay(ground, journey.Stops)}. Change routing.min_run_m or routing.max_bend_deg, or raise --max-detour.")
            : new InputException($"{blocked}: several things block it together{InTheWay(ground, journey.Stops)}. "
                + "Raise --max-detour, or move an end or waypoint.");
    }

    private static string InTheWay(Ground ground, IReadOnlyList<Place> stops) =>
        ground.FirstBarrier(stops) is { } barrier ? $" (which meets {barrier.Name})" : "";
}
