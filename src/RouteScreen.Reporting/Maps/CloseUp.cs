using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting.Maps;

/// <summary>What is added to the map to show one finding, and the ground that shows it best.</summary>
internal sealed record CloseUp(IReadOnlyList<DrawnLayer> Layers, Envelope Extent)
{
    public static CloseUp Of(PlacedFinding placed)
    {
        // Filled layers go under the dwellings that they count.
        List<DrawnLayer> layers = [.. placed.Finding.CloseUp.Where(layer => layer.Drawn).Select(layer => new ShapeLayer(layer))];
        var ring = new Symbol("", Palette.Ink) { Width = 1, Fill = 0 };
        var outline = placed.Shape.Dimension == Dimension.Surface ? placed.Shape : Shapes.Factory.CreatePolygon();
        layers.Add(new ShapeLayer(new MapLayer(new[] { outline }.Tabulate("picked", "").Layer(shape => shape), LayerStyle.Single(ring)),
            MapLevel.Features));
        layers.Add(new Ring(placed.At));
        var extent = new Envelope(placed.At);
        extent.ExpandToInclude(placed.Shape.EnvelopeInternal);
        layers.ForEach(layer => extent.ExpandToInclude(layer.Extent));
        extent.ExpandBy(0.07 * extent.MaxExtent);
        extent.ExpandBy(Math.Max(0, placed.Finding.LeastFrameM - extent.Width) / 2,
            Math.Max(0, placed.Finding.LeastFrameM - extent.Height) / 2);
        return new CloseUp(layers, extent);
    }

    /// <summary>Over a result's layers, in place of any with the same title.</summary>
    public IEnumerable<DrawnLayer> Over(IEnumerable<DrawnLayer> layers) =>
        layers.Where(layer => Layers.All(own => own.Title != layer.Title)).Concat(Layers);

    private sealed class Ring(Coordinate at) : DrawnLayer("", MapLevel.Markers)
    {
        public override void Draw(SkiaSharp.SKCanvas canvas, MapView view, LabelSheet labels)
        {
            using var edge = Pens.Stroke(Palette.White, 4.5);
            using var pen = Pens.Stroke(Palette.Ink, 2);
            canvas.DrawCircle(view.ToScreen(at), 14, edge);
            canvas.DrawCircle(view.ToScreen(at), 14, pen);
            labels.Reserve(view.ToScreen(at), 26);
        }
    }
}
