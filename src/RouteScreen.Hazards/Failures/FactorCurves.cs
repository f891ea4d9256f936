namespace RouteScreen.Hazards.Failures;

/// <summary>
/// The published factors as functions. Each passes through its source's points, in the logarithm of the factor, and none rises
/// with a thicker wall, deeper cover or more patrols.
/// </summary>
internal static class FactorCurves
{
    /// <summary>EGIG's mean rate of material failures per million km and year, with which Pettitt's Table 4 is said to agree.</summary>
    private const double MeanMaterialRate = 58;

    /// <summary>The power law that fits all three wall points. It is flatter, so more cautious, than the last two alone.</summary>
    private const double WallExponent = 1.95;

    private static readonly Dictionary<string, (double X, double Value)[]> Points = EmbeddedTable.Load<BaseSet>("failure-factors.tsv")
        .GroupBy(row => row.Text("curve"))
        .ToDictionary(curve => curve.Key, curve => curve.Select(row => (row.Number("x"), row.Number("value"))).ToArray());

    public static double DesignFactor(double designFactor) => Through(Points["design_factor"], designFactor, x => x);

    public static double Wall(double wallMm)
    {
        var points = Points["wall"];
        return wallMm > points[^1].X ? points[^1].Value * Math.Pow(points[^1].X / wallMm, WallExponent) : Through(points, wallMm, Math.Log);
    }

    /// <summary>Cover deeper than the last point earns nothing more: Pettitt finds no data for it.</summary>
    public static double Cover(double coverM) => Through(Points["cover"], Math.Min(coverM, Points["cover"][^1].X), x => x);

    /// <summary>Patrols more often than weekly earn nothing more.</summary>
    public static double Surveillance(double days) =>
        Through(Points["surveillance"], Math.Max(days, Points["surveillance"][0].X), Math.Log);

    public static double Material(double wallMm) => Band("material", wallMm) / MeanMaterialRate;

    public static double Corrosion(double wallMm) => Band("corrosion", wallMm);

    /// <summary>Table 4 of the comparison paper. It has no figure for Type T, which takes Type S's.</summary>
    public static double HitRate(HitRateArea area, double suburban) => area switch
    {
        HitRateArea.R => 1,
        HitRateArea.Class1 => 0.5,
        HitRateArea.Class2 => (1 + suburban) / 2,
        _ => suburban,
    };

    /// <summary>Ruptures per km and year: the top of each band of Pettitt's Table 3, and the foot of the last, which is open.</summary>
    public static double Landslide(SlopeClass slope) => slope switch
    {
        SlopeClass.Unlikely => 9e-5,
        SlopeClass.Possible => 2.14e-4,
        SlopeClass.Likely => 3e-4,
        _ => 0,
    };

    private static double Band(string curve, double wallMm) => Points[curve].First(band => wallMm <= band.X).Value;

    private static double Through((double X, double Value)[] points, double x, Func<double, double> axis)
    {
        var upper = Math.Clamp(points.Count(point => point.X <= x), 1, points.Length - 1);
        var (a, b) = (points[upper - 1], points[upper]);
        return x == b.X ? b.Value : a.Value * Math.Pow(b.Value / a.Value, (axis(x) - axis(a.X)) / (axis(b.X) - axis(a.X)));
    }
}
