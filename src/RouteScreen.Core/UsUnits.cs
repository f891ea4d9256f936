namespace RouteScreen;

/// <summary>US customary units in metric ones.</summary>
internal static class UsUnits
{
    public const double InchMm = 25.4;
    public const double InchM = 0.0254;
    public const double FootM = 0.3048;
    public const double YardM = 0.9144;
    public const double MileM = 1609.344;
    public const double AcreHa = 0.40468564224;
    public const double PsiBar = 0.0689475729;
    public const double FootPoundJ = 1.3558179483;
    public const double ShortTonT = 0.90718474;
}
