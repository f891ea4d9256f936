using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A layer that is indexed and ready to draw. It never changes, so any thread may draw it.</summary>
internal abstract class DrawnLayer(string title, MapLevel level)
{
    public string Title => title;

    public MapLevel Level => level;

    /// <summary>Whether it starts switched on.</summary>
    public bool Visible { get; init; } = true;

    /// <inheritdoc cref="MapLayer.IsSubject"/>
    public bool IsSubject { get; protected init; }

    public IReadOnlyList<LegendEntry> Legend { get; protected init; } = [];

    public Envelope Extent { get; protected init; } = new();

    /// <summary>False if it has nothing to draw. A layer that lies under the whole map has no extent, but is not empty.</summary>
    public virtual bool HasContent => !Extent.IsNull;

    public abstract void Draw(SKCanvas canvas, MapView view, LabelSheet labels);

    /// <summary>What lies under a point, in words.</summary>
    public virtual string? Identify(Coordinate point, MapView view) => null;
}

/// <summary>The order of drawing, bottom first.</summary>
internal enum MapLevel
{
    Ground,
    Areas,
    Features,
    Lines,
    Markers,
}

/// <summary>A symbol as it looks on a point, a line or a surface.</summary>
internal sealed record LegendEntry(Symbol Symbol, Dimension Kind)
{
    public const int Width = 26;
    public const int Height = 16;

    /// <summary>A PNG at twice <see cref="Width"/> by <see cref="Height"/>.</summary>
    public byte[] Swatch()
    {
        using var surface = SKSurface.Create(new SKImageInfo(2 * Width, 2 * Height));
        var canvas = surface.Canvas;
        canvas.Scale(2);
        using var path = new SKPath();
        switch (Kind)
        {
            case Dimension.Surface:
                path.AddRect(new SKRect(2, 2, Width - 2, Height - 2));
                Pens.Area(canvas, path, Symbol);
                break;
            case Dimension.Curve:
                var line = Symbol with { Width = Math.Min(Symbol.Width, 12) };
                var inset = (float)line.Width / 2 + 1;
                path.AddPoly([new(inset, Height / 2), new(Width - inset, Height / 2)], close: false);
                Pens.Casing(canvas, path, line);
                Pens.Line(canvas, path, line);
                break;
            default:
                Pens.Mark(canvas, new SKPoint(Width / 2, Height / 2), Symbol with { Size = Math.Min(Symbol.Size, 11) });
                break;
        }

        using var image = surface.Snapshot();
        using var png = image.Encode();
        return png.ToArray();
    }
}
