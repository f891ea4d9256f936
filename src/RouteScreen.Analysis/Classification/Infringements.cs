using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>Buildings nearer than a UK code allows, each listed once. One exactly at the distance is outside it.</summary>
internal static class Infringements
{
    private const double RoundingM = 1e-6;

    /// <summary>Whether screening lists them, which it does only where a British code leads.</summary>
    public static bool AreListed(PreparedStudy study, PipeSettings pipe) =>
        LeadingCodes.Of(study.Settings, pipe).Any(DesignCodes.IsBritish);

    /// <summary>By the formula distances. Empty without pipe data.</summary>
    public static IReadOnlyList<Infringement> Along(PreparedStudy study, Route route)
    {
        if (!AreListed(study, route.Pipe))
        {
            return [];
        }

        var (bpd, mdob, _, _) = ProximityDistances.Of(study.Study, route.Pipe);

        // The strip is counted only when a building is near enough for the area type to matter.
        var td1 = new Lazy<IReadOnlyList<ClassStretch>>(() =>
            route.Pipe is { DiameterMm: { } diameter, PressureBarg: { } pressure, Grade: not null }
            && DensityStrip.Td1(study, Survey.Continued(study, route), bpd ?? 0) is var strip
                ? new Design(study, route, DesignCode.IgemTd1, diameter, pressure).Stretches(strip.Classes, [], strip.EvidenceFor, bpd)
                : []);
        return (bpd ?? mdob) is null ? [] : Find(study, route.Line, bpd ?? 0, mdob ?? 0, td1);
    }

    public static List<Infringement> Find(
        PreparedStudy study, Centreline line, double bpdM, double mdobM, Lazy<IReadOnlyList<ClassStretch>> td1)
    {
        var ends = new Lazy<double[]>(() => [.. td1.Value.Select(stretch => stretch.ToM)]);
        List<Infringement> found = [];
        foreach (var building in new Survey(study).Buildings(line, Math.Max(bpdM, mdobM)))
        {
            var at = building.Approach;
            (DesignCode Code, double LimitM)[] limits =
                [(DesignCode.IgemTd1, at.DistanceM < bpdM ? LocalBpdM(at.ChainageM) : 0), (DesignCode.Pd8010, mdobM)];
            if (Array.FindAll(limits, limit => at.DistanceM < limit.LimitM - RoundingM) is { Length: > 0 } broken)
            {
                found.Add(new()
                {
                    Name = building.Name,
                    Kind = building.Kind,
                    ChainageM = at.ChainageM,
                    DistanceM = at.DistanceM,
                    LimitM = broken.Max(limit => limit.LimitM),
                    Codes = Array.ConvertAll(broken, limit => limit.Code),
                    X = at.X,
                    Y = at.Y,
                });
            }
        }

        return [.. found.OrderBy(each => each.ChainageM).ThenBy(each => each.DistanceM)];

        double LocalBpdM(double chainageM) =>
            td1.Value.ElementAtOrDefault(Array.BinarySearch(ends.Value, chainageM) is var i && i < 0 ? ~i : i)?.ProximityM ?? bpdM;
    }

    /// <summary>An outline says that there are buildings, but not where, so it is listed apart.</summary>
    public static List<NotedStretch> Possible(PreparedStudy study, Centreline line, double distanceM) =>
        new Survey(study).UnmappedSettlements(line, distanceM)
            .SelectMany(patch => line.Within(patch.Indexed, distanceM).Because(patch.Name ?? "unnamed settlement")).Noted();
}
