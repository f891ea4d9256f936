namespace RouteScreen.Hazards.Failures;

internal enum ConditionKind
{
    Wall,
    Modern,
    Tough,
    Dry,
    Protected,
    StableGround,
}

internal enum ConditionState
{
    /// <summary>The study's pipe data meets it.</summary>
    Met,

    /// <summary>The study does not say, and it is taken to hold.</summary>
    Assumed,

    Unmet,
}

/// <summary>Something that must be true of a pipe for a basis to hold.</summary>
/// <param name="Kind">Which condition it is.</param>
/// <param name="State">Whether the pipe's data shows it.</param>
/// <param name="Text">Words that follow "the designer must ensure", such as "a wall over 15 mm".</param>
internal sealed record BasisCondition(ConditionKind Kind, ConditionState State, string Text)
{
    /// <summary>The same in US units.</summary>
    public string UsText { get; init; } = Text;
}
