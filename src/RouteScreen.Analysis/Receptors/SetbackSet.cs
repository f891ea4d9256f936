using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Receptors;

/// <summary>A place that a setback keeps the pipe away from.</summary>
/// <param name="Shape">A point or an outline.</param>
/// <param name="Name">Its own name, or what it is.</param>
/// <param name="Setback">The row of the table, with its distance.</param>
internal sealed record SetbackPlace(Shape Shape, string Name, Setback Setback)
{
    /// <summary>It is the outline of a settlement whose homes are not mapped, and which may stand anywhere in it.</summary>
    public bool StandsForHomes { get; init; }

    public double DistanceM => Setback.DistanceM;
}

/// <summary>The study's setbacks, with the places that each is measured from.</summary>
internal sealed class SetbackSet
{
    private readonly StudyData _data;
    private readonly ReceptorSet _receptors;

    // The kinds, in the user's words, of the sites that each setback covers.
    private readonly Dictionary<Setback, HashSet<string>> _kinds = [];

    public SetbackSet(StudyData data, ReceptorSet receptors)
    {
        _data = data;
        _receptors = receptors;
        All = [.. data.Settings.Setbacks.Select((row, i) => new Setback(row, i + 1, data.Layer(LayerRole.Jurisdictions)))];
        var words = All.Count == 0 ? [] : data.Sites.Select(site => site.Kind ?? "").Distinct().ToList();
        foreach (var setback in All)
        {
            _kinds[setback] = [.. words.Where(word => setback.Covers(word, SiteKind.Of(word)))];
            if (!setback.IsUnderstood && _kinds[setback].Count == 0)
            {
                throw new InputException(
                    $"setbacks names the kind \"{setback.Kind}\", which is not understood and which no site has. "
                    + "Use home, building, town, site, or a kind of site such as school, hospital or church.");
            }
        }
    }

    public IReadOnlyList<Setback> All { get; }

    /// <summary>A superset of the places whose setbacks reach into a box. A place under two setbacks is given twice.</summary>
    public IEnumerable<SetbackPlace> Near(Box box) => All.SelectMany(setback =>
    {
        var reach = box.Grown(setback.DistanceM);
        List<int> dwellings = [];
        if (setback.CoversHomes)
        {
            var population = _receptors.Population;
            population.Grid.Visit(reach.Grown(population.FootprintRadiusM), points => dwellings.AddRange(points));
        }

        return Places(setback, dwellings, _receptors.Population.PatchesNear(box, setback.DistanceM), _receptors.Sites.PartsNear(reach));
    });

    /// <summary>A superset of the places within one setback of a route.</summary>
    public IEnumerable<SetbackPlace> Near(Centreline line, Setback setback) => Places(
        setback,
        setback.CoversHomes ? _receptors.Population.DwellingsWithin(line, setback.DistanceM).Select(near => near.Index) : [],
        _receptors.Population.PatchesNear(line, setback.DistanceM),
        _receptors.Sites.PartsNear(line, setback.DistanceM));

    /// <summary>Why a setback cannot be wholly checked with the study's layers; null if it can.</summary>
    public string? Gap(Setback setback) => setback.From switch
    {
        SetbackFrom.Homes or SetbackFrom.Buildings when _data.Dwellings.Count == 0 =>
            "the study has no dwellings layer, so homes outside the settlements are not known",
        SetbackFrom.Towns when _data.Areas.Count == 0 => "the study has no areas layer, so town limits are not known",
        SetbackFrom.Homes or SetbackFrom.Towns => null,
        _ when _data.Sites.Count == 0 => "the study has no sites layer",
        SetbackFrom.SitesOfItsKind when _kinds[setback].Count == 0 => "no site is of that kind",
        _ => null,
    };

    /// <summary>What any job that uses the setbacks must say.</summary>
    public IEnumerable<Notice> Notices() =>
        from setback in All
        let gap = Gap(setback)
        where gap is not null
        select Notice.Decisive(NoticeCode.Setback, $"The setback for \"{setback.Kind}\" is not fully checked: {gap}.");

    /// <summary>A place just over a boundary still binds the pipe on this side of it.</summary>
    private static bool Reaches(SetbackPlace place)
    {
        if (place.Setback.Jurisdiction is not { } polygons)
        {
            return true;
        }

        var shape = new IndexedShape(place.Shape);
        return polygons.Any(polygon => polygon.DistanceTo(shape, place.DistanceM) <= place.DistanceM);
    }

    private IEnumerable<SetbackPlace> Places(
        Setback setback, IEnumerable<int> dwellings, IEnumerable<Patch> patches, IEnumerable<SitePart> sites)
    {
        var all = _receptors.Population.Dwellings;
        bool Counts(int i) => (all.UnitsOf(i) ?? all.PeopleOf(i)) != 0 || (setback.From == SetbackFrom.Buildings && all.PeopleOf(i) > 0);
        var homes = dwellings.Where(Counts)
            .Select(i => new SetbackPlace(all.Footprints?[i] ?? Shapes.Point(all.X[i], all.Y[i]), all.Names?[i] ?? "a home", setback));
        var outlines =
            from patch in patches
            let standsForHomes = setback.CoversHomes && patch is { IsMapped: false, People: > 0, Kind: not PatchKind.SparseCensus }
            where standsForHomes || (setback.From == SetbackFrom.Towns && IsTown(patch))
            select new SetbackPlace(patch.Outline, patch.Name ?? "an unnamed settlement", setback) { StandsForHomes = standsForHomes };
        var ofKind = sites.Where(part => _kinds[setback].Contains(part.Feature.Kind ?? ""))
            .Select(part => new SetbackPlace(part.Shape, part.Feature.Name ?? $"an unnamed {part.Feature.Kind ?? "site"}", setback));
        return homes.Concat(outlines).Concat(ofKind).Where(Reaches);
    }

    /// <summary>With no outlines of towns, whatever else is built up stands in for them.</summary>
    private bool IsTown(Patch patch) => _data.Areas.Count > 0 ? patch.Kind == PatchKind.Settlement : patch.Area is not null;
}
