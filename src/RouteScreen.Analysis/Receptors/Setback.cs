using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Receptors;

/// <summary>What a setback is measured from.</summary>
internal enum SetbackFrom
{
    Homes,

    /// <summary>Homes, and sites that are not open ground.</summary>
    Buildings,
    Towns,
    AllSites,
    SitesOfItsKind,
}

/// <summary>One row of the study's setbacks, understood.</summary>
internal sealed class Setback
{
    private static readonly (SetbackFrom From, string[] Words)[] General =
    [
        (SetbackFrom.Homes, ["=home", "=house", "=dwelling", "=residence", "=occupiedresidence", "=occupieddwelling"]),
        (SetbackFrom.Buildings, ["=building", "=occupiedbuilding", "=structure", "=occupiedstructure"]),
        (SetbackFrom.Towns, ["=town", "=townlimit", "=city", "=citylimit", "=village", "=settlement", "=municipality"]),
        (SetbackFrom.AllSites, ["=site"]),
    ];

    private readonly KindWords _words;
    private readonly SiteKind _siteKind;

    public Setback(SetbackSettings row, int number, IReadOnlyList<MapFeature> jurisdictions)
    {
        if (row is not { Kind: { Length: > 0 } kind, DistanceM: { } distanceM })
        {
            throw new InputException(
                Invariant($"Entry {number} of setbacks needs a kind and a distance, as in {{ kind = \"home\", distance_ft = 1000 }}."));
        }

        Row = row;
        Kind = kind;
        DistanceM = distanceM;
        _words = new KindWords(kind);
        _siteKind = SiteKind.Of(kind);
        From = General.Where(each => _words.MatchesAny(each.Words)).Select(each => each.From).FirstOrDefault(SetbackFrom.SitesOfItsKind);
        Jurisdiction = row.Within is null ? null : [.. Named(row.Within, number, jurisdictions)];
    }

    public SetbackSettings Row { get; }

    public string Kind { get; }

    public double DistanceM { get; }

    public SetbackFrom From { get; }

    /// <summary>The polygons in which it holds; null for everywhere.</summary>
    public IReadOnlyList<IndexedShape>? Jurisdiction { get; }

    public bool CoversHomes => From is SetbackFrom.Homes or SetbackFrom.Buildings;

    public bool IsUnderstood => From != SetbackFrom.SitesOfItsKind || _siteKind.IsKnown;

    /// <summary>Whether it is measured from sites that the user calls <paramref name="word"/>.</summary>
    public bool Covers(string? word, SiteKind kind) => From switch
    {
        SetbackFrom.Homes => kind.Form == SiteForm.Homes,
        SetbackFrom.Buildings => kind.Form != SiteForm.Open,
        SetbackFrom.AllSites => true,
        SetbackFrom.SitesOfItsKind => new KindWords(word).Includes(_words) || new KindWords(kind.Name).Includes(_words) || IsAkin(kind),
        _ => false,
    };

    private static IEnumerable<IndexedShape> Named(string name, int number, IReadOnlyList<MapFeature> jurisdictions)
    {
        var named = jurisdictions.Where(polygon => SiteKind.IsSame(polygon.Name, name)).ToList();
        if (named.Count > 0)
        {
            return named.Select(polygon => new IndexedShape(polygon.Shape));
        }

        var names = jurisdictions.Select(polygon => polygon.Name).OfType<string>().Distinct().Select(each => $"\"{each}\"").ToList();
        throw new InputException(Invariant($"Entry {number} of setbacks holds within \"{name}\", but ") + (names.Count == 0
            ? "the study has no jurisdictions layer with names. Give one, or remove within."
            : $"no jurisdiction has that name. Use one of {Figures.Few(names, 10)}."));
    }

    /// <summary>
    /// Other words for the same thing, as "nursing home" is for "assisted living". The table's other rows are too mixed for that.
    /// A school of no stated level may be of any.
    /// </summary>
    private bool IsAkin(SiteKind kind) =>
        (kind.Name == _siteKind.Name && kind.Name is not ("workplace" or "meeting_place" or "other"))
        || (kind.Name == "school" && _siteKind.Name is "primary_school" or "secondary_school");
}
