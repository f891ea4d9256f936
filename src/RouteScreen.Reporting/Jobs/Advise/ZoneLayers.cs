using RouteScreen.Analysis;
using RouteScreen.Analysis.Planning;

namespace RouteScreen.Reporting;

/// <summary>Planning zones and risk contours along the routes.</summary>
internal static class ZoneLayers
{
    private static readonly string[] Colours = [Palette.Vermilion, Palette.Orange, Palette.Yellow];
    private static readonly string[] ContourColours = [Palette.Ink, Palette.Purple, Palette.Blue];

    /// <summary>The zones, then the contours.</summary>
    public static MapLayer[] Of(MapData map) => [Zones(map.Zones), Contours(map.Contours)];

    private static MapLayer Zones(IReadOnlyList<ZoneBand> bands) => new(
        bands.Tabulate("zones", "Planning zones")
            .Column("route", "Route", band => band.Route)
            .Column("zone", "Zone", band => (PlanningZone)band.Zone)
            .Column("widest_m", "Widest (m)", band => band.WidestM, "N0")
            .Layer(band => band.Band),
        LayerStyle.Categories("zone", [.. ZoneMap.Zones.Select(zone => ((object)zone, SymbolOf(zone)))]));

    private static Symbol SymbolOf(PlanningZone zone) =>
        new($"{zone} zone", Colours[(int)zone]) { Fill = zone == PlanningZone.Inner ? 0.45 : 0.25, Width = 0.8 };

    private static MapLayer Contours(IReadOnlyList<RiskContour> contours) => new(
        contours.Tabulate("risk_contours", "Risk of a dangerous dose")
            .Column("route", "Route", contour => contour.Route)
            .Column("level", "Contour", contour => contour.Level)
            .Column("risk", "Risk (a year)", contour => contour.Risk, Cells.Risk)
            .Layer(contour => contour.Region),
        LayerStyle.Categories(
            "level",
            [.. PlanningZones.Levels.Select((level, i) =>
                ((object)level.Name, new Symbol($"{level.Name} a year", ContourColours[i]) { Fill = 0, Dashed = true }))]));
}
