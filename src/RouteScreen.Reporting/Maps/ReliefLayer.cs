using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>
/// Shaded relief, lit from the north-west as maps usually are. Ground is also darker the lower it lies in the view, so that a valley
/// cannot be mistaken for a ridge. It is shaded afresh for each view, from levels sampled every pixel or two.
/// </summary>
internal sealed class ReliefLayer : DrawnLayer
{
    private const string Shadow = "#3C4650";
    private const double LeastStepM = 25;
    private const double LeastPixelsInAStep = 1.2;

    // Slopes are exaggerated, and more so from afar, where sampling flattens them.
    private const double Exaggeration = 3;
    private const double ExaggerationPower = 0.35;

    private const double DarkestSlope = 0.4;
    private const double DarkestLowland = 0.11;

    /// <summary>A view with less rise than this is not given the whole range of shades, or a plain would look hilly.</summary>
    private const double LeastRiseM = 60;

    private readonly IElevation _ground;
    private readonly double _leastStepM;

    public ReliefLayer(IElevation ground)
        : base("Shaded relief", MapLevel.Ground)
    {
        _ground = ground;
        _leastStepM = ground is SavedGround saved ? saved.CellM : LeastStepM;
        Legend = [new LegendEntry(new Symbol(Title, Shadow) { Width = 0, Fill = 0.25 }, Dimension.Surface)];
    }

    public override bool HasContent => true;

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        // Steps double, and lie on a fixed grid, so that the shading holds still as the map is panned.
        var doublings = Math.Max(0, Math.Ceiling(Math.Log2(LeastPixelsInAStep * view.MetresPerPixel / _leastStepM)));
        var stepM = _leastStepM * Math.Pow(2, doublings);
        var seen = view.Ground();
        var westM = stepM * (Math.Floor(seen.MinX / stepM) - 3);
        var northM = stepM * (Math.Ceiling(seen.MaxY / stepM) + 3);
        var columns = (int)(seen.Width / stepM) + 8;
        var rows = (int)(seen.Height / stepM) + 8;
        var levels = new double[columns * rows];
        for (var cell = 0; cell < levels.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, columns);
            levels[cell] = _ground.At(westM + (column + 0.5) * stepM, northM - (row + 0.5) * stepM) ?? double.NaN;
        }

        var format = new SKImageInfo(columns, rows, SKColorType.Bgra8888, SKAlphaType.Unpremul);
        using var image = SKImage.FromPixelCopy(format, MemoryMarshal.AsBytes(Shades(levels, columns, stepM).AsSpan()));
        var place = new Envelope(westM, westM + columns * stepM, northM - rows * stepM, northM);
        view.Lay(canvas, image, place);
    }

    public override string? Identify(Coordinate point, MapView view) =>
        _ground.At(point.X, point.Y) is { } levelM
            ? $"Ground level: about {Figures.Metres(levelM)} ({DisplayUnits.Us.Distance.Text(levelM)})"
            : null;

    private static SKColor[] Shades(double[] levels, int columns, double stepM)
    {
        var known = levels.Where(double.IsFinite).DefaultIfEmpty();
        var highestM = known.Max();
        var riseM = Math.Max(LeastRiseM, highestM - known.Min());
        var slopePerM = Exaggeration * Math.Pow(stepM / LeastStepM, ExaggerationPower) / (2 * stepM);
        var shadow = SKColor.Parse(Shadow);
        var pixels = new SKColor[levels.Length];
        for (var cell = columns; cell < levels.Length - columns; cell++)
        {
            var east = slopePerM * (levels[cell + 1] - levels[cell - 1]);
            var north = slopePerM * (levels[cell - columns] - levels[cell + columns]);

            // Lambert's cosine law with the sun 45° up, as a share of the light on level ground.
            var light = (1 + (east - north) / Math.Sqrt(2)) / Math.Sqrt(1 + east * east + north * north);
            var darkness = DarkestSlope * Math.Tanh(1 - light) + DarkestLowland * (highestM - levels[cell]) / riseM;
            if (darkness >= 0)
            {
                pixels[cell] = shadow.WithAlpha((byte)(255 * darkness));
            }
            else if (darkness < 0)
            {
                pixels[cell] = SKColors.White.WithAlpha((byte)(255 * Math.Min(1, -darkness / DarkestLowland)));
            }
        }

        return pixels;
    }
}
