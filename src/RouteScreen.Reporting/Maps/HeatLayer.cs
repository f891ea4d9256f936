using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A <see cref="HeatMap"/> as one picture, coloured on a log scale.</summary>
internal sealed class HeatLayer : DrawnLayer
{
    private const int Shades = 64;

    // Land beyond the grid is blank too, and must not be taken for land with no risk.
    private static readonly Symbol Edge = new("Not worked out beyond here", Palette.Purple) { Width = 1, Dashed = true };

    private readonly SKImage _image;

    public HeatLayer(HeatMap heat, FieldGrid grid)
        : base(heat.Title, MapLevel.Ground)
    {
        var span = Math.Max(Math.Log(heat.High / heat.Low), 1e-9);
        var shades = Enumerable.Range(0, Shades).Select(shade => shade / (Shades - 1.0))
            .Select(share => SKColor.Parse(Palette.Ramp(share)).WithAlpha((byte)(255 * Opacity(share)))).ToArray();
        var pixels = new SKColor[grid.Values.Length];
        Array.Fill(pixels, shades[0].WithAlpha(0));
        for (var cell = 0; cell < pixels.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, grid.Columns);
            if (grid.Values[cell] > 0 && grid.Values[cell] >= heat.Low)
            {
                var share = Math.Clamp(Math.Log(grid.Values[cell] / heat.Low) / span, 0, 1);
                pixels[(grid.Rows - 1 - row) * grid.Columns + column] = shades[(int)(share * (Shades - 1))];
            }
        }

        var format = new SKImageInfo(grid.Columns, grid.Rows, SKColorType.Bgra8888, SKAlphaType.Unpremul);
        _image = SKImage.FromPixelCopy(format, MemoryMarshal.AsBytes(pixels.AsSpan()));
        Extent = new Envelope(grid.WestM, grid.WestM + grid.Columns * grid.CellM, grid.SouthM, grid.SouthM + grid.Rows * grid.CellM);
        Legend =
        [
            .. from share in new[] { 0, 0.25, 0.5, 0.75, 1 }
               let label = Invariant($"{heat.Low * Math.Exp(share * span):0.#e0}")
               select new LegendEntry(new Symbol(label, Palette.Ramp(share)) { Width = 0, Fill = Opacity(share) }, Dimension.Surface),
            new LegendEntry(Edge, Dimension.Curve),
        ];
    }

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        view.Lay(canvas, _image, Extent);
        using var edge = ScreenPath.Of(Geometry.Shapes.Factory.ToGeometry(Extent), view);
        Pens.Line(canvas, edge, Edge);
    }

    private static double Opacity(double share) => 0.2 + 0.35 * Math.Min(1, 3 * share);
}
