using RouteScreen.Analysis;

namespace RouteScreen.IO.Readers;

/// <summary>What a format needs to know to open one layer.</summary>
internal sealed record SourceRequest(InputPath File, LayerSpec Spec)
{
    private static readonly StudySettings Defaults = new();

    /// <summary>What the layer is for. Null for a plain table, or a preview.</summary>
    public LayerRole? Role { get; init; }

    public StudySettings Settings { get; init; } = Defaults;

    /// <summary>Where the routes are. Null outside a study.</summary>
    public RouteSurroundings? Surroundings { get; init; }

    /// <summary>The layer's table in the study file, for messages.</summary>
    public string Table => Role is { } role ? StudyDefinition.TableOf(role) : "the layer";

    /// <summary>Take the first layer when several would do, as a preview does.</summary>
    public bool AnyLayer { get; init; }

    /// <summary>Recognises the column names that mark a table's header row.</summary>
    public Func<string, bool> IsExpected { get; init; } = _ => false;

    public List<Notice> Notices { get; init; } = [];

    public CancellationToken Cancel { get; init; }

    /// <summary>Files that serve several layers of one study, so that each is parsed once.</summary>
    public Dictionary<string, object> Parsed { get; init; } = [];

    /// <summary>Records something that could change a verdict.</summary>
    public void Warn(NoticeCode code, string message) => Tell(code, NoticeLevel.Decisive, message);

    public void Note(NoticeCode code, string message) => Tell(code, NoticeLevel.Note, message);

    public void Tell(NoticeCode code, NoticeLevel level, string message) => Notices.Add(Notice.Of(code, level, $"{File}: {message}"));

    public InputException Error(string message) => new($"{File}: {message}");

    /// <summary>
    /// The layer that the study names, else the only one, else the one named after the role or as its publisher names it.
    /// </summary>
    public string ChooseLayer(IReadOnlyList<string> layers, string noun = "layer")
    {
        var wanted = Spec.Layer ?? Role?.ToString() ?? "";
        var named = layers.Contains(wanted) ? wanted : layers.FirstOrDefault(layer => wanted.Length > 0 && Spelling.Same(layer, wanted));
        if (named is not null)
        {
            return named;
        }

        if (layers.Count == 0)
        {
            throw Error($"it holds no {noun} that can be read.");
        }

        if (Spec.Layer is not null)
        {
            throw Error($"it has no {noun} {Spelling.Quote(wanted)}. It holds {Spelling.List(layers)}.");
        }

        if (layers.Count == 1 || AnyLayer)
        {
            return layers[0];
        }

        var key = Role is null ? "layer" : $"{Table}.layer";
        return layers.Where(IsPublishedFor).ToList() is [var published]
            ? published
            : throw Error($"it holds several {noun}s: {Spelling.List(layers)}. Choose one with {key}.");
    }

    /// <summary>OS Open Roads keeps its lines beside its nodes, and the Dutch BAG its buildings beside its addresses.</summary>
    private bool IsPublishedFor(string layer) => Role switch
    {
        LayerRole.Roads => Spelling.Plain(layer).EndsWith("roadlink", StringComparison.Ordinal),
        LayerRole.Dwellings => Spelling.Plain(layer) == "pand",
        _ => false,
    };
}
