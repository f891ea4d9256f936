namespace RouteScreen.Hazards.Failures;

/// <summary>A named view of how often pipes fail.</summary>
/// <param name="Name">As studies and results spell it, such as "new-build".</param>
/// <param name="Assumes">The pipe that it stands for, in a few words.</param>
/// <param name="Source">Where its figures come from.</param>
internal sealed record FailureBasis(string Name, string Assumes, string Source)
{
    public static IReadOnlyList<FailureBasis> All { get; } =
    [
        .. EmbeddedTable.Load<FailureBasis>("failure-bases.tsv")
            .Select(row => new FailureBasis(row.Text("name"), row.Text("assumes"), row.Text("source"))),
    ];

    public static FailureBasis NewBuild { get; } = Parse("new-build");

    public static FailureBasis Historical { get; } = Parse("historical");

    public static FailureBasis UsExperience { get; } = Parse("us-experience");

    /// <summary>Reads a name in any letter case, with a space or underscore for its hyphen.</summary>
    public static FailureBasis Parse(string text)
    {
        var name = text.Trim().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');
        return All.FirstOrDefault(basis => basis.Name == name) ?? throw new InputException(
            $"failure.basis \"{text}\" is not known. Use one of {string.Join(", ", All.Select(basis => basis.Name))}.");
    }
}
