using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A window on the measuring frame: its centre in metres and its size in pixels. Grid north is up.</summary>
internal readonly record struct MapView(double CentreX, double CentreY, double MetresPerPixel, double Width, double Height)
{
    /// <summary>The view that shows a box, with a margin.</summary>
    public static MapView Fitting(Envelope box, double width, double height)
    {
        const double leastM = 100;
        var scale = Math.Max(Math.Max(box.Width, leastM) / width, Math.Max(box.Height, leastM) / height);
        return box.IsNull ? new(0, 0, 10, width, height) : new(box.Centre.X, box.Centre.Y, scale * 1.14, width, height);
    }

    public SKPoint ToScreen(double x, double y) =>
        new((float)((x - CentreX) / MetresPerPixel + Width / 2), (float)((CentreY - y) / MetresPerPixel + Height / 2));

    public SKPoint ToScreen(Coordinate point) => ToScreen(point.X, point.Y);

    public Coordinate ToGround(double left, double top) =>
        new(CentreX + (left - Width / 2) * MetresPerPixel, CentreY - (top - Height / 2) * MetresPerPixel);

    public Envelope Ground(double marginPixels = 0) =>
        new(ToGround(-marginPixels, -marginPixels), ToGround(Width + marginPixels, Height + marginPixels));

    public SKRect ToScreen(Envelope box)
    {
        var (topLeft, bottomRight) = (ToScreen(box.MinX, box.MaxY), ToScreen(box.MaxX, box.MinY));
        return new SKRect(topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y);
    }
}
