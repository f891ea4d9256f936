namespace RouteScreen.Geometry.People;

/// <summary>A settlement outline or census zone: a valid polygon with its head count, if it has one.</summary>
internal sealed record Zone(string? Name, Shape Outline, double? People)
{
    /// <summary>The file and feature, for messages.</summary>
    public string Origin { get; init; } = "";

    /// <summary>Its people are newcomers, who add to the homes that already stand inside it.</summary>
    public bool IsProposal { get; init; }

    /// <summary>A column of its layer that looks like the head count that it lacks.</summary>
    public UnreadCount? Unread { get; init; }
}

/// <summary>A column that was not read, though its name suggests that it counts people or homes.</summary>
/// <param name="File">The layer's file.</param>
/// <param name="Column">Its name, in quotes.</param>
/// <param name="Total">Its sum over the layer.</param>
/// <param name="CountsHomes">It seems to count homes, not people.</param>
/// <param name="Remedy">A sentence that says how to read it, or to pass over it.</param>
internal sealed record UnreadCount(string File, string Column, double Total, bool CountsHomes, string Remedy);
