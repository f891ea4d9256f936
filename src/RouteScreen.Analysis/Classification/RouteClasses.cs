using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>One route's stretches under each code that has classes, with the counts and distances behind them.</summary>
internal sealed class RouteClasses
{
    // PD 8010-1's risk-based minimum distance, and its corridor.
    private const double MinimumDistanceRisk = 1e-5;
    private const double CorridorRisk = 3e-7;

    /// <summary>The route's pipe data must be complete.</summary>
    public RouteClasses(PreparedStudy study, Surroundings around)
    {
        var route = around.Route;
        var settings = study.Settings.Classification.Pd8010;
        var diameterMm = route.Pipe.DiameterMm.GetValueOrDefault();
        var transect = RiskOf(study, route);
        Distances = ProximityDistances.Of(study.Study, route.Pipe);
        MdobRiskM = transect?.DistanceTo(MinimumDistanceRisk);
        MdobM = new[] { Distances.MdobM, MdobRiskM }.Max();

        // A fluid with no substance factor has no corridor of its own, and borrows the proximity distance.
        var basisM = Distances.MdobM is null ? Math.Max(BpdM, MdobRiskM ?? 0) : MdobM.GetValueOrDefault();
        var byRiskM = settings.RiskCorridor ? transect?.DistanceTo(CorridorRisk) ?? 0 : 0;
        var widths = settings.CorridorDistances ?? (Substance.Of(route.Pipe).Category == "C" ? 3 : 4);
        Longer = Survey.Continued(study, route);
        Td1 = DensityStrip.Td1(study, Longer, BpdM);
        Pd8010 = new DensityStrip(study, Longer, DesignCode.Pd8010, basisM, byRiskM > basisM ? byRiskM : widths * basisM);
        Mile = new SlidingMile(study, Longer);

        List<FactorCap> caps = [.. Mile.GatheringCaps, .. FactorCaps.Along(around, diameterMm)];
        Stretches = DesignCodes.Each<IReadOnlyList<ClassStretch>>(code =>
        {
            var design = new Design(study, route, code, diameterMm, route.Pipe.PressureBarg.GetValueOrDefault());
            return code switch
            {
                DesignCode.IgemTd1 => design.Stretches(Td1.Classes, Td1.EvidenceFor, BpdM),
                DesignCode.Pd8010 => design.Stretches(Pd8010.Classes, Pd8010.EvidenceFor, MdobM),
                DesignCode.AsmeB318 => design.Stretches(Mile.Classes(code), Mile.EvidenceFor, null, caps),
                _ => design.Stretches(Mile.Classes(code), Mile.EvidenceFor, null, caps, around),
            };
        });
    }

    public ByCode<IReadOnlyList<ClassStretch>> Stretches { get; }

    public ProximityDistances Distances { get; }

    public double BpdM => Distances.BpdM.GetValueOrDefault();

    public double? MdobRiskM { get; }

    /// <summary>The greater of the distances by formula and by risk.</summary>
    public double? MdobM { get; }

    /// <summary>The route with the pipe beyond its ends, over which the windows slid.</summary>
    public Continuation Longer { get; }

    public DensityStrip Td1 { get; }

    public DensityStrip Pd8010 { get; }

    public SlidingMile Mile { get; }

    public double HalfWidthM(DesignCode code) => code switch
    {
        DesignCode.IgemTd1 => Td1.HalfWidthM,
        DesignCode.Pd8010 => Pd8010.HalfWidthM,
        _ => SlidingMile.HalfWidthM,
    };

    /// <summary>The study's imported transect, at the route's highest failure rate.</summary>
    private static Risk.RiskCurve? RiskOf(PreparedStudy study, Route route) => study.Data.Transect is null
        ? null
        : study.Risk.Base.Resident.Times(study.Rates.RelativeAlong(route).Max(stretch => stretch.Factor));
}
