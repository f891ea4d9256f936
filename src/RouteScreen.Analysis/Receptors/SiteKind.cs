using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Receptors;

/// <summary>What a site adds to a count of buildings intended for human occupancy.</summary>
internal enum SiteForm
{
    Building,

    /// <summary>Open ground, which adds none.</summary>
    Open,

    /// <summary>People live there, and each home counts.</summary>
    Homes,

    /// <summary>Grounds that count as one building and may hold many.</summary>
    Campus,
}

/// <summary>A row of site-kinds.tsv: how a kind of site's people are exposed, and how many there may be if nobody says.</summary>
internal sealed record SiteKind(string Name, Exposure Exposure, double PointPeople, double LeastPeople, double PeoplePerHa, string[] Words)
{
    // A "recreation center" or a "golf club" may have its people out of doors, but it is a building too.
    private static readonly string[] BuildingWords =
    [
        "building", "hall", "house", "centre", "center", "club", "lodge", "pavilion", "store", "shop", "office", "restaurant", "bar",
        "cafe", "arena", "museum", "church", "chapel", "cabin", "cottage", "complex", "facility", "clubhouse", "hotel", "motel", "inn",
        "gym",
    ];

    private static readonly SiteKind[] All =
    [
        .. EmbeddedTable.Load<Study>("site-kinds.tsv").Select(row => new SiteKind(
            row.Text("kind"),
            Enum.Parse<Exposure>(row.Text("exposure")),
            row.Number("point_people"),
            row.Number("least_people"),
            row.Number("people_per_ha"),
            row.Text("words").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Form = Enum.Parse<SiteForm>(row.Text("form")),
        }),
    ];

    public SiteForm Form { get; private init; }

    /// <summary>It has a row of its own, rather than the one for any other word.</summary>
    public bool IsKnown => Words.Length > 0;

    /// <summary>One building of no particular use, whose size is all that is known of it.</summary>
    public bool IsPlainBuilding => Name == "other_building";

    /// <summary>Its ceilings are the study's, not the table's.</summary>
    public bool IsOverridden { get; private init; }

    public static SiteKind Of(string? kind)
    {
        var words = new KindWords(kind);
        var row =
            Array.Find(All, row => row.IsKnown && IsSame(kind, row.Name)) ?? Array.Find(All, row => words.MatchesAny(row.Words)) ?? All[^1];
        return row.Form == SiteForm.Open && words.MatchesAny(BuildingWords) ? row with { Form = SiteForm.Building } : row;
    }

    /// <summary>As <see cref="Of(string)"/>, with the study's ceiling for the user's own word, or else for the table's kind.</summary>
    public static SiteKind Of(string? kind, IReadOnlyList<SiteCeiling> ceilings)
    {
        var known = Of(kind);
        var own = ceilings.LastOrDefault(ceiling => IsSame(ceiling.Kind, kind))
            ?? ceilings.LastOrDefault(ceiling => IsSame(ceiling.Kind, known.Name));
        return own is null ? known : known with
        {
            PointPeople = own.People ?? known.PointPeople,
            LeastPeople = own.People ?? known.LeastPeople,
            PeoplePerHa = own.PeoplePerHa ?? 0,
            IsOverridden = true,
        };
    }

    /// <summary>Whether two kinds are the same words, in any letter case and however they are separated.</summary>
    public static bool IsSame(string? one, string? other) => new KindWords(one).Joined == new KindWords(other).Joined;

    public double Ceiling(double hectares) => hectares > 0 ? Math.Max(LeastPeople, hectares * PeoplePerHa) : PointPeople;
}
