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
    /// <summary>The route's pipe data must be complete.</summary>
    public static ClassifiedRoute Classify(PreparedStudy study, Route route, EmergencyZone? zone)
    {
        var line = route.Line;
        var settings = study.Settings.Classification;
        var diameter = route.Pipe.DiameterMm.GetValueOrDefault();
        var pressure = route.Pipe.PressureBarg.GetValueOrDefault();
        var around = Surroundings.Of(study, route);
        var counted = new RouteClasses(study, around);
        var classes = counted.Stretches;
        var (liquid, reach) = LeadingCodes.NeedsCfr195(study.Settings, route.Pipe) ? new Cfr195(study, around, zone).Run() : default;
        var setbacks = new SetbackCheck(study, line);
        var impactDiameter = settings.Us.ImpactDiameter == ImpactDiameter.Nominal ? Proximity.NominalDiameterMm(diameter) : diameter;
        var radius = Proximity.ImpactRadiusM(settings.Us.ImpactFactor, impactDiameter, pressure);
        var areas = new ConsequenceAreas(study, counted.Longer, radius, classes.Cfr192);
        var towns = counted.Td1.Classes.Where(each => each.Value.Basis == ClassBasis.TownCentre).Select(each => each.Where).ToList();
        var result = new RouteClassification
        {
            Name = route.Name,
            LengthM = line.LengthM,
            Start = Place(study, line, 0),
            End = Place(study, line, line.LengthM),
            Substance = Substance.Of(route.Pipe).Name,
            DiameterMm = diameter,
            PressureBarg = pressure,
            Grade = SteelGrade.Parse(route.Pipe.Grade!).Name,
            BpdM = counted.BpdM,
            BpdIsStandIn = route.Pipe.BpdM is null,
            MdobM = counted.MdobM,
            MdobFormulaM = counted.Distances.MdobM,
            MdobRiskM = counted.MdobRiskM,
            ImpactRadiusM = radius,
            CorridorHalfWidthM = DesignCodes.Each(counted.HalfWidthM),
            Classes = classes,
            Totals = DesignCodes.Each(code => Totals(classes.For(code), diameter)),
            Hca = areas.High,
            HcaMethod1 = areas.Method1,
            HcaMethod2 = areas.Method2,
            Mca = areas.Moderate,
            ConsequenceUnknown = areas.Unknown,
            TownCentreCandidates = counted.Td1.TownCandidates().Concat(counted.Mile.TownCandidates).Except(towns).Noted(),
            Infringements = Infringements.Find(study, route, counted.BpdM, counted.MdobM ?? 0, new(classes.IgemTd1)),
            PossibleInfringements = Infringements.Possible(study, line, Math.Max(counted.BpdM, counted.MdobM ?? 0)),
            NoData = line.Whole.Without(study.Population.Coverage.Outside(line)).Count == 0,
            LeadingCodes = LeadingCodes.Of(study.Settings, route.Pipe),
            Cfr195 = liquid,
            SetbackBreaches = setbacks.Found,
            SetbacksMet = setbacks.Met,
        };
        return new(result, counted.Distances, radius > SlidingMile.HalfWidthM ? areas.Buildings : counted.Mile.Buildings)
        {
            CountedM = counted.Longer.Line.LengthM,
            Surroundings = around,
            LanesInDoubt = areas.LanesInDoubt,
            Reach = reach,
            SetbacksLeaveData = setbacks.LeavesData,
        };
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
