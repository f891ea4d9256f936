namespace RouteScreen.Reporting.Maps;

/// <summary>The steps in which scales are marked: 1, 2 or 5 times a power of ten.</summary>
internal static class RoundNumbers
{
    private static readonly double[] Leads = [1, 2, 5, 10];

    public static double AtLeast(double least)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return decade * Leads.FirstOrDefault(lead => lead * decade >= least, Leads[^1]);
    }
}
