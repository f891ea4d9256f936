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

    public Fluid Fluid { get; } = Enum.Parse<Fluid>(Name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    public static string NameOf(Fluid fluid) => All.First(substance => substance.Fluid == fluid).Name;

    /// <summary>Reads a name in any letter case, with spaces or underscores for its hyphen. Null if it is not known.</summary>
    public static Substance? Find(string? text)
    {
        var name = text?.Trim().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');
        return All.FirstOrDefault(substance => substance.Name == name);
    }

    public static Substance Parse(string text) => Find(text) ?? throw new InputException(
        $"pipeline.substance \"{text}\" is not known. Use one of {string.Join(", ", All.Select(substance => substance.Name))}.");

    public static Substance Of(PipeSettings pipe) => Parse(PipeSettings.Require(pipe.Substance, "substance"));
}
