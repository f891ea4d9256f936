using RouteScreen.Analysis;
using RouteScreen.Analysis.Qra;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

internal static class QraLayers
{
    public static IEnumerable<MapLayer> Of(MapData map, AssessedStretch[] stretches)
    {
        // Wide enough to show on both sides of the route and the worst length, which are drawn over it.
        var wide = new Symbol("", "") { Width = 16, Opacity = 0.7 };
        MapLayer[] layers =
        [
            Contributions(stretches),
            new(
                QraTables.Stretches(stretches).Layer(row => row.Stretch.LineOf(row.Item)),
                LayerStyle.Categories("verdict", [.. stretches.DistinctBy(stretch => stretch.Verdict).OrderBy(stretch => stretch.Tone)
                    .Select(stretch =>
                        ((object)stretch.Verdict, wide with { Label = stretch.Verdict, Colour = Palette.Of(stretch.Tone) }))])),
            BaseLayers.Routes(map.DrawnRoutes),
            new(
                QraTables.Each(stretches, "worst_lengths", "Worst case length", figures => new[] { figures.WorstKm })
                    .Layer(row => row.Stretch.LineOf(row.Item)),
                LayerStyle.Single(new Symbol("Worst case length", Palette.Ink) { Width = 5, Casing = Palette.White })),
            new(
                QraTables.Each(stretches, "treated", "Mitigation", figures => figures.Chosen?.Treated ?? [])
                    .Column("measures", "Measures", row => row.Stretch.Figures.Chosen?.Description)
                    .Layer(row => row.Stretch.LineOf(row.Item)),
                LayerStyle.Single(new Symbol("Mitigation", Palette.Sky) { Width = 2.5 })),
        ];
        return layers.Where(layer => layer.Data.Table.Rows.Count > 0);
    }

    /// <summary>Where the people are who bear each worst case length's EV.</summary>
    public static MapLayer Contributions(AssessedStretch[] stretches)
    {
        var highest = stretches.SelectMany(stretch => stretch.Figures.Squares).Select(square => square.Ev).DefaultIfEmpty(1).Max();
        var top = Math.Floor(Math.Log10(highest));
        return new MapLayer(
            QraTables.Each(stretches, "contributions", "EV by square", figures => figures.Squares)
                .Column("ev", "EV", row => row.Item.Ev, Cells.Risk)
                .Layer(row => Shapes.Factory.ToGeometry(row.Item.Square.ToEnvelope())),
            LayerStyle.Ramp("ev", [.. Enumerable.Range(-3, 4).Select(power => Math.Pow(10, top + power))],
                new Symbol("", "") { Fill = 0.75, Width = 0 }));
    }
}
