namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>
/// A steady plume knows nothing of how much gas there is, and in still air spreads for tens of kilometres. This limits the
/// concentration at each radius to that of the whole release let go at once, by Britter and McQuaid's curves.
/// </summary>
internal sealed class InventoryCap
{
    private static readonly IGrouping<double, EmbeddedTable.Row>[] Curves =
        [.. EmbeddedTable.Load<InventoryCap>("britter-mcquaid.tsv").GroupBy(row => row.Number("ratio"))];

    private readonly (double LogRadius, double LogRatio)[] _points;
    private readonly double _coldness;

    public InventoryCap(double massKg, ColdGas gas, Air air)
    {
        var sizeM = Math.Cbrt(massKg / gas.VapourDensity);
        var buoyancy = Air.Gravity * Math.Max(1e-6, gas.VapourDensity / air.Density - 1);
        var alpha = 0.5 * Math.Log10(buoyancy * sizeM / Math.Pow(air.WindAt(10), 2));
        IsExtrapolated = alpha > 1;
        alpha = Math.Min(alpha, 1);
        _coldness = gas.TemperatureK / air.TemperatureK;
        _points =
        [
            .. from curve in Curves
               let fit = curve.First(row => alpha <= row.Number("alpha_up_to"))
               select (Math.Log(sizeM * Math.Pow(10, fit.Number("slope") * alpha + fit.Number("intercept"))), Math.Log(curve.Key)),
        ];
        StartM = Math.Exp(_points[0].LogRadius);
    }

    /// <summary>The curves begin at a tenth of the source's concentration, so nothing is capped nearer than this.</summary>
    public double StartM { get; }

    /// <summary>The cloud is heavier for its wind than any that the curves cover.</summary>
    public bool IsExtrapolated { get; }

    /// <summary>The highest mole fraction at a radius.</summary>
    public double At(double radiusM)
    {
        if (radiusM < StartM)
        {
            return 1;
        }

        var (logRadius, far) = (Math.Log(radiusM), 1);
        while (far < _points.Length - 1 && _points[far].LogRadius < logRadius)
        {
            far++;
        }

        var (a, b) = (_points[far - 1], _points[far]);
        var ratio = Math.Exp(double.Lerp(a.LogRatio, b.LogRatio, (logRadius - a.LogRadius) / (b.LogRadius - a.LogRadius)));

        // The curves are for a gas as warm as the air. A cold one swells as it warms.
        return ratio / (ratio + (1 - ratio) * _coldness);
    }
}
