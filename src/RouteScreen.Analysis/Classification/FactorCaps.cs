using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>The most that the design factor may be along a stretch, in Class 1 and in Class 2.</summary>
internal sealed record FactorCap(Interval Where, string Reason, double InClass1, double InClass2);

/// <summary>The caps of 49 CFR 192.111(b) to (d).</summary>
internal static class FactorCaps
{
    public const double AsClass2 = 0.6;
    public const double AsClass3 = 0.5;

    private const double NoCap = 1;
    private const double AssemblyDiameters = 5;

    public static IEnumerable<FactorCap> Along(Surroundings around, double diameterMm)
    {
        var crossings = around.RightsOfWay.Where(each => each is { IsCrossing: true, IsCased: false })
            .Select(each => new FactorCap(each.Where, each.Reason, AsClass2, each.Way.IsImproved ? AsClass3 : NoCap));
        var parallels = around.RightsOfWay.Where(each => each is { IsCrossing: false, Way.IsImproved: true })
            .Select(each => new FactorCap(each.Where, each.Reason, AsClass2, NoCap));
        var fittings = around.Fittings;
        var assemblies = fittings[FittingKind.Assembly].Concat(fittings[FittingKind.Valve])
            .Select(where => where.Grown(AssemblyDiameters * diameterMm / 1000).ClampedTo(around.Route.Line.Whole));
        return
        [
            .. crossings,
            .. parallels,
            .. fittings[FittingKind.Bridge].Select(where => new FactorCap(where, "bridge", AsClass2, NoCap)),
            .. assemblies.Select(where => new FactorCap(where, "fabricated assembly", AsClass2, NoCap)),
            .. fittings[FittingKind.Station].Select(where => new FactorCap(where, "station", AsClass3, AsClass3)),
            .. fittings[FittingKind.Platform].Select(where => new FactorCap(where, "platform", AsClass3, AsClass3)),
        ];
    }
}
