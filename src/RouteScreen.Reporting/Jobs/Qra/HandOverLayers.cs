using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Hazards;

namespace RouteScreen.Reporting;

/// <summary>The layers of handover.gpkg: what a specialist needs for a full QRA of the open stretches.</summary>
internal static class HandOverLayers
{
    public static IReadOnlyList<ResultLayer> Of(MapData map, IReadOnlyList<AssessedStretch> stretches)
    {
        var data = map.HandOver ?? throw new InvalidOperationException("Its map has nothing to hand over.");
        var dwellings = data.Dwellings;
        return
        [
            QraTables.Stretches(stretches)
                .Column("reach_m", "Reach (m)", row => row.Item.ReachM)
                .Layer(row => row.Stretch.LineOf(row.Item)),
            Pipe(data.Pipe, map),
            data.Areas.Tabulate("areas", "People spread over an outline")
                .Column("name", "Name", area => area.Place.Name)
                .Column("people", "People", area => area.People)
                .Column("estimated", "Estimated", area => area.Estimated)
                .Layer(area => area.Place.Shape),
            Enumerable.Range(0, dwellings.People.Length).Tabulate("dwellings", "People who stand at dwellings")
                .Column("people", "People", index => dwellings.People[index])
                .Layer(index => Shapes.Point(dwellings.X[index], dwellings.Y[index])),
            data.Sites.Tabulate("sites", "Sites")
                .Column("name", "Name", site => site.Place.Name)
                .Column("kind", "Kind", site => site.Kind)
                .Column("people", "People", site => site.People)
                .Column("presence", "Presence", site => site.Presence)
                .Column("open_hours", "Hours", site => site.OpenHours)
                .Column("open_days", "Days", site => site.OpenDays)
                .Column("open_months", "Months", site => site.OpenMonths)
                .Layer(site => site.Place.Shape),
            data.Roads.Tabulate("roads", "Roads")
                .Column("name", "Name", road => road.Place.Name)
                .Column("class", "Class", road => road.Class)
                .Column("daily_flow", "Vehicles a day", road => road.DailyFlow)
                .Column("flow_assumed", "Assumed", road => road.FlowAssumed)
                .Layer(road => road.Place.Shape),
        ];
    }

    /// <summary>Each length of one design, with every key of the pipeline table.</summary>
    private static ResultLayer Pipe(IReadOnlyList<HandedPipe> lengths, MapData map)
    {
        var table = lengths.Tabulate("pipe", "The pipe")
            .Column("route", "Route", row => row.Route)
            .Column("from_m", "From (m)", row => row.FromM)
            .Column("to_m", "To (m)", row => row.ToM);
        return SettingKey.Of(typeof(PipeSettings))
            .Aggregate(table, (all, key) => all.Column(key.Name, key.About.Meaning, row => key.Property.GetValue(row.Pipe)))
            .Layer(row => map.LineOf(row.Route).ToLineString(row.FromM, row.ToM));
    }
}
