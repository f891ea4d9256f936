using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>A study's people and buildings as the design codes count them, for any route.</summary>
internal sealed class Survey(PreparedStudy study)
{
    private const double TallStoreys = 4;

    private readonly Population _population = study.Population;
    private readonly double _occupancy = study.Settings.Screening.Occupancy;
    private readonly ClassificationSettings _settings = study.Settings.Classification;

    public Coverage Coverage => _population.Coverage;

    /// <summary>A route with as much of the pipe beyond its ends as any code's window can take in.</summary>
    public static Continuation Continued(PreparedStudy study, Route route) =>
        study.Study.Network.Continued(route, Math.Max(UsUnits.MileM, study.Settings.Classification.Uk.StripLengthM));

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
        .. from site in study.Receptors.Sites.Near(line, distanceM)
           from block in site.Blocks
           from part in block.Parts
           let approach = line.Nearest(part.Shape, distanceM)
           where approach is not null
           select Site(site, block, part, approach.Value),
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
        Interval.Merge(study.Data.Layer(LayerRole.TownCentres)
            .Where(town => Box.Of(town.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= distanceM * distanceM)
            .SelectMany(town => line.Within(town.Shape, distanceM)));

    private static IEnumerable<(Shape, double)> Densities(IEnumerable<Patch> patches, Func<Patch, double> amount) =>
        patches.Where(patch => patch.Hectares > 0 && amount(patch) > 0)
            .Select(patch => (patch.Outline, amount(patch) / (patch.Hectares * 1e4)));

    /// <summary>A site's people gather as one, however many buildings they are drawn in.</summary>
    private static Building Site(SiteReceptor site, SiteBlock block, SitePart part, Approach approach)
    {
        var feature = part.Feature;
        var says = Flag(feature.Attributes, "identified");
        var people = block.Parts.All(each => each.IsCounted) ? site.CountedPeople : null;
        var gathering = says != false && people is null or >= Building.Gathering;
        var isOutdoors = part.Exposure == Exposure.Outdoor;
        var present = part.IsCounted ? part.People * (feature.Presence ?? 1) : 0;
        return new(approach, part.Shape is Point ? null : part.Shape, isOutdoors ? 0 : 1, present)
        {
            Name = feature.Name,
            Kind = feature.Kind ?? "site",
            IsSite = true,
            StatedPeople = feature.People,
            IsTall = !isOutdoors && (feature.Attributes.Number("storeys") ?? feature.Attributes.Number("stories")) >= TallStoreys,
            IsGathering = gathering,
            IsIdentified = says ?? (gathering || part.Exposure == Exposure.Vulnerable),
        };
    }

    private Building Dwelling(NearDwelling near)
    {
        var all = _population.Dwellings;
        var people = all.PeopleOf(near.Index);
        var units = UnitsIn(near.Index);
        return new(near.Approach, all.Footprints?[near.Index], units, _population.PeopleAt(near.Index))
        {
            Name = all.Names?[near.Index],
            StatedPeople = people,
            Estimated = units > 1 && all.UnitsOf(near.Index) is null,
            IsTall = all.StoreysOf(near.Index) >= TallStoreys,
            IsGathering = people >= Building.Gathering,
            IsIdentified = people >= Building.Gathering,
        };
    }

    /// <summary>
    /// A point with more people than a household, such as a postcode's centre, is not one house. Nor is a block of flats.
    /// </summary>
    private double UnitsIn(int index)
    {
        var all = _population.Dwellings;
        if (all.UnitsOf(index) is { } stated)
        {
            return stated;
        }

        return all.PeopleOf(index) switch
        {
            null => study.Settings.Screening.Buildings.EstimatedHomes(all, index) ?? 1,
            0 => 0,
            { } people => people > _settings.LargestHousehold ? Math.Max(1, people / _occupancy) : 1,
        };
    }

    private double Unmapped(Patch patch)
    {
        var implied = patch.People / _occupancy;
        var mapped = patch.Members.Sum(UnitsIn);
        return mapped == 0 || mapped < _settings.MappedShare * implied ? implied - mapped : 0;
    }
}
