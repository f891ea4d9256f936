namespace RouteScreen.Validation;

/// <summary>A computed figure beside its reference. With no band it is only reported.</summary>
/// <param name="Case">What is compared, with its unit.</param>
/// <param name="Reference">Published, measured or independently computed.</param>
/// <param name="Computed">By RouteScreen.</param>
/// <param name="Band">What counts as agreement.</param>
internal sealed record Check(string Case, double Reference, double Computed, Band? Band = null)
{
    public const string Cautious = "on the cautious side";
    public const string Unsafe = "on the unsafe side";

    /// <summary>Null for the section's own kind.</summary>
    public Kind? Kind { get; init; }

    /// <summary>Why the band is missed. The page shows it, and the tests insist that the miss is still one.</summary>
    public string? KnownMiss { get; init; }

    public bool Holds => Band?.Holds(Reference, Computed) ?? true;
}
