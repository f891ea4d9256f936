using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Readers;

/// <summary>Turns circular arcs into chords that keep within a centimetre of them, or a hundredth of a foot.</summary>
internal static class Arcs
{
    private const double ToleranceInUnits = 0.01;

    /// <summary>A centimetre, where the coordinates are small enough to be degrees.</summary>
    private const double ToleranceInDegrees = 1e-7;

    /// <summary>Enough for the tolerance on a quarter circle of 500 km radius.</summary>
    private const int MostChords = 4096;

    /// <summary>The points of arcs that follow on, each through three points, as in a CircularString.</summary>
    /// <exception cref="InvalidDataException">They are not such arcs.</exception>
    public static Coordinate[] Chain(Coordinate[] controls)
    {
        if (controls.Length % 2 == 0 && controls.Length > 0)
        {
            throw new InvalidDataException("an arc lacks one of its three points");
        }

        var points = controls.Take(1).ToList();
        for (var index = 2; index < controls.Length; index += 2)
        {
            AddThrough(points, controls[index - 1], controls[index]);
        }

        return [.. points];
    }

    /// <summary>
    /// Goes on to <paramref name="end"/>. The bulge is the tangent of a quarter of the arc's angle, positive anticlockwise.
    /// </summary>
    public static void AddBulging(List<Coordinate> points, double bulge, Coordinate end)
    {
        const double Straight = 1e-9;
        var start = points[^1];
        if (Math.Abs(bulge) < Straight || start.Equals2D(end))
        {
            points.Add(end);
            return;
        }

        // The centre lies on the chord's bisector, this many chord lengths to its left.
        var offset = (1 - bulge * bulge) / (4 * bulge);
        var centre = new Coordinate((start.X + end.X) / 2 - offset * (end.Y - start.Y), (start.Y + end.Y) / 2 + offset * (end.X - start.X));
        AddAbout(points, centre, 4 * Math.Atan(bulge), end);
    }

    /// <summary>Goes on to <paramref name="end"/>, turning about a centre through an angle in radians.</summary>
    public static void AddAbout(List<Coordinate> points, Coordinate centre, double sweep, Coordinate end)
    {
        var start = points[^1];
        var radius = centre.Distance(start);
        var tolerance = Math.Abs(start.X) <= 360 && Math.Abs(start.Y) <= 90 ? ToleranceInDegrees : ToleranceInUnits;

        // A chord over an angle a lies at most r a² / 8 inside its arc.
        var step = Math.Min(Math.Sqrt(8 * tolerance / radius), Math.PI / 4);
        var chords = (int)Math.Min(Math.Ceiling(Math.Abs(sweep) / step), MostChords);
        if (points.Count + chords > Limits.Vertices)
        {
            throw new InvalidDataException("its arcs need more vertices than a feature may have");
        }

        var from = Math.Atan2(start.Y - centre.Y, start.X - centre.X);
        for (var chord = 1; chord < chords; chord++)
        {
            var (sin, cos) = Math.SinCos(from + sweep * chord / chords);
            points.Add(new Coordinate(centre.X + radius * cos, centre.Y + radius * sin));
        }

        points.Add(end);
    }

    private static void AddThrough(List<Coordinate> points, Coordinate middle, Coordinate end)
    {
        var start = points[^1];
        if (start.Equals2D(end))
        {
            // A whole circle is given by the two ends of a diameter.
            AddAbout(points, new LineSegment(start, middle).MidPoint, Math.Tau, end);
            return;
        }

        // The path turns at any point of an arc by half of the arc's angle.
        var cross = (middle.X - start.X) * (end.Y - middle.Y) - (middle.Y - start.Y) * (end.X - middle.X);
        var dot = (middle.X - start.X) * (end.X - middle.X) + (middle.Y - start.Y) * (end.Y - middle.Y);
        if (cross == 0)
        {
            points.AddRange([middle, end]);
            return;
        }

        AddBulging(points, Math.Tan(Math.Atan2(cross, dot) / 2), end);
    }
}
