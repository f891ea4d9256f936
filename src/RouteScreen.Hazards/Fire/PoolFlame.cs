namespace RouteScreen.Hazards.Fire;

/// <summary>The flame over a round pool: a cylinder that leans downwind, along +x, with its base on the pool.</summary>
internal sealed record PoolFlame(double RadiusM, double LengthM, double TiltRadians)
{
    private const double Gravity = 9.81;
    private const double AirKgM3 = 1.225;
    private const int Around = 48;
    private const int Along = 24;

    /// <summary>Thomas's flame length, and the American Gas Association's tilt with the wind scaled on the density of air.</summary>
    public static PoolFlame Over(double radiusM, double burningKgM2S, double windMS)
    {
        var diameter = 2 * radiusM;
        var wind = windMS / Math.Cbrt(burningKgM2S * Gravity * diameter / AirKgM3);
        return new(
            radiusM,
            42 * diameter * Math.Pow(burningKgM2S / (AirKgM3 * Math.Sqrt(Gravity * diameter)), 0.61),
            wind > 1 ? Math.Acos(1 / Math.Sqrt(wind)) : 0);
    }

    /// <summary>The view factor from a point on the ground that faces the flame squarely, each tile dimmed over its own path.</summary>
    public double ViewFactor(double xM, double yM, Func<double, double> transmissivity)
    {
        var (lean, rise) = Math.SinCos(TiltRadians);
        var (sumX, sumY, sumZ) = (0.0, 0.0, 0.0);
        for (var around = 0; around < Around; around++)
        {
            var (sin, cos) = Math.SinCos(2 * Math.PI * (around + 0.5) / Around);
            var (baseX, y) = ((RadiusM * cos) - xM, (RadiusM * sin) - yM);

            // The outward normal dotted with the sight line, which is the same all the way up a strip.
            var facing = -rise * ((cos * baseX) + (sin * y));
            for (var along = 0; facing > 0 && along < Along; along++)
            {
                var length = LengthM * (along + 0.5) / Along;
                var (x, z) = (baseX + (length * lean), length * rise);
                var squared = (x * x) + (y * y) + (z * z);
                var weight = facing * transmissivity(Math.Sqrt(squared)) / (squared * squared);
                (sumX, sumY, sumZ) = (sumX + (weight * x), sumY + (weight * y), sumZ + (weight * z));
            }
        }

        return Math.Min(1, Math.Sqrt((sumX * sumX) + (sumY * sumY) + (sumZ * sumZ)) * 2 * RadiusM * LengthM / (Around * Along));
    }
}
