namespace RouteScreen.Risk;

internal static class Falling
{
    /// <summary>
    /// The greatest distance, up to a limit, at which a function that never rises is still at least a level; zero if it starts below.
    /// Bisection, since these functions have flats and steps.
    /// </summary>
    public static double LastAtLeast(Func<double, double> function, double level, double limitM)
    {
        if (function(0) < level)
        {
            return 0;
        }

        double low = 0, high = limitM;
        while (high - low > 1e-6)
        {
            var middle = (low + high) / 2;
            (low, high) = function(middle) >= level ? (middle, high) : (low, middle);
        }

        return Math.Round(high, 4);
    }
}
