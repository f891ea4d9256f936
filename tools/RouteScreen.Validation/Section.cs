namespace RouteScreen.Validation;

/// <summary>What the repository does not hold. A section that needs one of these is kept as it stands when it is not given.</summary>
/// <param name="FieldData">A folder of measurements.</param>
/// <param name="Study">A study file on real population data.</param>
/// <param name="Heights">A folder of real height grids.</param>
internal sealed record Inputs(string? FieldData = null, string? Study = null, string? Heights = null);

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

    /// <summary>The kind of every check that does not give its own.</summary>
    public abstract Kind Kind { get; }

    public virtual bool CanRun(Inputs inputs) => true;

    public abstract IEnumerable<Check> Checks(Inputs inputs);
}
