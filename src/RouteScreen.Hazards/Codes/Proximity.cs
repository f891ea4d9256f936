namespace RouteScreen.Hazards.Codes;

/// <summary>The design codes' distance formulas. Diameters are outside diameters.</summary>
internal static class Proximity
{
    // The upper ends of IGEM/TD/1's diameter bands, as recalled: 6, 12, 18, 24, 30, 36, 42 and 48 inch pipe.
    private static readonly double[] BandsMm = [168.3, 323.9, 457.2, 609.6, 762, 914.4, 1066.8, 1219.2];

    // The standard line pipe sizes whose outside diameter is not their name.
    private static readonly (double NominalIn, double OutsideIn)[] NominalSizes =
        [(2, 2.375), (2.5, 2.875), (3, 3.5), (4, 4.5), (5, 5.563), (6, 6.625), (8, 8.625), (10, 10.75), (12, 12.75)];

    /// <summary>PD 8010-1's minimum distance to occupied buildings, as quoted by Cooper et al. 2016.</summary>
    public static double MinimumDistanceM(double substanceFactor, double diameterMm, double pressureBarg) =>
        substanceFactor * (diameterMm * diameterMm / 32000 + diameterMm / 160 + 11) * (pressureBarg / 32 + 1.4);

    /// <summary>
    /// A stand-in for IGEM/TD/1's building proximity distance in a Type R area: the formula above at the top of the diameter's band.
    /// The millimetre of grace keeps 610 mm pipe in the 24 inch band.
    /// </summary>
    public static double StandInBpdM(double factor, double diameterMm, double pressureBarg) =>
        MinimumDistanceM(factor, Math.Max(diameterMm, Array.Find(BandsMm, top => diameterMm <= top + 1)), pressureBarg);

    /// <summary>The nominal size of a standard pipe, which below 14 inches is less than its outside diameter.</summary>
    public static double NominalDiameterMm(double outsideMm)
    {
        const double GraceMm = 0.5;
        var size = Array.Find(NominalSizes, size => Math.Abs(size.OutsideIn * UsUnits.InchMm - outsideMm) <= GraceMm);
        return size.NominalIn > 0 ? size.NominalIn * UsUnits.InchMm : outsideMm;
    }

    /// <summary>The potential impact radius of 49 CFR 192.903, which is stated in feet, inches and psi.</summary>
    public static double ImpactRadiusM(double factor, double diameterMm, double pressureBarg) =>
        UsUnits.FootM * factor * diameterMm / UsUnits.InchMm * Math.Sqrt(pressureBarg / UsUnits.PsiBar);
}
