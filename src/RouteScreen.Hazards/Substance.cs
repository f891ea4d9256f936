namespace RouteScreen.Hazards;

/// <summary>What a pipe carries, with its PD 8010-1 substance factor Q, if it has one, and its fluid category.</summary>
internal sealed record Substance(string Name, double? Factor, bool FactorUnconfirmed, string Category)
{
    public const string DenseCo2 = "co2-dense";
    public const string GaseousCo2 = "co2-gas";
    public const string NaturalGas = "natural-gas";
    public const string Gasoline = "gasoline";

    public static IReadOnlyList<Substance> All { get; } =
    [
        .. EmbeddedTable.Load<Substance>("substances.tsv").Select(row =>
            new Substance(row.Text("name"), row.OptionalNumber("factor"), row.Text("status") == "unconfirmed", row.Text("category"))),
    ];

    /// <summary>Reads a name in any letter case, with spaces or underscores for its hyphen.</summary>
    public static Substance Parse(string text)
    {
        var name = text.Trim().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');
        return All.FirstOrDefault(substance => substance.Name == name) ?? throw new InputException(
            $"pipeline.substance \"{text}\" is not known. Use one of {string.Join(", ", All.Select(substance => substance.Name))}.");
    }

    public static Substance Of(PipeSettings pipe) => Parse(PipeSettings.Require(pipe.Substance, "substance"));
}
