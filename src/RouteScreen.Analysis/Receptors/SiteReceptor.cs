using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Receptors;

/// <summary>One point, line or polygon of a site, with its share of its feature's people.</summary>
/// <param name="Feature">The feature that it is part of.</param>
/// <param name="Shape">A single point, line or polygon.</param>
/// <param name="Kind">What its feature's kind was understood as.</param>
/// <param name="Attendance">When its people are there.</param>
/// <param name="People">Its share of the head count or, if there is none, of the ceiling.</param>
internal sealed record SitePart(Site Feature, Shape Shape, SiteKind Kind, Attendance Attendance, double People)
{
    // People along a line stand this far apart.
    private const double SpacingM = 10;

    public bool IsCounted => Feature.People is not null;

    public Exposure Exposure => Kind.Exposure;

    /// <summary>Adds its people who are within a cutter's reach, spread evenly over it.</summary>
    public void Place(ZoneCutter cutter, List<Group> groups)
    {
        if (Shape.Area > 0)
        {
            cutter.Cut(Shape, People, groups);
            return;
        }

        var places = Shape.Length > 0
            ? new Centreline(Shape.Coordinates).PieceCentres((int)Math.Ceiling(Shape.Length / SpacingM))
            : [(Shape.Coordinate.X, Shape.Coordinate.Y)];
        groups.AddRange(places.Select(place => new Group(place.X, place.Y, People / places.Length, 0)));
    }
}

/// <summary>The parts of a site that adjoin. The paper's step puts all their people at the nearest point of any of them.</summary>
internal sealed class SiteBlock(IReadOnlyList<SitePart> parts)
{
    private IndexedShape? _indexed;

    public IReadOnlyList<SitePart> Parts => parts;

    public Shape Shape { get; } = Shapes.Factory.BuildGeometry([.. parts.Select(part => part.Shape)]);

    /// <summary>For distances. Where parts overlap it cannot tell what is inside, so ask the parts for that.</summary>
    public IndexedShape Indexed => _indexed ??= new IndexedShape(Shape);
}

/// <summary>One site, however many features it is drawn in.</summary>
internal sealed class SiteReceptor(IReadOnlyList<SiteBlock> blocks)
{
    public IReadOnlyList<SiteBlock> Blocks => blocks;

    public IEnumerable<SitePart> Parts => blocks.SelectMany(block => block.Parts);

    public IEnumerable<Site> Features => Parts.Select(part => part.Feature).Distinct<Site>(ReferenceEqualityComparer.Instance);

    /// <summary>The part that names it and gives its kind: the most populous of those with a head count.</summary>
    public SitePart Main => ByImportance.First();

    public string Name
    {
        get
        {
            var names = ByImportance.Select(part => part.Feature.Name).OfType<string>().Distinct().ToList();
            return names.Count switch
            {
                0 => $"Unnamed {Main.Feature.Kind?.Replace('_', ' ') ?? "site"}",
                1 => names[0],
                2 => $"{names[0]} and {names[1]}",
                _ => $"{names[0]} and {Figures.Whole(names.Count - 1)} others",
            };
        }
    }

    /// <summary>Null if no feature has a head count.</summary>
    public double? CountedPeople => Features.Any(feature => feature.People is not null) ? Features.Sum(feature => feature.People) : null;

    /// <summary>The most that its features with no head count are taken to hold; 0 if all have one.</summary>
    public double CeilingPeople => Math.Round(Parts.Where(part => !part.IsCounted).Sum(part => part.People), 6);

    private IEnumerable<SitePart> ByImportance => Parts.OrderByDescending(part => part.IsCounted).ThenByDescending(part => part.People)
        .ThenBy(part => part.Feature.Name, StringComparer.Ordinal).ThenBy(part => part.Feature.Kind, StringComparer.Ordinal);
}
