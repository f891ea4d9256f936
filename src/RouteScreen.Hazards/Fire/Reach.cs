namespace RouteScreen.Hazards.Fire;

internal static class Reach
{
    /// <summary>How far an effect extends, to a part in ten thousand, given that it holds up to some distance and not beyond.</summary>
    /// <param name="holdsAt">Whether it holds at a distance in metres.</param>
    /// <param name="fromM">A distance at which it is taken to hold.</param>
    public static double Of(Func<double, bool> holdsAt, double fromM = 0)
    {
        var (near, far) = (fromM, (2 * fromM) + 1);
        while (holdsAt(far))
        {
            (near, far) = (far, 2 * far);
        }

        while (far - near > Math.Max(1e-4 * far, 1e-3))
        {
            var middle = (near + far) / 2;
            (near, far) = holdsAt(middle) ? (middle, far) : (near, middle);
        }

        return near;
    }
}
