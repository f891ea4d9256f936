using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Planning;

/// <summary>What planning advice carries for its maps: the zones and risk contours along each route, and the developments.</summary>
internal static class PlanningMap
{
    public static AdviceResult WithMap(this AdviceResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(() => Zoned(study), map => map.WithBackdrop(study) with
        {
            Figures = new SavedFigures { Developments = [.. result.Developments.Select(each => new ExactShape(each.Name, each.Outline))] },
        }),
    };

    public static AdviceResult Restore(AdviceResult result, MapData map)
    {
        var outlines = map.Figures.Developments.ToLookup(saved => saved.Name, saved => saved.Shape);
        var seen = new Dictionary<string, int>();
        DevelopmentAdvice Outlined(DevelopmentAdvice development)
        {
            var namesakes = seen.GetValueOrDefault(development.Name);
            seen[development.Name] = namesakes + 1;
            return development with { Outline = outlines[development.Name].ElementAt(namesakes) };
        }

        return result with { Developments = [.. result.Developments.Select(Outlined)] };
    }

    public static MapData Zoned(PreparedStudy study)
    {
        var zones = new RouteZones(study);
        return StudyMap.Of(study) with
        {
            Zones = [.. study.Routes.SelectMany(route => Bands(route, zones.Along(route)))],
            Contours = zones.Dose is null ? [] : Contours(study, zones.Dose),
        };
    }

    private static IEnumerable<ZoneBand> Bands(Route route, List<ZoneStretch> stretches) => ZoneMap.Bands(stretches)
        .Select(band => new ZoneBand(route.Name, (int)band.Zone, stretches.Max(each => each.ZonesM.For(band.Zone)), band.Band));

    private static List<RiskContour> Contours(PreparedStudy study, DoseRisk risk)
    {
        var wanted =
            from route in study.Routes
            let field = new TrueRisk(risk.Along(route))
            from level in PlanningZones.Levels.Reverse()
            select (Route: route.Name, Level: level, Field: field);
        var contours = OrderedParallel.Map(
            [.. wanted], each => new RiskContour(each.Route, each.Level.Name, each.Level.Risk, each.Field.Contour(each.Level.Risk)));
        return [.. contours.Where(contour => !contour.Region.IsEmpty)];
    }
}
