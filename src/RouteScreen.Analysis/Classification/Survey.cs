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
    private const double Rounding = 1e-6;

    private readonly Population _population = study.Population;
    private readonly double _occupancy = study.Settings.Screening.Occupancy;
    private readonly ClassificationSettings _settings = study.Settings.Classification;

    public Coverage Coverage => _population.Coverage;

    /// <summary>A route with as much of the pipe beyond its ends as any code's window can take in.</summary>
    public static Continuation Continued(PreparedStudy study, Route route) =>
        study.Study.Network.Continued(route, Math.Max(UsUnits.MileM, study.Settings.Classification.Uk.StripLengthM));

    /// <summary>Occupied dwellings and sites at or within a distance.</summary>
    public List<Building> Buildings(Centreline line, double distanceM) =>
    [
        .. _population.DwellingsWithin(line, distanceM).Where(near => UnitsIn(near.Index) > 0).Select(Dwelling),
        .. from site in study.Receptors.Sites.Near(line, distanceM)
           from part in site.Parts
           let approach = line.Nearest(part.Shape, distanceM)
           where approach is not null
           select Site(site, part, approach.Value),
        .. from part in study.Receptors.Sites.InnerBuildingsNear(line, distanceM)
           let approach = line.Nearest(part.Shape, distanceM)
           where approach is not null
           select Counted(part, approach.Value),
    ];

    /// <summary>The people who are spread over outlines and census zones near a route.</summary>
    public IEnumerable<(Shape Outline, double PerSquareMetre)> SpreadPeople(Centreline line, double distanceM) =>
        Densities(_population.PatchesNear(line, distanceM), patch => patch.SpreadPeople);

    /// <summary>The dwellings that head counts imply but the map does not show.</summary>
    public IEnumerable<(Shape Outline, double PerSquareMetre)> UnmappedDwellings(Centreline line, double distanceM) =>
        Densities(_population.PatchesNear(line, distanceM), Unmapped);

    public IEnumerable<Patch> UnmappedPatches(Centreline line, double distanceM) =>
        _population.PatchesNear(line, distanceM).Where(patch => Unmapped(patch) > 0);

    public IEnumerable<Patch> UnmappedSettlements(Centreline line, double distanceM) =>
        UnmappedPatches(line, distanceM).Where(patch => patch.Kind != PatchKind.SparseCensus);

    public List<Interval> NearTownCentres(Centreline line, double distanceM) =>
        Interval.Merge(study.Data.Layer(LayerRole.TownCentres)
            .Where(town => Box.Of(town.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= distanceM * distanceM)
            .SelectMany(town => line.Within(town.Shape, distanceM)));

    private static IEnumerable<(Shape, double)> Densities(IEnumerable<Patch> patches, Func<Patch, double> amount) =>
        patches.Where(patch => patch.Hectares > 0 && amount(patch) > 0)
            .Select(patch => (patch.Outline, amount(patch) / (patch.Hectares * 1e4)));

    private static double? StoreysOf(Site site) => site.Attributes.Number("storeys") ?? site.Attributes.Number("stories");

    /// <summary>What a site adds to the counts of buildings and people.</summary>
    private Building Counted(SitePart part, Approach approach)
    {
        var feature = part.Feature;
        var form = part.Kind.Form;
        var stated = feature.Attributes.Number("units") / feature.Shape.NumGeometries;
        if (stated < 0)
        {
            throw new InputException($"{feature.Attributes.Origin}: units is less than 0. Correct it or leave it blank.");
        }

        var units = stated ?? form switch
        {
            SiteForm.Open => 0,
            SiteForm.Homes => Math.Max(0, Math.Max(1, part.People / _occupancy) - MappedHomesIn(part.Shape)),
            _ => 1,
        };
        var present = part.IsCounted ? part.People * (feature.Presence ?? 1) : 0;
        return new(approach, part.Shape is Point ? null : part.Shape, units, present)
        {
            Name = feature.Name,
            Kind = feature.Kind ?? "site",
            IsSite = true,
            StatedPeople = feature.People,
            Estimated = stated is null && form == SiteForm.Homes,
            MayBeSeveral = stated is null && form == SiteForm.Campus,
            IsTall = form != SiteForm.Open && StoreysOf(feature) >= TallStoreys,
        };
    }

    private Building Site(SiteReceptor site, SitePart part, Approach approach)
    {
        var says = part.Feature.Attributes.Flag("identified");
        var days = DaysOfUse.Of(part.Feature);
        var isCrowded = says != false && MayHoldTwenty(site, part);
        var isOftenUsed = part.Exposure == Exposure.Outdoor ? days.IsFiftyDays : days.IsRegular;
        return Counted(part, approach) with
        {
            IsGathering = isCrowded && days.IsRegular,
            IsIdentified = says ?? ((isCrowded && isOftenUsed) || part.Exposure == Exposure.Vulnerable),
            IsSeldomUsed = isCrowded && !days.IsRegular,
        };
    }

    /// <summary>
    /// A site's people gather as one, however many features of one name it is drawn in, and so do those on adjoining open ground.
    /// Its neighbours' people are in other buildings. With no head count it may, unless it is plainly too small.
    /// </summary>
    private bool MayHoldTwenty(SiteReceptor site, SitePart part)
    {
        if (!part.IsCounted && part.Kind is { IsPlainBuilding: true, IsOverridden: false })
        {
            var floorM2 = part.Shape.Area * (StoreysOf(part.Feature) ?? 1);
            return floorM2 == 0 || floorM2 >= Building.Gathering * _settings.Us.FloorPerPersonM2;
        }

        bool IsWith(SitePart other) =>
            string.Equals(other.Feature.Name?.Trim(), part.Feature.Name?.Trim(), StringComparison.OrdinalIgnoreCase)
            || (other.Kind.Form == SiteForm.Open && part.Kind.Form == SiteForm.Open);
        var together = site.Parts.Where(IsWith).ToList();
        return together.Exists(each => !each.IsCounted && !each.Kind.IsOverridden)
            || together.Sum(each => each.People) >= Building.Gathering - Rounding;
    }

    private double MappedHomesIn(Shape outline)
    {
        if (outline.Area == 0)
        {
            return 0;
        }

        var all = _population.Dwellings;
        var indexed = new IndexedShape(outline);
        var homes = 0.0;
        _population.Grid.Visit(indexed.Bounds, points =>
        {
            foreach (var i in points)
            {
                homes += indexed.Contains(all.X[i], all.Y[i]) ? UnitsIn(i) : 0;
            }
        });
        return homes;
    }

    private Building Dwelling(NearDwelling near)
    {
        var all = _population.Dwellings;
        var people = all.PeopleOf(near.Index);
        var units = UnitsIn(near.Index);

        // A size alone is too slight a reason: a large barn would make Class 3.
        var isCrowded = (people ?? all.UnitsOf(near.Index) * _occupancy) >= Building.Gathering;
        return new(near.Approach, all.Footprints?[near.Index], units, _population.PeopleAt(near.Index))
        {
            Name = all.Names?[near.Index],
            StatedPeople = people,
            Estimated = units > 1 && all.UnitsOf(near.Index) is null,
            IsTall = all.StoreysOf(near.Index) >= TallStoreys,
            IsGathering = isCrowded,
            IsIdentified = isCrowded,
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
            // With people but no homes it is a workplace, which is still one building.
            return stated == 0 && all.PeopleOf(index) > 0 ? 1 : stated;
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
