using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry.People;

/// <summary>People taken to stand at one point: a dwelling, or the centre of a cell <paramref name="SizeM"/> across.</summary>
internal readonly record struct Group(double X, double Y, double People, double SizeM);

/// <summary>
/// Cuts a polygon of even density into cells, finer near a route, by halving it. Each cell has its exact share of the
/// people at its exact centre of mass, so nobody within reach is lost.
/// </summary>
/// <param name="line">The route.</param>
/// <param name="reachM">Ground well beyond this distance is left out.</param>
/// <param name="cellSizeM">The largest cell allowed at a distance from the route.</param>
internal sealed class ZoneCutter(Centreline line, double reachM, Func<double, double> cellSizeM)
{
    // A stack of closed rings, anticlockwise round land and clockwise round holes, each followed by a NaN.
    private (double X, double Y)[] _points = new (double, double)[1024];
    private int _count;
    private double _perSquareMetre;
    private List<Group> _groups = [];

    public void Cut(Shape outline, double people, List<Group> groups)
    {
        var area = outline.Area;
        if (area <= 0 || people <= 0)
        {
            return;
        }

        (_perSquareMetre, _groups) = (people / area, groups);
        foreach (var polygon in Shapes.Parts(outline).OfType<Polygon>())
        {
            _count = 0;
            Push(polygon.Shell, anticlockwise: true);
            foreach (var hole in polygon.Holes)
            {
                Push(hole, anticlockwise: false);
            }

            Visit(0, null);
        }
    }

    private void Push(LinearRing ring, bool anticlockwise)
    {
        var points = ring.CoordinateSequence;
        var forward = ring.IsCCW == anticlockwise;
        for (var i = 0; i < points.Count; i++)
        {
            var at = forward ? i : points.Count - 1 - i;
            Push(points.GetX(at), points.GetY(at));
        }

        Push(double.NaN, double.NaN);
    }

    private void Push(double x, double y)
    {
        if (_count == _points.Length)
        {
            Array.Resize(ref _points, 2 * _count);
        }

        _points[_count++] = (x, y);
    }

    /// <summary>Cuts the rings from <paramref name="first"/> to the top of the stack, into cells of a size if one is settled.</summary>
    private void Visit(int first, double? settledM)
    {
        var end = _count;
        var (box, area, x, y) = Measure(first, end);
        var sizeM = settledM ?? 0;
        if (settledM is null && area >= 1e-6 && line.Nearest(box.CentreX, box.CentreY, reachM + box.Radius) is { } near)
        {
            // Once a piece is small beside its distance, measuring each of its cells to the route would change little.
            sizeM = cellSizeM(Math.Max(0, near.DistanceM - box.Radius));
            settledM = box.Radius < Math.Max(near.DistanceM / 8, sizeM) ? Math.Min(sizeM, cellSizeM(near.DistanceM)) : null;
        }

        if (area < 1e-6 || sizeM == 0)
        {
            return;
        }

        if (Math.Max(box.Width, box.Height) <= sizeM)
        {
            _groups.Add(new Group(x, y, area * _perSquareMetre, Math.Sqrt(area)));
            return;
        }

        var acrossX = box.Width >= box.Height;
        for (var side = -1; side <= 1; side += 2)
        {
            Clip(first, end, acrossX, acrossX ? box.CentreX : box.CentreY, side);
            if (_count > end)
            {
                Visit(end, settledM);
            }

            _count = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Box Box, double Area, double X, double Y) Measure(int first, int end)
    {
        var (originX, originY) = _points[first];
        var box = Box.Empty;
        double twiceArea = 0, momentX = 0, momentY = 0;
        for (var i = first; i < end - 1; i++)
        {
            var (a, b) = (_points[i], _points[i + 1]);
            if (!double.IsNaN(a.X + b.X))
            {
                double ax = a.X - originX, ay = a.Y - originY, bx = b.X - originX, by = b.Y - originY, cross = ax * by - bx * ay;
                (twiceArea, momentX, momentY) = (twiceArea + cross, momentX + (ax + bx) * cross, momentY + (ay + by) * cross);
                box = box.Including(new Box(a.X, a.Y, a.X, a.Y));
            }
        }

        return (box, twiceArea / 2, originX + momentX / (3 * twiceArea), originY + momentY / (3 * twiceArea));
    }

    /// <summary>Pushes the rings' parts on one side of a line (Sutherland–Hodgman). The seams it leaves have no area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clip(int first, int end, bool acrossX, double at, int side)
    {
        var ringStart = _count;
        for (var i = first; i < end - 1; i++)
        {
            var (a, b) = (_points[i], _points[i + 1]);
            if (double.IsNaN(b.X))
            {
                if (_count > ringStart)
                {
                    Push(_points[ringStart].X, _points[ringStart].Y);
                    Push(double.NaN, double.NaN);
                }

                ringStart = _count;
                i++;
                continue;
            }

            double fromA = side * ((acrossX ? a.X : a.Y) - at), fromB = side * ((acrossX ? b.X : b.Y) - at);
            if (fromA >= 0)
            {
                Push(a.X, a.Y);
            }

            if (fromA * fromB < 0)
            {
                var share = fromA / (fromA - fromB);
                Push(acrossX ? at : a.X + share * (b.X - a.X), acrossX ? a.Y + share * (b.Y - a.Y) : at);
            }
        }
    }
}
