using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>The location classes of 49 CFR 192.5 and ASME B31.8. A place takes the highest class of any mile that holds it.</summary>
internal sealed class SlidingMile
{
    public const double HalfWidthM = 220 * UsUnits.YardM;
    public const double GatheringM = 100 * UsUnits.YardM;

    // Keeps an estimate that comes to exactly a limit on the lower side of it.
    private const double Rounding = 1e-6;

    // The most dwellings in Classes 1 and 2.
    private static readonly double[] Most = [10, 45];

    private readonly Continuation _route;
    private readonly Survey _survey;
    private readonly Corridor _corridor;
    private readonly UsSettings _settings;
    private readonly double _occupancy;
    private readonly RollingWindow _dwellings;
    private readonly RollingWindow _estimated;
    private readonly List<Interval> _nearGatherings;
    private readonly (List<Interval>, Zoning)[] _claims;

    public SlidingMile(PreparedStudy study, Continuation route)
    {
        (_route, var line) = (route, route.Line);
        (_survey, _settings, _occupancy) = (new Survey(study), study.Settings.Classification.Us, study.Settings.Screening.Occupancy);
        _corridor = new Corridor(line, HalfWidthM, UsUnits.MileM);
        Buildings = _survey.Buildings(line, HalfWidthM);
        var placed = Buildings.Where(building => building.Units > 0)
            .SelectMany(building => _corridor.Abreast(building.Approach, building.Outline, beyondEnds: true)
                .Select(at => (Building: building, Load: new Load(at.FromM, at.ToM, building.Units))))
            .ToList();
        var (mapped, unmapped) = (placed.ConvertAll(each => each.Load), _corridor.Spread(_survey.UnmappedDwellings(line, HalfWidthM)));
        List<Load> guessed = [.. placed.Where(each => each.Building.Estimated).Select(each => each.Load)];
        _dwellings = Mile(mapped, unmapped);
        _estimated = Mile(guessed, unmapped);

        List<Load> tall = [.. placed.Where(each => each.Building.IsTall).Select(each => each.Load with { Amount = 1 })];
        var tallPrevail = Trimmed(Prevailing(tall, mapped.ConvertAll(load => load with { Amount = 1 })), tall);
        TownCandidates = route.Crop(tallPrevail.Because("tall buildings prevail"));
        _nearGatherings = Interval.Merge(Buildings
            .Where(building => building.IsGathering && building.Approach.DistanceM <= GatheringM + 1e-7)
            .SelectMany(building => building.Within(line, GatheringM)).Select(where => where.AtLeast(1, line.LengthM)));
        _claims =
        [
            .. Most.Select((most, i) =>
                (Trimmed(_dwellings.Exceeding(most + Rounding), [.. mapped, .. unmapped]), new Zoning(i + 2, ClassBasis.Count))),
            (tallPrevail, new(4, ClassBasis.Storeys)),
            (_survey.NearTownCentres(line, HalfWidthM), new(4, ClassBasis.TownCentre)),
        ];
    }

    public List<Building> Buildings { get; }

    /// <summary>Within 100 yards of a place where 20 or more people gather.</summary>
    public IEnumerable<FactorCap> GatheringCaps =>
        _route.Crop(_nearGatherings.Because("gathering nearby"))
            .Select(each => new FactorCap(each.Where, each.Value, FactorCaps.AsClass3, FactorCaps.AsClass3));

    public List<(Interval Where, string Reason)> TownCandidates { get; }

    /// <summary>
    /// A gathering makes Class 3 under the regulation. Under ASME B31.8 it lowers the design factor and leaves the class.
    /// </summary>
    public List<(Interval Where, Zoning Value)> Classes(DesignCode code) => _route.Crop(Zoning.Settle(
        _corridor,
        _survey.Coverage,
        ClassBasis.Count,
        highestByNumbers: 3,
        [.. _claims, (code == DesignCode.Cfr192 ? _nearGatherings : [], new(3, ClassBasis.Gathering))]));

    public Evidence EvidenceFor(Interval stretch, Zoning zoning)
    {
        var window = _dwellings.WorstIn(_route.Lift(stretch));
        double? room = zoning.Rank is 1 or 2 ? Most[zoning.Rank - 1] + Rounding - window.Sum : null;
        return new Evidence(
            _route.Lower(window), window.Sum * _occupancy / _corridor.Hectares, room < 0 ? ClassBasis.Trimmed : zoning.Basis)
        {
            Dwellings = window.Sum,
            Estimated = _estimated.From(window.FromM).Sum > Rounding,
            DwellingsToChange = room >= 0 ? (int)room + 1 : null,
        };
    }

    private RollingWindow Mile(List<Load> whole, List<Load>? spread = null) => new(_corridor.Line.LengthM, UsUnits.MileM, whole, spread);

    /// <summary>Every counted building is taken to be part of a cluster, so trimming never frees the pipe beside one.</summary>
    private List<Interval> Trimmed(List<Interval> miles, List<Load> causes) => _settings.TrimClusters
        ? miles.Shared(causes.Select(load => new Interval(load.FromM, load.ToM)).Grown(HalfWidthM, _corridor.Line), _corridor.Line)
        : miles;

    /// <summary>Both counts change only as a building enters or leaves the mile, so it is tried at and between those places.</summary>
    private List<Interval> Prevailing(List<Load> tall, List<Load> all)
    {
        if (tall.Count == 0)
        {
            return [];
        }

        var (tallIn, allIn) = (Mile(tall), Mile(all));
        double[] starts = [.. all.SelectMany(load => new[] { load.FromM - allIn.WindowM, load.ToM })
            .Append(0).Append(_corridor.Line.LengthM).Select(start => allIn.From(start).FromM).Distinct().Order()];
        return Interval.Merge(starts.Zip(starts.Skip(1)).Concat(starts.Zip(starts))
            .Where(run => tallIn.From((run.First + run.Second) / 2) is var mile
                && mile.Sum >= _settings.LeastTall && mile.Sum > _settings.TallShare * allIn.From(mile.FromM).Sum)
            .Select(run => new Interval(run.First, run.Second + allIn.WindowM)));
    }
}
