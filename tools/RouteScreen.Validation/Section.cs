namespace RouteScreen.Validation;

/// <summary>What the repository does not hold. A section that needs one of these is kept as it stands when it is not given.</summary>
/// <param name="FieldData">A folder of measurements.</param>
/// <param name="Study">A study file on real population data.</param>
internal sealed record Inputs(string? FieldData = null, string? Study = null);

/// <summary>
/// One heading of docs/validation.md. Every subclass is found by itself, and the tests hold each of its checks that has a band.
/// </summary>
internal abstract class Section
{
    public static IReadOnlyList<Section> All { get; } =
    [
        .. from type in typeof(Section).Assembly.GetTypes()
           where type.IsSubclassOf(typeof(Section)) && !type.IsAbstract
           let section = (Section)Activator.CreateInstance(type)!
           orderby section.Order, section.Title
           select section,
    ];

    /// <summary>CO2 from 100, failure rates from 200, fires and planning from 300, FN curves from 400.</summary>
    public abstract int Order { get; }

    public abstract string Title { get; }

    /// <summary>Markdown above the table: where the reference figures come from, and what agreement does and does not show.</summary>
    public abstract string Method { get; }

    public virtual bool CanRun(Inputs inputs) => true;

    public abstract IEnumerable<Check> Checks(Inputs inputs);
}

/// <summary>A computed figure beside its reference. With no band it is only reported.</summary>
/// <param name="Case">What is compared, with its unit.</param>
/// <param name="Reference">Published, measured or independently computed.</param>
/// <param name="Computed">By RouteScreen.</param>
/// <param name="Band">What counts as agreement.</param>
internal sealed record Check(string Case, double Reference, double Computed, Band? Band = null)
{
    /// <summary>Why the band is missed. The page shows it, and the tests insist that the miss is still one.</summary>
    public string? KnownMiss { get; init; }

    public bool Holds => Band?.Holds(Reference, Computed) ?? true;
}

/// <param name="Text">As the page shows it.</param>
/// <param name="Holds">Takes the reference, then the computed figure.</param>
internal sealed record Band(string Text, Func<double, double, bool> Holds)
{
    public static Band Within(double share) =>
        new(Invariant($"±{100 * share:0.##}%"), (reference, computed) => Math.Abs(computed - reference) <= share * Math.Abs(reference));

    public static Band PlusOrMinus(double amount) =>
        new(Invariant($"±{amount}"), (reference, computed) => Math.Abs(computed - reference) <= amount);

    public static Band Ratio(double low, double high) =>
        new(
            Invariant($"×{low:0.##} to ×{high:0.##}"),
            (reference, computed) => computed / reference >= low && computed / reference <= high);

    public static Band Factor(double factor) => Ratio(1 / factor, factor);

    public static Band Between(double low, double high) =>
        new(Invariant($"{low} to {high}"), (_, computed) => computed >= low && computed <= high);

    public static Band AtMost { get; } = new("no more", (reference, computed) => computed <= reference);

    public static Band AtLeast { get; } = new("no less", (reference, computed) => computed >= reference);
}
