using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A window on the measuring frame: its centre in metres and its size in pixels.</summary>
internal readonly record struct MapView(double CentreX, double CentreY, double MetresPerPixel, double Width, double Height)
{
    /// <summary>The direction on the ground that runs to the right, anticlockwise from grid east. At 0, grid north is up.</summary>
    public double TurnRad { get; init; }

    /// <summary>The view that shows a box, with a margin.</summary>
    public static MapView Fitting(Envelope box, double width, double height)
    {
        const double leastM = 100;
        var scale = Math.Max(Math.Max(box.Width, leastM) / width, Math.Max(box.Height, leastM) / height);
        return box.IsNull ? new(0, 0, 10, width, height) : new(box.Centre.X, box.Centre.Y, scale * 1.14, width, height);
    }

    /// <summary>A vector turned anticlockwise.</summary>
    public static (double X, double Y) Turned(double x, double y, double angleRad)
    {
        if (angleRad == 0)
        {
            return (x, y);
        }

        var (sin, cos) = Math.SinCos(angleRad);
        return (x * cos - y * sin, x * sin + y * cos);
    }

    public SKPoint ToScreen(double x, double y)
    {
        var (rightM, upM) = Turned(x - CentreX, y - CentreY, -TurnRad);
        return new((float)(rightM / MetresPerPixel + Width / 2), (float)(Height / 2 - upM / MetresPerPixel));
    }

    public SKPoint ToScreen(Coordinate point) => ToScreen(point.X, point.Y);

    public Coordinate ToGround(double left, double top)
    {
        var (eastM, northM) = Turned((left - Width / 2) * MetresPerPixel, (Height / 2 - top) * MetresPerPixel, TurnRad);
        return new(CentreX + eastM, CentreY + northM);
    }

    /// <summary>The box that holds all the ground in view.</summary>
    public Envelope Ground(double marginPixels = 0)
    {
        var right = Width + marginPixels;
        var bottom = Height + marginPixels;
        var ground = new Envelope(ToGround(-marginPixels, -marginPixels), ToGround(right, bottom));
        ground.ExpandToInclude(ToGround(right, -marginPixels));
        ground.ExpandToInclude(ToGround(-marginPixels, bottom));
        return ground;
    }

    /// <summary>The upright rectangle that holds a box.</summary>
    public SKRect ToScreen(Envelope box) => SKRect.Union(
        Between(ToScreen(box.MinX, box.MaxY), ToScreen(box.MaxX, box.MinY)),
        Between(ToScreen(box.MinX, box.MinY), ToScreen(box.MaxX, box.MaxY)));

    /// <summary>Draws a picture of a box of ground, whose top row is the northernmost.</summary>
    public void Lay(SKCanvas canvas, SKImage image, Envelope box)
    {
        canvas.Save();
        canvas.RotateRadians((float)TurnRad, (float)Width / 2, (float)Height / 2);
        canvas.DrawImage(image, (this with { TurnRad = 0 }).ToScreen(box), new SKSamplingOptions(SKFilterMode.Linear));
        canvas.Restore();
    }

    private static SKRect Between(SKPoint corner, SKPoint opposite) => new SKRect(corner.X, corner.Y, opposite.X, opposite.Y).Standardized;
}
