using System.Collections.Concurrent;
using NetTopologySuite.Geometries;

namespace RouteScreen.Analysis;

/// <summary>The built-in table of kinds of land, with a study's own rules laid over it.</summary>
internal sealed class LandKinds
{
    public const string Coast = "coast";
    public const string Landslide = "landslide";
    public const string Pipeline = "pipeline";
    public const string Railway = "railway";
    public const string River = "river";
    public const string Stream = "stream";
    public const string Wood = "wood";

    private static readonly IReadOnlyList<EmbeddedTable.Row> Rows = EmbeddedTable.Load<LandKinds>("land-kinds.tsv");

    // Each word, and each kind's own name, leads to the name of its kind.
    private static readonly Dictionary<string, string> Names = Rows
        .SelectMany(row => row.Text("words").Split(' ').Append(row.Text("kind")).Select(word => (Plain(word), row.Text("kind"))))
        .ToDictionary();

    private readonly ConcurrentDictionary<string, LandKind?> _phrases = new();
    private readonly Dictionary<string, LandKind> _kinds = Rows.Select(FromRow).ToDictionary(kind => Plain(kind.Name));

    /// <exception cref="InputException">A rule names no kind, or lacks the figure that it needs.</exception>
    public LandKinds(IEnumerable<LandRuleSettings> rules)
    {
        // A rule for a kind comes before those for its other words, which start from it.
        foreach (var rule in rules.OrderBy(rule => !_kinds.ContainsKey(Plain(rule.Kind ?? ""))))
        {
            var word = rule.Kind?.Trim() is { Length: > 0 } given
                ? given
                : throw new InputException("One of land_rules has no kind. Give it one, such as kind = \"wood\".");
            _kinds[Plain(word)] = Overridden(Find(word), word, rule);
        }
    }

    /// <summary>The study's no_go layer.</summary>
    public static LandKind NoGo { get; } = new() { Name = "no-go land", ListedAs = CrossingKind.Land, Rule = LandRule.Barred };

    public static IEnumerable<string> BuiltInNames => Rows.Select(row => row.Text("kind"));

    public LandKind this[string name] => _kinds[Plain(name)];

    /// <summary>Whether two words are the same but for letter case, spaces and punctuation.</summary>
    public static bool IsSame(string? one, string? other) => Plain(one ?? "") == Plain(other ?? "");

    /// <summary>Null for a word that is not known.</summary>
    public LandKind? Find(string? word)
    {
        var plain = Plain(word ?? "");
        return _kinds.GetValueOrDefault(plain)
            ?? (Names.TryGetValue(plain, out var name) ? this[name] : _phrases.GetOrAdd(word ?? "", InPhrase));
    }

    /// <summary>An outline of an unknown kind is barred, since nothing says that it may be entered. Such a line may be crossed.</summary>
    public LandKind Of(string? word, Shape shape) => Find(word) ?? new LandKind
    {
        Name = word ?? "land",
        ListedAs = CrossingKind.Land,
        Rule = shape.Dimension == Dimension.Surface ? LandRule.Barred : LandRule.Crossing,
        IsKnown = false,
    };

    private static string Plain(string word) => new KindWords(word).Joined;

    private static LandKind FromRow(EmbeddedTable.Row row) => new()
    {
        Name = row.Text("kind"),
        ListedAs = Enum.Parse<CrossingKind>(Plain(row.Text("listed_as")), ignoreCase: true),
        Rule = Enum.Parse<LandRule>(row.Text("rule"), ignoreCase: true),
        Factor = row.OptionalNumber("factor") ?? 1,
        CrossingM = row.OptionalNumber("crossing_m") ?? 0,
        LeastAngleDeg = row.OptionalNumber("least_angle_deg") ?? 0,
    };

    private static LandKind Overridden(LandKind? usual, string word, LandRuleSettings own)
    {
        var rule = own.Rule ?? usual?.Rule
            ?? throw new InputException($"land_rules: the kind \"{word}\" is not built in, so it needs a rule: "
                + "barred, costly, crossing or ignored.");
        var kind = new LandKind
        {
            Name = usual is not null && IsSame(usual.Name, word) ? usual.Name : word,
            ListedAs = usual?.ListedAs ?? CrossingKind.Land,
            Rule = rule,
            Factor = own.Factor ?? usual?.Factor ?? 1,
            CrossingM = own.CrossingM ?? usual?.CrossingM ?? 0,
            LeastAngleDeg = own.LeastAngleDeg ?? usual?.LeastAngleDeg ?? 0,
        };
        if (rule == LandRule.Costly && own.Factor is null && kind.Factor == 1)
        {
            throw new InputException($"land_rules: \"{word}\" is costly, but has no factor. Give one, such as factor = 3.");
        }

        if (rule is LandRule.Barred or LandRule.Ignored && (own.Factor ?? own.CrossingM ?? own.LeastAngleDeg) is not null)
        {
            throw new InputException($"land_rules: \"{word}\" is {SettingKey.SnakeCase(rule.ToString())}, so its figures would have "
                + "no effect. Give it rule = \"costly\" or \"crossing\", or remove them.");
        }

        return kind;
    }

    /// <summary>By a word of the phrase, as "Ancient replanted woodland" is known by its first.</summary>
    private LandKind? InPhrase(string phrase)
    {
        var words = new KindWords(phrase);
        var row = Rows.FirstOrDefault(row => words.MatchesAny(row.Text("words").Split(' ').Append(row.Text("kind").Replace('_', '+'))));
        return row is null ? null : this[row.Text("kind")];
    }
}
