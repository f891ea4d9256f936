namespace RouteScreen.Validation;

/// <summary>Writes the validation page.</summary>
internal static class Page
{
    private const string Met = "met";
    private const string WithinLimit = "within limit";
    private const string Missed = "**missed**";
    private const string Reported = "reported";

    private const string Opening = """
        # Validation

        RouteScreen's figures beside measured, published or separately computed ones, misses included. Few rows are measurements,
        and **none is from a buried CO2 rupture: that chain has never been checked as a whole.**
        """;

    private const string Reading = """
        - **Met:** inside a band that was not drawn round the result. Most rows that the models were not fitted to share two bands:
          ±20% for a distance or pressure, and a factor of 2 for a rate, a risk, a concentration or a cloud's reach. Those were
          applied after the results were known, but alike to all.
        - **Within limit:** inside a regression limit, which is a band drawn round a known result. It shows that the result has not
          changed, and nothing more.
        - **Missed:** outside its band. The row says on which side.
        - **Reported:** it has no band, because the two figures are not the same quantity.

        Ratio is computed over reference. This page is generated:

            dotnet run --project tools/RouteScreen.Validation -c Release -- [--field FOLDER] [--study STUDY.toml] [--heights FOLDER]

        A section that needs one of these options says so, and keeps its table when the option is left out. A test works out every
        other row, and fails if this page differs.
        """;

    private static readonly string[] Results = [Met, WithinLimit, Missed, Reported];

    /// <param name="inputs">The outside data at hand.</param>
    /// <param name="previous">The page as it stands, for the sections that cannot be run.</param>
    /// <param name="only">Run only the sections whose title holds this.</param>
    public static string Write(Inputs inputs, string previous, string only = "")
    {
        var kept = previous.Split("\n## ").Skip(1).Select(text => text.Split('\n')).ToLookup(lines => lines[0]);
        List<string> blocks = [];
        List<string> rows = [];
        foreach (var section in Section.All)
        {
            var runs = section.CanRun(inputs) && section.Title.Contains(only, StringComparison.OrdinalIgnoreCase);
            var keptTable = kept[section.Title].SelectMany(lines => lines).Where(line => line.StartsWith('|'));
            var table = (runs ? Table(section, inputs) : keptTable).ToList();
            rows.AddRange(table);
            blocks.AddRange([$"## {section.Title}", section.Method, table.Count > 0 ? string.Join('\n', table) : "Not run."]);
        }

        return string.Join("\n\n", [Opening, string.Join('\n', Counts(rows)), Reading, .. blocks]) + "\n";
    }

    /// <summary>Counted from the tables' text, so that kept tables count too.</summary>
    private static IEnumerable<string> Counts(List<string> lines)
    {
        var rows = lines.ConvertAll(line => line.Split('|', StringSplitOptions.TrimEntries));
        yield return "| Kind | The reference is | Rows | Met | Within limit | Missed | Reported |";
        yield return "|---|---|--:|--:|--:|--:|--:|";
        foreach (var kind in Kind.All)
        {
            var results = rows.Where(cells => cells.ElementAtOrDefault(2) == kind.Name).Select(cells => cells[^2]).ToList();
            var counts = Results.Select(result => results.Count(text => text.StartsWith(result, StringComparison.Ordinal)))
                .Prepend(results.Count);
            yield return $"| {kind.Name} | {kind.Meaning} | {string.Join(" | ", counts.Select(count => Figures.Whole(count)))} |";
        }
    }

    private static IEnumerable<string> Table(Section section, Inputs inputs)
    {
        yield return "| Case | Kind | Reference | Computed | Ratio | Band | Result |";
        yield return "|---|---|--:|--:|--:|---|---|";
        foreach (var check in section.Checks(inputs))
        {
            var ratio = check.Reference == 0 ? "" : Invariant($"{check.Computed / check.Reference:0.000}");
            var band = check.Band is { IsRegressionLimit: true } ? $"{check.Band.Text}, regression limit" : check.Band?.Text;
            yield return $"| {check.Case.Replace('|', '/')} | {(check.Kind ?? section.Kind).Name} "
                + $"| {Number(check.Reference)} | {Number(check.Computed)} | {ratio} | {band} | {Result(check)} |";
        }
    }

    private static string Result(Check check) => check switch
    {
        { Band: null } => Reported,
        { Holds: false } => $"{Missed} {check.KnownMiss}".TrimEnd(),
        { Band.IsRegressionLimit: true } => WithinLimit,
        _ => Met,
    };

    private static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-3 or >= 1e7 => Figures.Risk(value),
        >= 1000 => Figures.Whole(value),
        _ => Invariant($"{value:G4}"),
    };
}
