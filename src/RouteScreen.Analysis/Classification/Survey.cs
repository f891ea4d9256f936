using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>A study's people and buildings as the design codes count them, for any route.</summary>
internal sealed class Survey
{
    private const double TallStoreys = 4;

    private readonly Population _population;
    private readonly Surroundings _surroundings;
    private readonly double _occupancy;
    private readonly double _mappedShare;
    private readonly IReadOnlyList<MapFeature> _towns;
    private readonly BoxIndex _townIndex;
    private readonly ConcurrentDictionary<Patch, double> _unmapped = new();

    private Survey(Study study)
    {
        (_population, _surroundings) = (study.Population, Surroundings.Of(study));
        (_occupancy, _mappedShare) = (study.Settings.Screening.Occupancy, study.Settings.Classification.MappedShare);
        _towns = study.Data.Layer(LayerRole.TownCentres);
        _townIndex = new BoxIndex(_towns.Select(town => town.Shape));
    }

    public Coverage Coverage => _population.Coverage;

    public static Survey Of(Study study) => study.Prepared(from => new Survey(from));

    /// <summary>Reads a yes-or-no column.</summary>
    public static bool? Flag(Attributes attributes, string name) => attributes.Text(name)?.Trim().ToLowerInvariant() switch
    {
        null => null,
        "true" or "yes" or "y" or "t" or "1" => true,
        "false" or "no" or "n" or "f" or "0" => false,
        var text => throw new InputException($"{attributes.Origin}: {name} is \"{text}\". Use yes or no, or leave it blank."),
    };

    /// <summary>Occupied dwellings and sites at or within a distance.</summary>
    public List<Building> Buildings(Centreline line, double distanceM) =>
    [
        .. _population.DwellingsWithin(line, distanceM).Where(near => UnitsIn(near.Index) > 0).Select(Dwelling),
        .. from site in _surroundings.SitesNear(line, distanceM)
           let approach = line.Nearest(site.Shape, distanceM)
           where approach is not null
           select Site(site, approach.Value),
    ];

    /// <summary>The people who are spread over outlines and census zones near a route.</summary>
    public IEnumerable<(Shape Outline, double PerSquareMetre)> SpreadPeople(Centreline line, double distanceM) =>
        Densities(_population.PatchesNear(line, distanceM), patch => patch.SpreadPeople);

    /// <summary>The dwellings that head counts imply but the map does not show.</summary>
    public IEnumerable<(Shape Outline, double PerSquareMetre)> UnmappedDwellings(Centreline line, double distanceM) =>
        Densities(_population.PatchesNear(line, distanceM), Unmapped);

    public IEnumerable<Patch> UnmappedSettlements(Centreline line, double distanceM) =>
        _population.PatchesNear(line, distanceM).Where(patch => patch.Kind != PatchKind.SparseCensus && Unmapped(patch) > 0);

    public List<Interval> NearTownCentres(Centreline line, double distanceM) =>
        Interval.Merge(_townIndex.Near(line, distanceM).SelectMany(i => line.Within(_towns[i].Shape, distanceM)));

    private static IEnumerable<(Shape, double)> Densities(IEnumerable<Patch> patches, Func<Patch, double> amount) =>
        patches.Where(patch => patch.Hectares > 0 && amount(patch) > 0)
            .Select(patch => (patch.Outline, amount(patch) / (patch.Hectares * 1e4)));

    private static double? Stated(float[]? column, int index) => column is not null && !float.IsNaN(column[index]) ? column[index] : null;

    private static Building Site(Site site, Approach approach)
    {
        var (exposure, says) = (SiteKinds.ExposureOf(site.Kind), Flag(site.Attributes, "identified"));
        var gathering = says != false && site.People is null or >= Building.Gathering;
        return new(approach, site.Shape is Point ? null : site.Shape, exposure == Exposure.Outdoor ? 0 : 1,
            (site.People ?? 0) * (site.Presence ?? 1))
        {
            Name = site.Name,
            Kind = site.Kind ?? "site",
            IsSite = true,
            StatedPeople = site.People,
            IsTall = exposure != Exposure.Outdoor
                && (site.Attributes.Number("storeys") ?? site.Attributes.Number("stories")) >= TallStoreys,
            IsGathering = gathering,
            IsIdentified = says ?? (gathering || exposure == Exposure.Vulnerable),
        };
    }

    private Building Dwelling(NearDwelling near)
    {
        var (all, i) = (_population.Dwellings, near.Index);
        var people = Stated(all.People, i);
        return new(near.Approach, all.Footprints?[i], UnitsIn(i), _population.PeopleAt(i))
        {
            Name = all.Names?[i],
            StatedPeople = people,
            Estimated = people >= Building.Gathering && Stated(all.Units, i) is null,
            IsTall = Stated(all.Storeys, i) >= TallStoreys,
            IsGathering = people >= Building.Gathering,
            IsIdentified = people >= Building.Gathering,
        };
    }

    /// <summary>A point with a crowd and no count of units, such as a census centroid, is not one house.</summary>
    private double UnitsIn(int index) => Stated(_population.Dwellings.Units, index) ?? Stated(_population.Dwellings.People, index) switch
    {
        0 => 0,
        >= Building.Gathering and var people => people / _occupancy,
        _ => 1,
    };

    private double Unmapped(Patch patch) => patch.Kind == PatchKind.Cluster ? 0 : _unmapped.GetOrAdd(patch, _ =>
    {
        var (all, implied, mapped) = (_population.Dwellings, patch.People / _occupancy, (double)patch.MappedDwellings);
        if (mapped > 0 && (all.Units ?? all.People) is not null)
        {
            mapped = 0;
            _population.Grid.Visit(patch.Indexed.Bounds, points =>
            {
                foreach (var i in points)
                {
                    mapped += patch.Indexed.Contains(all.X[i], all.Y[i]) ? UnitsIn(i) : 0;
                }
            });
        }

        return mapped == 0 || mapped < _mappedShare * implied ? implied - mapped : 0;
    });
}
