namespace RouteScreen.Geometry;

/// <summary>A straight piece of a line or outline. A point is a segment of no length.</summary>
internal readonly record struct Segment(double X0, double Y0, double X1, double Y1)
{
    public double Length => Math.Sqrt((X1 - X0) * (X1 - X0) + (Y1 - Y0) * (Y1 - Y0));

    /// <summary>A unit vector, from its start towards its end.</summary>
    public (double East, double North) Direction => ((X1 - X0) / Length, (Y1 - Y0) / Length);

    public (double X, double Y) At(double share) => (X0 + share * (X1 - X0), Y0 + share * (Y1 - Y0));

    /// <summary>The squared distance to a point, and how far along the segment it is nearest, from 0 to 1.</summary>
    public double DistanceSquared(double x, double y, out double share)
    {
        double dx = X1 - X0, dy = Y1 - Y0, px = x - X0, py = y - Y0;
        double along = px * dx + py * dy, square = dx * dx + dy * dy;
        share = along <= 0 ? 0 : along >= square ? 1 : along / square;
        double ex = px - share * dx, ey = py - share * dy;
        return ex * ex + ey * ey;
    }

    /// <summary>The squared distance to another segment, and how far along each they are nearest.</summary>
    public double DistanceSquared(in Segment other, out double share, out double otherShare)
    {
        if (Crosses(other, out share, out otherShare))
        {
            return 0;
        }

        var best = DistanceSquared(other.X0, other.Y0, out share);
        otherShare = 0;
        if (DistanceSquared(other.X1, other.Y1, out var at) is var toEnd && toEnd < best)
        {
            (best, share, otherShare) = (toEnd, at, 1);
        }

        if (other.DistanceSquared(X0, Y0, out at) is var fromStart && fromStart < best)
        {
            (best, share, otherShare) = (fromStart, 0, at);
        }

        if (other.DistanceSquared(X1, Y1, out at) is var fromEnd && fromEnd < best)
        {
            (best, share, otherShare) = (fromEnd, 1, at);
        }

        return best;
    }

    /// <summary>The squared distance to another segment, which is found more quickly if that is a point.</summary>
    public double DistanceSquared(in Segment other) => other.X0 == other.X1 && other.Y0 == other.Y1
        ? DistanceSquared(other.X0, other.Y0, out _)
        : DistanceSquared(other, out _, out _);

    /// <summary>Whether the two meet at one point, ends included.</summary>
    public bool Crosses(in Segment other, out double share, out double otherShare)
    {
        double dx = X1 - X0, dy = Y1 - Y0, ox = other.X1 - other.X0, oy = other.Y1 - other.Y0;
        double px = other.X0 - X0, py = other.Y0 - Y0, cross = dx * oy - dy * ox;
        share = (px * oy - py * ox) / cross;
        otherShare = (px * dy - py * dx) / cross;

        // For segments in line the shares are rounding noise, and could put a crossing between two that are far apart.
        return share is >= 0 and <= 1 && otherShare is >= 0 and <= 1 && Math.Abs(cross) > 1e-10 * Math.Abs(dx * ox + dy * oy);
    }

    /// <summary>The acute angle between the two, in degrees.</summary>
    public double AngleDeg(in Segment other)
    {
        double dx = X1 - X0, dy = Y1 - Y0, ox = other.X1 - other.X0, oy = other.Y1 - other.Y0;
        return double.RadiansToDegrees(Math.Atan2(Math.Abs(dx * oy - dy * ox), Math.Abs(dx * ox + dy * oy)));
    }

    /// <summary>The shares of this segment between which it is within a distance of another; empty when From exceeds To.</summary>
    public (double From, double To) Within(in Segment other, double distance)
    {
        // The ground within the distance is a band with a disc at each end. It is convex, so the three cuts join up.
        var (from, to) = WithinBand(other, distance);
        if (from > to)
        {
            (from, to) = (double.MaxValue, double.MinValue);
        }

        double dx = X1 - X0, dy = Y1 - Y0, length = Length;
        foreach (var (x, y) in (ReadOnlySpan<(double, double)>)[(other.X0, other.Y0), (other.X1, other.Y1)])
        {
            double along = ((x - X0) * dx + (y - Y0) * dy) / length, across = ((x - X0) * dy - (y - Y0) * dx) / length;
            if (Math.Abs(across) <= distance)
            {
                var half = Math.Sqrt(distance * distance - across * across);
                (from, to) = (Math.Min(from, (along - half) / length), Math.Max(to, (along + half) / length));
            }
        }

        return (Math.Max(from, 0), Math.Min(to, 1));
    }

    private (double From, double To) WithinBand(in Segment other, double distance)
    {
        var length = other.Length;
        if (length == 0)
        {
            return (1, 0);
        }

        double ux = (other.X1 - other.X0) / length, uy = (other.Y1 - other.Y0) / length;
        double px = X0 - other.X0, py = Y0 - other.Y0, dx = X1 - X0, dy = Y1 - Y0;
        var along = Between(px * ux + py * uy, dx * ux + dy * uy, 0, length);
        var across = Between(px * uy - py * ux, dx * uy - dy * ux, -distance, distance);
        return (Math.Max(along.From, across.From), Math.Min(along.To, across.To));

        static (double From, double To) Between(double start, double rate, double low, double high) => rate switch
        {
            > 0 => ((low - start) / rate, (high - start) / rate),
            < 0 => ((high - start) / rate, (low - start) / rate),
            _ => start >= low && start <= high ? (double.MinValue, double.MaxValue) : (double.MaxValue, double.MinValue),
        };
    }
}
