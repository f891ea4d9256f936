using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>One frame of a <see cref="Film"/>. It is coloured after it is enlarged, so its bands have smooth edges at any scale.</summary>
internal sealed class MomentLayer : DrawnLayer
{
    private const double Opacity = 0.65;

    private static readonly float[] RedToEveryChannel = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0];

    private readonly GasFrames _frames;
    private readonly int _index;
    private readonly SKColor[] _colours = new SKColor[byte.MaxValue + 1];

    public MomentLayer(Film film, GasFrames frames, int index)
        : base("Concentration", MapLevel.Areas)
    {
        _frames = frames;
        _index = index;
        foreach (var (percent, symbol) in film.Bands)
        {
            var colour = SKColor.Parse(symbol.Colour).WithAlpha((byte)(byte.MaxValue * Opacity));
            _colours.AsSpan((int)Math.Round(GasFrames.ShadeOf(percent))).Fill(colour);
        }

        Legend = [.. film.Bands.Select(band => new LegendEntry(band.Symbol, Dimension.Surface))];
        Extent = new Envelope(
            frames.WestM, frames.WestM + frames.Columns * frames.CellM, frames.SouthM, frames.SouthM + frames.Rows * frames.CellM);
    }

    public double TimeS => _frames.TimesS[_index];

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        var format = new SKImageInfo(_frames.Columns, _frames.Rows, SKColorType.Gray8, SKAlphaType.Opaque);
        using var image = SKImage.FromPixelCopy(format, _frames.Frame(_index));
        using var spread = SKColorFilter.CreateColorMatrix(RedToEveryChannel);
        using var table = SKColorFilter.CreateTable(
            Array.ConvertAll(_colours, colour => colour.Alpha),
            Array.ConvertAll(_colours, colour => colour.Red),
            Array.ConvertAll(_colours, colour => colour.Green),
            Array.ConvertAll(_colours, colour => colour.Blue));
        using var filter = SKColorFilter.CreateCompose(table, spread);

        // The viewer draws it over the finished map, whose names and houses must show through.
        using var paint = new SKPaint { ColorFilter = filter, BlendMode = SKBlendMode.Multiply };

        // The first row is the southernmost, so the picture is drawn upside down.
        var place = view.ToScreen(Extent);
        canvas.Save();
        canvas.Scale(1, -1, place.MidX, place.MidY);
        canvas.DrawImage(image, place, new SKSamplingOptions(SKFilterMode.Linear), paint);
        canvas.Restore();
    }
}
