using NetTopologySuite.Geometries;
using RouteScreen.Geometry.People;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Buildings, sorted from west to east and thinned to one for each pixel. Close up, those with outlines show them.</summary>
internal sealed class DwellingLayer : DrawnLayer
{
    private const double FootprintsWithinMetresPerPixel = 3;
    private static readonly Symbol Dot = new("Dwellings", "#4A4F57") { Marker = Marker.Square, Size = 4, Width = 0, Fill = 0.85 };

    private readonly Dwellings _dwellings;
    private readonly double[] _eastings;
    private readonly int[] _order;

    public DwellingLayer(Dwellings dwellings)
        : base("Dwellings", MapLevel.Features)
    {
        (_dwellings, _eastings, _order) = (dwellings, [.. dwellings.X], [.. Enumerable.Range(0, dwellings.Count)]);
        Array.Sort(_eastings, _order);
        if (dwellings.Count > 0)
        {
            Extent = new Envelope(_eastings[0], _eastings[^1], dwellings.Y.Min(), dwellings.Y.Max());
            Legend = [new LegendEntry(Dot, Dimension.Point)];
        }
    }

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        var footprints = view.MetresPerPixel <= FootprintsWithinMetresPerPixel ? _dwellings.Footprints : null;
        var (ground, columns) = (view.Ground(footprints is null ? 4 : 200), (int)view.Width + 1);
        var taken = new System.Collections.BitArray(columns * ((int)view.Height + 1));
        var (dots, builder) = (new List<SKPoint>(), new ScreenPath(view));
        using var path = new SKPath();
        using var fill = Pens.Fill(Dot.Colour, Dot.Fill);
        for (var place = FirstFrom(ground.MinX); place < _eastings.Length && _eastings[place] <= ground.MaxX; place++)
        {
            var (index, at) = (_order[place], view.ToScreen(_eastings[place], _dwellings.Y[_order[place]]));
            if (footprints?[index] is { } outline && outline.EnvelopeInternal.Intersects(ground))
            {
                path.Rewind();
                builder.Add(path, outline);
                canvas.DrawPath(path, fill);
            }
            else if (at.X >= 0 && at.Y >= 0 && at.X <= view.Width && at.Y <= view.Height && (int)at.Y * columns + (int)at.X is var pixel
                && !taken[pixel])
            {
                taken[pixel] = true;
                dots.Add(at);
            }
        }

        // Drawn about the size of a house, and fainter in a crowd so that a town does not hide its own colour.
        var crowded = dots.Count > 6000 && view.MetresPerPixel > 8;
        var size = Math.Clamp(12 / view.MetresPerPixel, crowded && view.MetresPerPixel > 25 ? 1.1 : 1.9, 7);
        using var pen = Pens.Stroke(Dot.Colour, size, !crowded ? 0.8 : view.MetresPerPixel < 25 ? 0.55 : 0.33);
        pen.StrokeCap = SKStrokeCap.Square;
        canvas.DrawPoints(SKPointMode.Points, [.. dots], pen);
    }

    private int FirstFrom(double easting)
    {
        var place = Array.BinarySearch(_eastings, Math.BitDecrement(easting));
        return place < 0 ? ~place : place;
    }
}
