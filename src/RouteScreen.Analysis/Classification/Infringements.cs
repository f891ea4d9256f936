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
        if ((bpd ?? mdob) is null)
        {
            return [];
        }

        // The strip is counted only when a building is near enough for the area type to matter.
        IReadOnlyList<ClassStretch> Td1()
        {
            if (route.Pipe is not { DiameterMm: { } diameter, PressureBarg: { } pressure, Grade: not null })
            {
                return [];
            }

            var strip = DensityStrip.Td1(study, Survey.Continued(study, route), bpd ?? 0);
            return new Design(study, route, DesignCode.IgemTd1, diameter, pressure).Stretches(strip.Classes, strip.EvidenceFor, bpd);
        }

        return Find(study, route, bpd ?? 0, mdob ?? 0, new(Td1));
    }

    public static List<Infringement> Find(
        PreparedStudy study, Route route, double bpdM, double mdobM, Lazy<IReadOnlyList<ClassStretch>> td1)
    {
        var line = route.Line;
        var sharesCloseRule = Design.TakesFromTd1(study, route.Pipe.Fluid, "suburban_factor");
        var ends = new Lazy<double[]>(() => [.. td1.Value.Select(stretch => stretch.ToM)]);
        List<Infringement> found = [];
        foreach (var building in new Survey(study).Buildings(line, Math.Max(bpdM, mdobM)))
        {
            var at = building.Approach;
            var localBpdM = at.DistanceM < bpdM || sharesCloseRule ? LocalBpdM(at.ChainageM) : bpdM;

            // Where thick pipe may come close to buildings under IGEM/TD/1, so may a gas pipe under PD 8010-1.
            var localMdobM = sharesCloseRule && localBpdM < bpdM ? localBpdM : mdobM;
            (DesignCode Code, double LimitM)[] limits = [(DesignCode.IgemTd1, localBpdM), (DesignCode.Pd8010, localMdobM)];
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
