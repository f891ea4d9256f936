using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Writers;

/// <summary>
/// Cuts a shape in degrees where it crosses 180°, as RFC 7946 section 3.1.9 asks. Uncut, it would be drawn round the world.
/// </summary>
internal static class Antimeridian
{
    private const double Meridian = 180;
    private const double Circle = 360;

    /// <summary>No study is half as wide as the world, so a shape that seems so is one that crosses.</summary>
    public static Shape Cut(Shape shape) =>
        shape.EnvelopeInternal.Width <= Meridian ? shape : Shapes.Factory.BuildGeometry([.. Shapes.Parts(shape).SelectMany(CutPart)]);

    private static IEnumerable<Shape> CutPart(Shape part) => part switch
    {
        { EnvelopeInternal.Width: <= Meridian } => [part],
        LineString line => CutLine(line.Coordinates),
        _ => CutPolygon(part),
    };

    /// <summary>By hand, since an overlay would lose the order and direction of the pieces.</summary>
    private static IEnumerable<Shape> CutLine(Coordinate[] points)
    {
        List<List<Coordinate>> pieces = [[points[0]]];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            if (Math.Abs(to.X - from.X) > Meridian)
            {
                var edge = Math.CopySign(Meridian, from.X);
                var span = to.X + 2 * edge - from.X;
                var latitude = double.Lerp(from.Y, to.Y, span == 0 ? 0 : (edge - from.X) / span);
                pieces[^1].Add(new Coordinate(edge, latitude));
                pieces.Add([new Coordinate(-edge, latitude)]);
            }

            pieces[^1].Add(to);
        }

        return pieces.Select(piece => Shapes.Factory.CreateLineString([.. piece])).Where(line => line.Length > 0);
    }

    private static IEnumerable<Shape> CutPolygon(Shape polygon)
    {
        var whole = polygon.Copy();
        whole.Apply(new Eastwards());
        whole = GeometryFixer.Fix(whole);
        Shape Between(double west, double east) =>
            OverlayNGRobust.Overlay(whole, Shapes.Factory.ToGeometry(new Envelope(west, east, -90, 90)), OverlayNG.INTERSECTION);
        var beyond = AffineTransformation.TranslationInstance(-Circle, 0).Transform(Between(Meridian, Circle));
        return Shapes.Parts(Between(0, Meridian)).Concat(Shapes.Parts(beyond)).OfType<Polygon>();
    }

    /// <summary>Counts longitude from 0 to 360.</summary>
    private sealed class Eastwards : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i) => seq.SetX(i, seq.GetX(i) < 0 ? seq.GetX(i) + Circle : seq.GetX(i));
    }
}
