using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A route's classification, with what its notes need.</summary>
internal sealed record ClassifiedRoute(RouteClassification Result, ProximityDistances Distances, IReadOnlyList<Building> Buildings)
{
    /// <summary>The length over which windows slid.</summary>
    public double CountedM { get; init; }

    public required Surroundings Surroundings { get; init; }

    /// <summary>Main roads in the impact circle whose lanes are not known.</summary>
    public IReadOnlyList<string> LanesInDoubt { get; init; } = [];

    /// <summary>Null unless 49 CFR 195 was worked out.</summary>
    public ReleaseReach? Reach { get; init; }

    public bool SetbacksLeaveData { get; init; }

    public Fluid? Fluid => Surroundings.Route.Pipe.Fluid;
}

/// <summary>Classifies one route under every code.</summary>
internal static class RouteClassifier
{
    private const double MinimumDistanceRisk = 1e-5;
    private const double CorridorRisk = 3e-7;

    /// <summary>The route's pipe data must be complete.</summary>
    public static ClassifiedRoute Classify(PreparedStudy study, Route route, EmergencyZone? zone)
    {
        var (line, settings, substance) = (route.Line, study.Settings.Classification, Substance.Of(route.Pipe));
        var (diameter, pressure) = (route.Pipe.DiameterMm.GetValueOrDefault(), route.Pipe.PressureBarg.GetValueOrDefault());
        var distances = ProximityDistances.Of(study.Study, route.Pipe);
        var bpd = distances.BpdM.GetValueOrDefault();
        var (riskM, riskCorridorM) = RiskDistances(study, route);
        var mdob = new[] { distances.MdobM, riskM }.Max();

        // A fluid with no substance factor has no corridor of its own, and borrows the proximity distance.
        var basis = distances.MdobM is null ? Math.Max(bpd, riskM ?? 0) : mdob.GetValueOrDefault();
        var pdHalfWidth = settings.Pd8010.RiskCorridor && riskCorridorM > basis
            ? riskCorridorM.GetValueOrDefault()
            : basis * (settings.Pd8010.CorridorDistances ?? (substance.Category == "C" ? 3 : 4));
        var longer = Survey.Continued(study, route);
        var td1 = DensityStrip.Td1(study, longer, bpd);
        var pd = new DensityStrip(study, longer, DesignCode.Pd8010, basis, pdHalfWidth);
        var mile = new SlidingMile(study, longer);
        var around = Surroundings.Of(study, route);
        List<FactorCap> caps = [.. mile.GatheringCaps, .. FactorCaps.Along(around, diameter)];
        var classes = DesignCodes.Each<IReadOnlyList<ClassStretch>>(code =>
        {
            var design = new Design(study, route, code, diameter, pressure);
            return code switch
            {
                DesignCode.IgemTd1 => design.Stretches(td1.Classes, td1.EvidenceFor, bpd),
                DesignCode.Pd8010 => design.Stretches(pd.Classes, pd.EvidenceFor, mdob),
                DesignCode.AsmeB318 => design.Stretches(mile.Classes(code), mile.EvidenceFor, null, caps),
                _ => design.Stretches(mile.Classes(code), mile.EvidenceFor, null, caps, around),
            };
        });
        var (liquid, reach) = LeadingCodes.NeedsCfr195(study.Settings, route.Pipe) ? new Cfr195(study, around, zone).Run() : default;
        var setbacks = new SetbackCheck(study, line);
        var impactDiameter = settings.Us.ImpactDiameter == ImpactDiameter.Nominal ? Proximity.NominalDiameterMm(diameter) : diameter;
        var radius = Proximity.ImpactRadiusM(settings.Us.ImpactFactor, impactDiameter, pressure);
        var areas = new ConsequenceAreas(study, longer, radius, classes.Cfr192);
        var towns = td1.Classes.Where(each => each.Value.Basis == ClassBasis.TownCentre).Select(each => each.Where).ToList();
        var result = new RouteClassification
        {
            Name = route.Name,
            LengthM = line.LengthM,
            Start = Place(study, line, 0),
            End = Place(study, line, line.LengthM),
            Substance = substance.Name,
            DiameterMm = diameter,
            PressureBarg = pressure,
            Grade = SteelGrade.Parse(route.Pipe.Grade!).Name,
            BpdM = bpd,
            BpdIsStandIn = route.Pipe.BpdM is null,
            MdobM = mdob,
            MdobFormulaM = distances.MdobM,
            MdobRiskM = riskM,
            ImpactRadiusM = radius,
            CorridorHalfWidthM = DesignCodes.Each(code =>
                code == DesignCode.IgemTd1 ? td1.HalfWidthM : code == DesignCode.Pd8010 ? pd.HalfWidthM : SlidingMile.HalfWidthM),
            Classes = classes,
            Totals = DesignCodes.Each(code => Totals(classes.For(code), diameter)),
            Hca = areas.High,
            HcaMethod1 = areas.Method1,
            HcaMethod2 = areas.Method2,
            Mca = areas.Moderate,
            ConsequenceUnknown = areas.Unknown,
            TownCentreCandidates = td1.TownCandidates().Concat(mile.TownCandidates).Except(towns).Noted(),
            Infringements = Infringements.Find(study, route, bpd, mdob ?? 0, new(classes.IgemTd1)),
            PossibleInfringements = Infringements.Possible(study, line, Math.Max(bpd, mdob ?? 0)),
            NoData = line.Whole.Without(study.Population.Coverage.Outside(line)).Count == 0,
            LeadingCodes = LeadingCodes.Of(study.Settings, route.Pipe),
            Cfr195 = liquid,
            SetbackBreaches = setbacks.Found,
            SetbacksMet = setbacks.Met,
        };
        return new(result, distances, radius > SlidingMile.HalfWidthM ? areas.Buildings : mile.Buildings)
        {
            CountedM = longer.Line.LengthM,
            Surroundings = around,
            LanesInDoubt = areas.LanesInDoubt,
            Reach = reach,
            SetbacksLeaveData = setbacks.LeavesData,
        };
    }

    /// <summary>From the study's transect, at the route's highest failure rate.</summary>
    private static (double? MinimumM, double? CorridorM) RiskDistances(PreparedStudy study, Route route)
    {
        if (study.Data.Transect is null)
        {
            return (null, null);
        }

        var risk = study.Risk.Base.Resident.Times(study.Rates.RelativeAlong(route).Max(stretch => stretch.Factor));
        return (risk.DistanceTo(MinimumDistanceRisk), risk.DistanceTo(CorridorRisk));
    }

    private static IReadOnlyList<ClassTotal> Totals(IReadOnlyList<ClassStretch> stretches, double diameterMm) =>
    [
        .. stretches.GroupBy(stretch => stretch.Class).OrderBy(same => same.Key == ClassStretch.Unknown)
            .ThenBy(same => DesignCodes.RankOf(same.Key))
            .Select(same => new ClassTotal
            {
                Class = same.Key,
                LengthM = same.Sum(stretch => stretch.LengthM),
                SteelT = same.First().SteelT is null ? null : same.Sum(stretch => stretch.SteelT),
                StatedSteelT = same.Any(stretch => stretch.WallMm is null)
                    ? null
                    : same.Sum(stretch => PipeWall.SteelTonnes(diameterMm, stretch.WallMm.GetValueOrDefault(), stretch.LengthM)),
            }),
    ];

    private static double[] Place(PreparedStudy study, Centreline line, double chainageM)
    {
        var (system, (x, y)) = (study.Data.Frame.System, line.PointAt(chainageM));
        return system.IsOnEarth && CoordinateTransform.Between(system, CoordinateSystem.Wgs84).Apply(x, y) is var (longitude, latitude)
            && double.IsFinite(longitude + latitude) ? [Math.Round(longitude, 7), Math.Round(latitude, 7)] : [];
    }
}
