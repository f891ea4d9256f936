namespace RouteScreen.Analysis;

/// <summary>A key or a layer that was given and had no effect.</summary>
/// <param name="Name">A dotted key, or a layer's table.</param>
/// <param name="Why">The reason, as it reads after a colon.</param>
/// <param name="Level">Decisive if the user could fairly believe that it had changed the risk.</param>
internal sealed record IdleKey(string Name, string Why, NoticeLevel Level)
{
    public bool IsLayer { get; init; }

    /// <summary>The reason is only that it belongs to another command.</summary>
    public bool IsOfOtherCommand { get; init; }

    public static IEnumerable<Notice> Notices(IEnumerable<IdleKey> idle) =>
        idle.GroupBy(key => (key.IsLayer, key.Why, key.Level), key => key.Name).Select(alike => Notice.Of(
            NoticeCode.KeyWithoutEffect,
            alike.Key.Level,
            $"No effect from {(alike.Key.IsLayer ? "the layers " : "")}{string.Join(", ", alike)}: {alike.Key.Why}."));
}
