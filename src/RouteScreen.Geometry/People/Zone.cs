namespace RouteScreen.Geometry.People;

/// <summary>A settlement outline or census zone: a valid polygon with its head count, if it has one.</summary>
internal sealed record Zone(string? Name, Shape Outline, double? People)
{
    /// <summary>The file and feature, for messages.</summary>
    public string Origin { get; init; } = "";

    /// <summary>Its people are newcomers, who add to the homes that already stand inside it.</summary>
    public bool IsProposal { get; init; }
}
