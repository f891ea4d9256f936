using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Receptors;

/// <summary>A row of site-kinds.tsv: how a kind of site's people are exposed, and how many there may be if nobody says.</summary>
internal sealed record SiteKind(string Name, Exposure Exposure, double PointPeople, double LeastPeople, double PeoplePerHa, string[] Words)
{
    private static readonly SiteKind[] All =
    [
        .. EmbeddedTable.Load<Study>("site-kinds.tsv").Select(row => new SiteKind(
            row.Text("kind"),
            Enum.Parse<Exposure>(row.Text("exposure")),
            row.Number("point_people"),
            row.Number("least_people"),
            row.Number("people_per_ha"),
            row.Text("words").Split(' ', StringSplitOptions.RemoveEmptyEntries))),
    ];

    /// <summary>It has a row of its own, rather than the one for any other word.</summary>
    public bool IsKnown => Words.Length > 0;

    /// <summary>Its ceilings are the study's, not the table's.</summary>
    public bool IsOverridden { get; private init; }

    public static SiteKind Of(string? kind)
    {
        var words = WordsOf(kind);
        var joined = string.Concat(words);
        bool Matches(string known) => known.StartsWith('=')
            ? joined == known[1..] || joined == known[1..] + "s"
            : words.Contains(known) || words.Contains(known + "s") || joined == known + "home";
        return Array.Find(All, row => row.Words.Any(Matches)) ?? All[^1];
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
    public static bool IsSame(string? one, string? other) => WordsOf(one).SequenceEqual(WordsOf(other));

    public double Ceiling(double hectares) => hectares > 0 ? Math.Max(LeastPeople, hectares * PeoplePerHa) : PointPeople;

    private static string[] WordsOf(string? kind) =>
        string.Concat((kind ?? "").Select(letter => char.IsLetter(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
