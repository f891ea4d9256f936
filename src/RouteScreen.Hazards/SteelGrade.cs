namespace RouteScreen.Hazards;

/// <summary>An API 5L grade and its specified minimum yield strength.</summary>
internal sealed record SteelGrade(string Name, double YieldMpa)
{
    private const double MpaPerKsi = 6.894757;

    private static readonly IReadOnlyList<EmbeddedTable.Row> Rows = EmbeddedTable.Load<SteelGrade>("steel-grades.tsv");

    /// <summary>Reads "X65", "API 5L X65M", "L450" and the like. An X name means its ksi figure, an L name its MPa figure.</summary>
    public static SteelGrade? TryParse(string text)
    {
        var name = string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        foreach (var prefix in (string[])["API", "5L", "GRADE", "GR"])
        {
            name = name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;
        }

        // Letters after the strength give the delivery condition.
        name = name.Length > 1 ? name.TrimEnd('M', 'N', 'Q', 'R', 'B', 'E', 'S', 'O') : name;
        return Rows.Select(row => row.Text("grade") == name ? new SteelGrade(name, row.Number("ksi") * MpaPerKsi)
                : row.Text("l_name") == name ? new SteelGrade(name, row.Number("mpa")) : null)
            .FirstOrDefault(grade => grade is not null);
    }

    public static SteelGrade Parse(string text) => TryParse(text) ?? throw new InputException(
        $"pipeline.grade \"{text}\" is not an API 5L grade. "
            + $"Use one of {string.Join(", ", Rows.Select(row => row.Text("grade")))}, or its L name.");

    /// <summary>Hoop stress over yield strength, by Barlow's formula.</summary>
    public double DesignFactor(double diameterMm, double wallMm, double pressureBarg) =>
        pressureBarg / 10 * diameterMm / (2 * wallMm * YieldMpa);
}
