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
    private const double WallGraceMm = 0.005;
    private const double CoverGraceM = 0.0005;

    private readonly ClassificationSettings _settings = study.Settings.Classification;

    /// <summary>The UK codes take the minimum wall, and the US codes the nominal.</summary>
    private double Tolerance => code is DesignCode.IgemTd1 or DesignCode.Pd8010 ? _settings.Uk.WallTolerance : 0;

    /// <param name="classes">Consecutive stretches that cover the route.</param>
    /// <param name="caps">Where the design factor is held lower.</param>
    /// <param name="evidence">The figures behind a stretch's class.</param>
    /// <param name="proximityM">The code's distance to buildings in open country, if it has one.</param>
    public List<ClassStretch> Stretches(
        List<(Interval Where, Zoning Value)> classes,
        IEnumerable<FactorCap> caps,
        Func<Interval, Zoning, Evidence> evidence,
        double? proximityM) =>
        Overlay.Apply(route.Line.LengthM, new Place(),
        [
            .. classes.Select(each => Over(each.Where, _ => Required(each.Value))),
            .. caps.Select(cap => Over(cap.Where, place => Capped(place, cap))),
            .. LocalPipes.Along(study.Study, route).Select(each =>
                Over(new(each.FromM, each.ToM), place =>
                    place with { Grade = each.Pipe.Grade, WallMm = each.Pipe.WallMm, CoverM = each.Pipe.CoverM })),
        ]).ConvertAll(each => Judge(each.Where, each.Value, evidence(each.Where, each.Value.Zoning), proximityM));

    private static (Interval, Func<Place, Place>) Over(Interval where, Func<Place, Place> change) => (where, change);

    private static double ForClass(IReadOnlyList<double> values, int rank, string key) => values.Count == 4 ? values[rank - 1]
        : throw new InputException($"classification.us.{key} needs four values, for Classes 1 to 4.");

    private Place Required(Zoning zoning)
    {
        var (td1, pd, us, rank) = (_settings.IgemTd1, _settings.Pd8010, _settings.Us, zoning.Rank);
        (double? Factor, double? CoverM) limits = (code, rank) switch
        {
            (DesignCode.IgemTd1, 1) => (td1.RuralFactor, td1.CoverM),
            (DesignCode.IgemTd1, 2) => (td1.SuburbanFactor, td1.CoverM),
            (DesignCode.Pd8010, 1) => (pd.RuralFactor, pd.RuralCoverM),
            (DesignCode.Pd8010, 2) => (pd.SuburbanFactor, pd.SuburbanCoverM),
            (DesignCode.AsmeB318, > 0) => (ForClass(us.AsmeFactors, rank, "asme_factors"), ForClass(us.AsmeCoversM, rank, "asme_covers_m")),
            (DesignCode.Cfr192, > 0) => (ForClass(us.CfrFactors, rank, "cfr_factors"), ForClass(us.CfrCoversM, rank, "cfr_covers_m")),
            _ => (null, null),
        };
        return new() { Zoning = zoning, Factor = limits.Factor, LeastCoverM = limits.CoverM };
    }

    private Place Capped(Place place, FactorCap cap)
    {
        if (cap.IsCrossing && code == DesignCode.Cfr192 && place.Zoning.Rank == 1)
        {
            place = place with { LeastCoverM = Math.Max(_settings.Us.CfrCoversM[0], _settings.Us.CfrCoversM[1]) };
        }

        var most = place.Zoning.Rank == 1 ? cap.InClass1 : cap.InClass2;
        return place.Zoning.Rank is 1 or 2 && most < place.Factor ? place with { Factor = most, CappedBy = cap.Reason } : place;
    }

    private ClassStretch Judge(Interval where, Place place, Evidence evidence, double? proximityM)
    {
        var (grade, td1) = (SteelGrade.Parse(PipeSettings.Require(place.Grade, "grade")), _settings.IgemTd1);
        double Wall(double factor) => PipeWall.LeastMm(grade, diameterMm, pressureBarg, factor, Tolerance);

        var usual = place.Factor is { } factor ? Wall(factor) : (double?)null;
        var suburbanTd1 = code == DesignCode.IgemTd1 && place.Zoning.Rank == 2;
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
        Zoning Zoning, double? Factor, string? CappedBy, double? LeastCoverM, string? Grade, double? WallMm, double? CoverM);
}
