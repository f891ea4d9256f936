using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Turns one code's classes into what it requires of the pipe, and judges the stated pipe against that.</summary>
internal sealed class Design(PreparedStudy study, Route route, DesignCode code, double diameterMm, double pressureBarg)
{
    // Walls and covers are quoted rounded: 0.61 m for 24 inches.
    public const double WallGraceMm = 0.005;
    public const double CoverGraceM = 0.0005;

    private readonly ClassificationSettings _settings = study.Settings.Classification;

    /// <summary>The UK codes take the minimum wall, and the US codes the nominal.</summary>
    private double Tolerance => code.IsBritish() ? _settings.Uk.WallTolerance : 0;

    /// <summary>
    /// For natural gas PD 8010-1 refers to IGEM/TD/1 (Goodfellow and Haswell 2006), unless the study gives its own figure.
    /// </summary>
    public static bool TakesFromTd1(PreparedStudy study, Fluid? fluid, string pd8010Key) =>
        fluid == Fluid.NaturalGas && !study.Data.GivenKeys.Contains($"classification.pd8010.{pd8010Key}");

    /// <param name="classes">Consecutive stretches that cover the route.</param>
    /// <param name="evidence">The figures behind a stretch's class.</param>
    /// <param name="proximityM">The code's distance to buildings in open country, if it has one.</param>
    /// <param name="caps">Where the design factor is held lower.</param>
    /// <param name="around">What changes the cover.</param>
    public List<ClassStretch> Stretches(
        List<(Interval Where, Zoning Value)> classes,
        Func<Interval, Zoning, Evidence> evidence,
        double? proximityM,
        IEnumerable<FactorCap>? caps = null,
        Surroundings? around = null) =>
        Overlay.Apply(route.Line.LengthM, new Place(),
        [
            .. around?.Fittings[FittingKind.Rock].Over<Place>(place => place with { IsRock = true }) ?? [],
            .. classes.Select(each => Over(each.Where, place => Required(place, each.Value))),
            .. caps?.Select(cap => Over(cap.Where, place => Capped(place, cap))) ?? [],
            .. around?.Ditches.Over<Place>(place => Covered(place, CfrCoverM(2, place.IsRock), "road or railway ditch")) ?? [],
            .. around?.Waters.Where(water => water.Navigable != false).Select(water => Over(water.Where, UnderNavigableWater)) ?? [],
            .. LocalPipes.Along(study.Study, route).Select(each =>
                Over(new(each.FromM, each.ToM), place =>
                    place with { Grade = each.Pipe.Grade, WallMm = each.Pipe.WallMm, CoverM = each.Pipe.CoverM })),
        ]).ConvertAll(each => Judge(each.Where, each.Value, evidence(each.Where, each.Value.Zoning), proximityM));

    private static (Interval, Func<Place, Place>) Over(Interval where, Func<Place, Place> change) => (where, change);

    private static double ForClass(IReadOnlyList<double> values, int rank, string key) => values.Count == 4 ? values[rank - 1]
        : throw new InputException($"classification.us.{key} needs four values, for Classes 1 to 4.");

    /// <summary>Land of unknown class has no requirement to raise.</summary>
    private static Place Covered(Place place, double coverM, string reason) =>
        coverM > place.LeastCoverM ? place with { LeastCoverM = coverM, CoverFor = reason } : place;

    private bool TakesFromTd1(string key) => TakesFromTd1(study, route.Pipe.Fluid, key);

    private double CfrCoverM(int rank, bool isRock) => isRock
        ? ForClass(_settings.Us.CfrRockCoversM, rank, "cfr_rock_covers_m")
        : ForClass(_settings.Us.CfrCoversM, rank, "cfr_covers_m");

    private Place UnderNavigableWater(Place place) =>
        Covered(place, place.IsRock ? CfrCoverM(2, isRock: true) : _settings.Us.CfrNavigableCoverM, "navigable water");

    private Place Required(Place place, Zoning zoning)
    {
        var td1 = _settings.IgemTd1;
        var pd = _settings.Pd8010;
        var us = _settings.Us;
        var rank = zoning.Rank;
        (double? Factor, double? CoverM) limits = (code, rank) switch
        {
            (DesignCode.IgemTd1, 1) => (td1.RuralFactor, td1.CoverM),
            (DesignCode.IgemTd1, 2) => (td1.SuburbanFactor, td1.CoverM),
            (DesignCode.Pd8010, 1) => (
                TakesFromTd1("rural_factor") ? td1.RuralFactor : pd.RuralFactor,
                TakesFromTd1("rural_cover_m") ? td1.CoverM : pd.RuralCoverM),
            (DesignCode.Pd8010, 2) => (
                TakesFromTd1("suburban_factor") ? td1.SuburbanFactor : pd.SuburbanFactor,
                TakesFromTd1("suburban_cover_m") ? td1.CoverM : pd.SuburbanCoverM),
            (DesignCode.AsmeB318, > 0) => (ForClass(us.AsmeFactors, rank, "asme_factors"), ForClass(us.AsmeCoversM, rank, "asme_covers_m")),
            (DesignCode.Cfr192, > 0) => (ForClass(us.CfrFactors, rank, "cfr_factors"), CfrCoverM(rank, place.IsRock)),
            _ => (null, null),
        };
        return place with { Zoning = zoning, Factor = limits.Factor, LeastCoverM = limits.CoverM };
    }

    private static Place Capped(Place place, FactorCap cap)
    {
        var most = place.Zoning.Rank == 1 ? cap.InClass1 : cap.InClass2;
        return place.Zoning.Rank is 1 or 2 && most < place.Factor ? place with { Factor = most, CappedBy = cap.Reason } : place;
    }

    private ClassStretch Judge(Interval where, Place place, Evidence evidence, double? proximityM)
    {
        var (grade, td1) = (SteelGrade.Parse(PipeSettings.Require(place.Grade, "grade")), _settings.IgemTd1);
        double Wall(double factor) => PipeWall.LeastMm(grade, diameterMm, pressureBarg, factor, Tolerance);

        var usual = place.Factor is { } factor ? Wall(factor) : (double?)null;
        var isTd1 = code == DesignCode.IgemTd1 || (code == DesignCode.Pd8010 && TakesFromTd1("suburban_factor"));
        var suburbanTd1 = isTd1 && place.Zoning.Rank == 2;
        var thick = Math.Max(td1.ThickWallMm, Wall(td1.ThickWallFactor));
        var thickRule = suburbanTd1 && thick < usual;
        var least = thickRule ? thick : usual;
        if (least >= diameterMm / 2)
        {
            throw new InputException(Invariant(
                $"No wall of {grade.Name} holds {pressureBarg} barg at a design factor of {place.Factor}. Check pressure_barg and grade."));
        }

        var wallHolds = place.WallMm >= least - WallGraceMm;
        string?[] faults =
        [
            place.Zoning.Rank > 0 && least is null ? "location" : null,
            place.WallMm < least - WallGraceMm ? "wall" : null,
            place.CoverM < place.LeastCoverM - CoverGraceM ? "cover" : null,
        ];
        string[] shortfalls = [.. faults.OfType<string>()];
        return new()
        {
            FromM = where.FromM,
            ToM = where.ToM,
            Class = code.ClassName(place.Zoning.Rank),
            Basis = evidence.Basis,
            WindowFromM = evidence.Window.FromM,
            WindowToM = evidence.Window.ToM,
            Dwellings = evidence.Dwellings,
            PeoplePerHa = evidence.PeoplePerHa,
            Estimated = evidence.Estimated,
            DwellingsToChange = evidence.DwellingsToChange,
            DesignFactor = thickRule ? td1.ThickWallFactor : place.Factor,
            CappedBy = place.CappedBy,
            MinWallMm = least,
            WallWithoutThickRuleMm = thickRule ? usual : null,
            MinCoverM = place.LeastCoverM,
            CoverFor = place.CoverFor,
            ProximityM = suburbanTd1 && wallHolds && place.WallMm * (1 - Tolerance) > td1.CloseWallMm ? td1.CloseProximityM : proximityM,
            Grade = grade.Name,
            WallMm = place.WallMm,
            CoverM = place.CoverM,
            StatedDesignFactor = place.WallMm is { } wall ? grade.DesignFactor(diameterMm, wall * (1 - Tolerance), pressureBarg) : null,
            Meets = shortfalls.Length > 0 ? false : wallHolds ? true : null,
            Shortfalls = shortfalls,
            SteelT = least is { } steel ? PipeWall.SteelTonnes(diameterMm, steel, where.LengthM) : null,
        };
    }

    /// <summary>All that a stretch has in common; a new stretch starts where any of it changes.</summary>
    private readonly record struct Place(
        Zoning Zoning, double? Factor, string? CappedBy, double? LeastCoverM, string? Grade, double? WallMm, double? CoverM)
    {
        public bool IsRock { get; init; }

        public string? CoverFor { get; init; }
    }
}
