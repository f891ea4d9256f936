using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Receptors;

/// <summary>
/// A study's sites, put together from their features. Parts whose people are exposed alike make a block if they adjoin, whatever they
/// are called. Blocks are one site if they share a feature, or share a name and are not far apart.
/// </summary>
internal sealed class SiteSet
{
    private readonly BoxIndex _index;

    // Buildings whose people are counted with the site around them.
    private readonly List<SitePart> _inner;
    private readonly BoxIndex _innerIndex;

    public SiteSet(IReadOnlyList<Site> features, StudySettings study)
    {
        var settings = study.Screening.Sites;
        if (settings.Ceilings.Any(ceiling => ceiling.Kind is null || ceiling.People is null))
        {
            throw new InputException(
                "Each of screening.sites.ceilings needs a kind and people, as in { kind = \"school\", people = 400 }.");
        }

        var kinds = features.Select(feature => feature.Kind ?? "")
            .Distinct()
            .ToDictionary(kind => kind, kind => SiteKind.Of(kind, settings.Ceilings));
        var drawn = features.SelectMany(feature => PartsOf(feature, kinds[feature.Kind ?? ""], study.Consequence.DayShare))
            .ToLookup(part => part.Feature.IsInAnother);
        _inner = [.. drawn[true]];
        _innerIndex = new BoxIndex(_inner.Select(part => part.Shape));

        var parts = drawn[false].ToList();
        var shapes = parts.ConvertAll(part => part.Shape);
        var linked = new DisjointSets(parts.Count);
        Neighbours.Link(shapes, settings.AdjoiningM, linked, (i, j) => parts[i].Exposure == parts[j].Exposure);
        var blocks = linked.Groups();

        for (var i = 1; i < parts.Count; i++)
        {
            if (ReferenceEquals(parts[i - 1].Feature, parts[i].Feature))
            {
                linked.Join(i - 1, i);
            }
        }

        var namesakes = Enumerable.Range(0, parts.Count).Where(i => parts[i].Feature.Name is not null)
            .GroupBy(i => parts[i].Feature.Name?.Trim(), StringComparer.OrdinalIgnoreCase).Select(same => same.ToList());
        foreach (var near in namesakes.Where(same => same.Count > 1)
            .SelectMany(same => Neighbours.Linked(same, i => shapes[i], settings.SameNameM)))
        {
            near.ForEach(i => linked.Join(near[0], i));
        }

        All =
        [
            .. blocks.GroupBy(members => linked.Find(members[0]))
                .Select(site => new SiteReceptor([.. site.Select(members => Block([.. members.Select(i => parts[i])]))])),
        ];
        _index = new BoxIndex(All.Select(site => Shapes.Factory.BuildGeometry([.. site.Parts.Select(part => part.Shape)])));
    }

    public IReadOnlyList<SiteReceptor> All { get; }

    /// <summary>A superset of the sites within a distance of a route.</summary>
    public IEnumerable<SiteReceptor> Near(Centreline line, double distanceM) => _index.Near(line, distanceM).Select(i => All[i]);

    public IEnumerable<SiteReceptor> Near(Box box) => _index.Near(box, 0).Select(i => All[i]);

    /// <summary>A superset of the buildings near a route that stand in another site's grounds, and add nobody to it.</summary>
    public IEnumerable<SitePart> InnerBuildingsNear(Centreline line, double distanceM) =>
        _innerIndex.Near(line, distanceM).Select(i => _inner[i]);

    /// <summary>A superset of all that is drawn near a route, those buildings included.</summary>
    public IEnumerable<SitePart> PartsNear(Centreline line, double distanceM) =>
        Near(line, distanceM).SelectMany(site => site.Parts).Concat(InnerBuildingsNear(line, distanceM));

    public IEnumerable<SitePart> PartsNear(Box box) =>
        Near(box).SelectMany(site => site.Parts).Concat(_innerIndex.Near(box, 0).Select(i => _inner[i]));

    private static IEnumerable<SitePart> PartsOf(Site feature, SiteKind kind, double dayShare)
    {
        var attendance = new Attendance(feature, dayShare);
        var shapes = Shapes.Parts(feature.Shape).ToList();
        return shapes.Zip(
            SharesOf(shapes), (shape, share) => new SitePart(feature, shape, kind, attendance, share * (feature.People ?? 0)));
    }

    /// <summary>
    /// What has no head count shares one ceiling with its namesakes in the block, so that drawing it in pieces adds nobody.
    /// </summary>
    private static SiteBlock Block(List<SitePart> parts)
    {
        var atCeilings =
            from part in parts
            where !part.IsCounted
            group part by (part.Kind.Name, Called: part.Feature.Name) into alike
            let ceiling = alike.Max(part => part.Kind.Ceiling(alike.Sum(FloorM2) / 1e4))
            from sharing in alike.Zip(SharesOf([.. alike.Select(part => part.Shape)]))
            select sharing.First with { People = sharing.Second * ceiling };
        return new SiteBlock([.. parts.Where(part => part.IsCounted), .. atCeilings]);
    }

    private static double FloorM2(SitePart part) => part.Shape.Area * Math.Max(1, part.Feature.Attributes.Number("storeys") ?? 1);

    /// <summary>By area if all have one, and otherwise equally.</summary>
    private static IEnumerable<double> SharesOf(List<Shape> shapes)
    {
        var totalM2 = shapes.Sum(shape => shape.Area);
        var byArea = shapes.TrueForAll(shape => shape.Area > 0);
        return shapes.Select(shape => byArea ? shape.Area / totalM2 : 1.0 / shapes.Count);
    }
}
