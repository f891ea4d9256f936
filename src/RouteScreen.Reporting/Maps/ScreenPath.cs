using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Turns shapes into paths on the screen, leaving out the vertices that are too close together or too far off to show.</summary>
internal sealed class ScreenPath(MapView view)
{
    private const float LeastStep = 0.6f;
    private const float Margin = 30;

    private readonly List<SKPoint> _points = [];

    public static SKPath Of(Shape shape, MapView view)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        new ScreenPath(view).Add(path, shape);
        return path;
    }

    public void Add(SKPath path, Shape shape)
    {
        switch (shape)
        {
            case LineString line:
                Add(path, line.Coordinates, close: false);
                break;
            case Polygon polygon:
                Add(path, polygon.Shell.Coordinates, close: true);
                foreach (var hole in polygon.Holes)
                {
                    Add(path, hole.Coordinates, close: true);
                }

                break;
            case GeometryCollection parts:
                foreach (var part in parts.Geometries)
                {
                    Add(path, part);
                }

                break;
        }
    }

    private void Add(SKPath path, Coordinate[] vertices, bool close)
    {
        _points.Clear();
        for (var index = 0; index < vertices.Length; index++)
        {
            var point = view.ToScreen(vertices[index]);
            if (index > 0
                && index < vertices.Length - 1
                && Math.Abs(point.X - _points[^1].X) + Math.Abs(point.Y - _points[^1].Y) < LeastStep)
            {
                continue;
            }

            // Of three points beyond the same edge, the middle one changes nothing that is seen.
            if (_points.Count > 1 && (EdgesPassed(point) & EdgesPassed(_points[^1]) & EdgesPassed(_points[^2])) != 0)
            {
                _points[^1] = point;
            }
            else
            {
                _points.Add(point);
            }
        }

        if (_points.Count > 1)
        {
            path.AddPoly(CollectionsMarshal.AsSpan(_points).ToArray(), close);
        }
    }

    private int EdgesPassed(SKPoint point) =>
        (point.X < -Margin ? 1 : point.X > view.Width + Margin ? 2 : 0) | (point.Y < -Margin ? 4 : point.Y > view.Height + Margin ? 8 : 0);
}
