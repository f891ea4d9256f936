using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>A point of the measuring frame.</summary>
internal readonly record struct Place(double X, double Y)
{
    public double DistanceTo(Place other) => Math.Sqrt((other.X - X) * (other.X - X) + (other.Y - Y) * (other.Y - Y));

    public Segment To(Place other) => new(X, Y, other.X, other.Y);

    /// <summary>The cosine of the change of direction at this point, between two others.</summary>
    public double BendCosine(Place before, Place after) =>
        ((X - before.X) * (after.X - X) + (Y - before.Y) * (after.Y - Y)) / (DistanceTo(before) * DistanceTo(after));
}
