using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The UK codes' rolling strip. A place is suburban if any strip that holds it is too dense. Exactly 2.5 people a hectare is rural
/// under IGEM/TD/1 and suburban under PD 8010-1.
/// </summary>
internal sealed class DensityStrip
{
    // Far above the rounding in areas, and far below one person.
    private const double Rounding = 1e-7;

    private readonly Continuation _route;
    private readonly Survey _survey;
    private readonly Corridor _corridor;
    private readonly UkSettings _settings;
    private readonly double _occupancy;
    private readonly bool _limitIsRural;
    private readonly List<Building> _buildings;
    private readonly RollingWindow _people;

    public DensityStrip(PreparedStudy study, Continuation route, DesignCode code, double proximityM, double halfWidthM)
    {
        (_route, var line) = (route, route.Line);
        (_survey, _settings, _occupancy) = (new Survey(study), study.Settings.Classification.Uk, study.Settings.Screening.Occupancy);
        _limitIsRural = code == DesignCode.IgemTd1;
        _corridor = new Corridor(line, halfWidthM, _settings.StripLengthM);
        _buildings = _survey.Buildings(line, halfWidthM).FindAll(building => building.People > 0);
        _people = new RollingWindow(
            line.LengthM,
            _settings.StripLengthM,
            [.. _buildings.SelectMany(building =>
                _corridor.Abreast(building.Approach, building.Outline, beyondEnds: false)
                    .Select(at => new Load(at.FromM, at.ToM, building.People)))],
            _corridor.Spread(_survey.SpreadPeople(line, halfWidthM)));
        var dense = TooDense(_people, _corridor.Hectares);
        Classes = route.Crop(Zoning.Settle(
            _corridor,
            _survey.Coverage,
            ClassBasis.Density,
            highestByNumbers: 2,
            (_settings.Extent == SuburbanExtent.Circles && dense.Count > 0 ? ByCircles(dense, proximityM) : dense,
                new(2, ClassBasis.Density)),
            (_survey.NearTownCentres(line, proximityM), new(3, ClassBasis.TownCentre))));
    }

    public List<(Interval Where, Zoning Value)> Classes { get; }

    public double HalfWidthM => _corridor.HalfWidthM;

    public static DensityStrip Td1(PreparedStudy study, Continuation route, double bpdM) =>
        new(study, route, DesignCode.IgemTd1, bpdM, bpdM * study.Settings.Classification.IgemTd1.StripWidthBpd / 2);

    public List<(Interval Where, string Reason)> TownCandidates() =>
        _route.Crop(_people.Reaching(_settings.TownCandidatePerHa * _corridor.Hectares * (1 - Rounding)).Because("a very dense strip"));

    public Evidence EvidenceFor(Interval stretch, Zoning zoning)
    {
        var window = _people.WorstIn(_route.Lift(stretch));
        var room = (Limit(_corridor.Hectares) - window.Sum) / _occupancy;
        var trimmed = zoning.Rank == 1 && room < 0;
        return new Evidence(_route.Lower(window), window.Sum / _corridor.Hectares, trimmed ? ClassBasis.Trimmed : zoning.Basis)
        {
            DwellingsToChange = zoning.Rank == 1 && !trimmed ? (int)room + 1 : null,
        };
    }

    private double Limit(double hectares) => _settings.PeoplePerHa * hectares * (_limitIsRural ? 1 + Rounding : 1 - Rounding);

    private List<Interval> TooDense(RollingWindow people, double hectares) => people.Exceeding(Limit(hectares));

    /// <summary>
    /// Moves the ends of each stretch to one proximity distance beyond the first circle, as wide as the strip, that is not too dense.
    /// A stretch with no dense circle, whose people lie along the strip's edges, keeps its ends.
    /// </summary>
    private List<Interval> ByCircles(List<Interval> dense, double proximityM)
    {
        var (line, radius) = (_corridor.Line, _corridor.HalfWidthM);
        var people =
            Circles.Along(line, radius, _buildings.Select(building => (building, building.People)), _survey.SpreadPeople(line, radius));
        var centres = Interval.Merge(TooDense(people, Math.PI * radius * radius / 1e4), gapM: 1e-3);
        return dense.Select(stretch => centres.FindAll(stretch.Touches) is [var first, ..] touching
            ? new Interval(first.FromM - proximityM, touching[^1].ToM + proximityM)
            : stretch).Grown(0, line);
    }
}

/// <summary>The fullest window that bears on a stretch.</summary>
internal sealed record Evidence(Window Window, double PeoplePerHa, ClassBasis Basis)
{
    public double? Dwellings { get; init; }

    public bool Estimated { get; init; }

    public int? DwellingsToChange { get; init; }
}
