using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>What one straight run amounts to.</summary>
/// <param name="Ev">Expected casualties a year, from the risk field.</param>
/// <param name="LengthM">Its length.</param>
/// <param name="CostM">Its equivalent length, with its land, slopes and crossings.</param>
/// <param name="FlaggedM">The length that screening is likely to flag.</param>
/// <param name="ExcessM">Its length, weighted by how far the field is above a level that keeps a kilometre under the threshold.</param>
/// <param name="IntrusionM2">Its depth inside the code's distance from buildings, summed along it and weighted by their number.</param>
/// <param name="DeepestM">The greatest such depth.</param>
internal readonly record struct Run(float Ev, float LengthM, float CostM, float FlaggedM, float ExcessM, float IntrusionM2, float DeepestM)
{
    public static Run Blocked => new(float.PositiveInfinity, 0, 0, 0, 0, 0, 0);

    public bool IsBlocked => float.IsInfinity(Ev);
}

/// <summary>The prices, in expected casualties a year, that turn a route into one number to be minimised.</summary>
/// <param name="TypicalEvPerM">The risk of a metre in quiet country, which sets the scale.</param>
/// <param name="LengthWeight">The price of a metre, in typical metres' risk. High finds the cheapest route, and low the safest.</param>
/// <param name="FlaggedCost">Typical metres for each flagged one.</param>
internal sealed record Prices(double TypicalEvPerM, double LengthWeight, double FlaggedCost)
{
    // More than any detour.
    private const double LastResortM = 100_000;

    /// <summary>The price of a typical metre, risk and all, in which bends and penalties are priced.</summary>
    public double UnitM { get; } = (1 + LengthWeight) * TypicalEvPerM;

    public double ExcessCost { get; init; }

    /// <summary>A metre that lies this deep inside the code's distance from buildings costs as much again.</summary>
    public double DoublingDepthM { get; init; } = double.PositiveInfinity;

    /// <summary>A run that lies deeper than this inside that distance is a last resort.</summary>
    public double ToleratedDepthM { get; init; } = double.PositiveInfinity;

    /// <summary>Typical metres for each metre of a run's exact depth inside that distance.</summary>
    public double ExactDepthCost { get; init; }

    /// <summary>How much of the cost of land, slopes and crossings is heeded. Near 0 finds the shortest route.</summary>
    public double CostShare { get; init; } = 1;

    /// <summary>A surcharge, as a share, near routes already found.</summary>
    public Raster? Surcharge { get; init; }

    public double Of(in Run run)
    {
        // Difficult ground is priced in typical metres, so that even the safest route heeds it. A discount lowers only the length's price.
        var extraM = CostShare * (run.CostM - run.LengthM);
        var lengthM = run.LengthM + double.MinNative(0, extraM);
        var penaltyM = double.MaxNative(0, extraM)
            + FlaggedCost * run.FlaggedM
            + ExcessCost * run.ExcessM
            + run.IntrusionM2 / DoublingDepthM
            + (run.DeepestM > ToleratedDepthM ? LastResortM : 0);
        return run.Ev + LengthWeight * TypicalEvPerM * lengthM + UnitM * penaltyM;
    }
}
