namespace RouteScreen.Hazards.Codes;

internal static class PipeWall
{
    private const double SteelTonnesPerM3 = 7.85;

    /// <summary>The least nominal wall by Barlow's formula, for a code that takes a share off it as manufacturing tolerance.</summary>
    public static double LeastMm(SteelGrade grade, double diameterMm, double pressureBarg, double designFactor, double tolerance) =>
        grade.DesignFactor(diameterMm, 1 - tolerance, pressureBarg) / designFactor;

    public static double SteelTonnes(double diameterMm, double wallMm, double lengthM) =>
        Math.PI * (diameterMm - wallMm) * wallMm / 1e6 * lengthM * SteelTonnesPerM3;
}
