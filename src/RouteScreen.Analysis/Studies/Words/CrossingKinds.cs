namespace RouteScreen.Analysis;

internal enum FeatureCrossed
{
    Road,
    Rail,
    River,
    Fault,
    Pipeline,
}

/// <summary>What a watercourse's kind says of it.</summary>
internal enum WaterKind
{
    Unknown,
    Small,
    Navigable,
    Reservoir,
}

/// <summary>Understands the kind column of the crossings layer.</summary>
internal static class CrossingKinds
{
    private static readonly Row[] Rows =
    [
        .. EmbeddedTable.Load<Study>("crossing-kinds.tsv").Select(row => new Row(
            Enum.Parse<FeatureCrossed>(row.Text("kind")),
            row.Text("water") is { Length: > 0 } water ? Enum.Parse<WaterKind>(water) : WaterKind.Unknown,
            row.Text("words").Split(' '))),
    ];

    /// <summary>Null for land that has no factors under failure.crossings.</summary>
    public static FeatureCrossed? Of(LandKind land) => land.ListedAs switch
    {
        _ when land.Rule == LandRule.Ignored => null,
        CrossingKind.Rail => FeatureCrossed.Rail,
        CrossingKind.River => FeatureCrossed.River,
        _ => null,
    };

    /// <summary>Null for a kind that is missing or not understood.</summary>
    public static FeatureCrossed? Of(MapFeature feature)
    {
        var kind = feature.Attributes.Text("kind");

        // A number or a letter is a class of road only in a layer of roads.
        var isRoad = kind is { Length: > 3 } && RoadClasses.Stated(kind) != RoadClass.Unknown;
        return RowOf(kind)?.Kind ?? (isRoad ? FeatureCrossed.Road : null);
    }

    public static WaterKind WaterOf(string? kind) => RowOf(kind)?.Water ?? WaterKind.Unknown;

    private static Row? RowOf(string? kind)
    {
        var words = new KindWords(kind);
        return Array.Find(Rows, row => words.MatchesAny(row.Words));
    }

    private sealed record Row(FeatureCrossed Kind, WaterKind Water, string[] Words);
}
