using RouteScreen.Analysis;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

/// <summary>Planning zones and risk contours along a study's routes, made when they are first drawn or written.</summary>
internal static class ZoneLayers
{
    private static readonly string[] Colours = [Palette.Vermilion, Palette.Orange, Palette.Yellow];
    private static readonly string[] ContourColours = [Palette.Ink, Palette.Purple, Palette.Blue];

    /// <summary>The zones, then the contours.</summary>
    public static MapLayer[] Of(PreparedStudy study)
    {
        var zones = new Lazy<RouteZones>(() => new RouteZones(study));
        var zoned = Zones(Later.List(() => study.Routes.SelectMany(route => zones.Value.Along(route))));
        return [zoned, Contours(study, () => zones.Value.Dose)];
    }

    private static MapLayer Zones(IReadOnlyList<ZoneStretch> stretches)
    {
        var bands =
            from stretch in stretches
            group stretch by stretch.Route.Name into route
            from band in ZoneMap.Bands([.. route])
            select (Route: route.Key, band.Zone, band.Band, WidestM: route.Max(each => each.ZonesM.For(band.Zone)));
        return new(
            bands.Tabulate("zones", "Planning zones")
                .Column("route", "Route", band => band.Route)
                .Column("zone", "Zone", band => band.Zone)
                .Column("widest_m", "Reaches (m)", band => band.WidestM, "N0")
                .Layer(band => band.Band),
            LayerStyle.Categories("zone", [.. ZoneMap.Zones.Select(zone => ((object)zone, SymbolOf(zone)))]));
    }

    private static Symbol SymbolOf(PlanningZone zone) =>
        new($"{zone} zone", Colours[(int)zone]) { Fill = zone == PlanningZone.Inner ? 0.45 : 0.25, Width = 0.8 };

    private static MapLayer Contours(PreparedStudy study, Func<DoseRisk?> studyRisk)
    {
        var contours = Later.List(() => studyRisk() is not { } risk ? [] : OrderedParallel.Map(
            [
                .. from route in study.Routes
                   let field = new TrueRisk(risk.Along(route))
                   from level in PlanningZones.Levels.Reverse()
                   select (route.Name, Level: level, Field: field),
            ],
            each => (Route: each.Name, each.Level, Region: each.Field.Contour(each.Level.Risk))).Where(contour => !contour.Region.IsEmpty));
        return new(
            contours.Tabulate("risk_contours", "Risk of a dangerous dose")
                .Column("route", "Route", contour => contour.Route)
                .Column("level", "Contour", contour => contour.Level.Name)
                .Column("risk", "Risk per year", contour => contour.Level.Risk, Cells.Risk)
                .Layer(contour => contour.Region),
            LayerStyle.Categories(
                "level",
                [.. PlanningZones.Levels.Select((level, i) =>
                    ((object)level.Name, new Symbol($"{level.Name} a year", ContourColours[i]) { Fill = 0, Dashed = true }))]));
    }
}
