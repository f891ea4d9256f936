namespace RouteScreen;

/// <summary>How much a notice matters.</summary>
public enum NoticeLevel
{
    /// <summary>Worth knowing, but it changes no verdict.</summary>
    Note,

    /// <summary>It could change a verdict.</summary>
    Decisive,
}

/// <summary>Something that a reader of a result should know about its inputs or its method.</summary>
public sealed record Notice
{
    /// <summary>What it is about, in snake_case. A later release may add codes, and may reword the text.</summary>
    public required string Code { get; init; }

    public required NoticeLevel Level { get; init; }

    /// <summary>For people: what was found, and what to do about it.</summary>
    public required string Text { get; init; }

    internal static Notice Decisive(NoticeCode code, string text) => Of(code, NoticeLevel.Decisive, text);

    internal static Notice Note(NoticeCode code, string text) => Of(code, NoticeLevel.Note, text);

    internal static Notice Of(NoticeCode code, NoticeLevel level, string text) => new()
    {
        Code = SettingKey.SnakeCase(code.ToString()),
        Level = level,
        Text = text,
    };

    internal bool Is(NoticeCode code) => Code == SettingKey.SnakeCase(code.ToString());
}
