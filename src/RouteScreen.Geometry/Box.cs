using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry;

/// <summary>An envelope as a value, for the inner loops.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public static Box Empty => new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public double Width => East - West;

    public double Height => North - South;

    public double CentreX => (West + East) / 2;

    public double CentreY => (South + North) / 2;

    /// <summary>From the centre to a corner.</summary>
    public double Radius => Math.Sqrt(Width * Width + Height * Height) / 2;

    public static Box Of(in Segment s) => new(Math.Min(s.X0, s.X1), Math.Min(s.Y0, s.Y1), Math.Max(s.X0, s.X1), Math.Max(s.Y0, s.Y1));

    public static Box Of(Envelope envelope) => new(envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY);

    public Envelope ToEnvelope() => new(West, East, South, North);

    public Box Grown(double by) => new(West - by, South - by, East + by, North + by);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box Including(in Box other) => new(
        double.MinNative(West, other.West), double.MinNative(South, other.South),
        double.MaxNative(East, other.East), double.MaxNative(North, other.North));

    public bool Contains(double x, double y) => x >= West && x <= East && y >= South && y <= North;

    public double DistanceSquared(double x, double y) => DistanceSquared(new Box(x, y, x, y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceSquared(in Box other)
    {
        var dx = double.MaxNative(0, double.MaxNative(West - other.East, other.West - East));
        var dy = double.MaxNative(0, double.MaxNative(South - other.North, other.South - North));
        return dx * dx + dy * dy;
    }
}
