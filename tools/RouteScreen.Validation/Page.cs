using System.Text;

namespace RouteScreen.Validation;

/// <summary>Writes the validation page.</summary>
internal static class Page
{
    private const string Opening = """
        # Validation

        RouteScreen's figures beside published, measured or independently computed ones, misses included. The models are checked
        piece by piece. **No measurements from a buried CO2 rupture were available, so that chain has never been checked as a whole.**

        This page is generated:

            dotnet run --project tools/RouteScreen.Validation -c Release -- [--field FOLDER] [--study STUDY.toml]

        A section that needs `--field` or `--study` says so, and stays as it is when the option is left out. The tests hold every other
        row that has a band. Ratio is computed over reference; a row with no band is only reported.

        """;

    /// <param name="inputs">The outside data at hand.</param>
    /// <param name="previous">The page as it stands, for the sections that cannot be run.</param>
    /// <param name="only">Run only the sections whose title holds this.</param>
    public static string Write(Inputs inputs, string previous, string only = "")
    {
        var kept = previous.Split("\n## ").Skip(1).ToLookup(text => text[..text.IndexOf('\n')], text => $"## {text.TrimEnd()}\n");
        var sections = Section.All.Select(section =>
            section.CanRun(inputs) && section.Title.Contains(only, StringComparison.OrdinalIgnoreCase)
                ? Write(section, inputs)
                : kept[section.Title].FirstOrDefault() ?? $"## {section.Title}\n\n{section.Method}\n\nNot run.\n");
        return Opening + string.Join('\n', sections);
    }

    private static string Write(Section section, Inputs inputs)
    {
        var text =
            new StringBuilder(
            $"## {section.Title}\n\n{section.Method}\n\n| Case | Reference | Computed | Ratio | Band | Result |\n"
                + "|---|--:|--:|--:|---|---|\n");
        foreach (var check in section.Checks(inputs))
        {
            var ratio = check.Reference == 0 ? "" : Invariant($"{check.Computed / check.Reference:0.000}");
            var result = check.Band is null ? "" : check.Holds ? "met" : $"**missed** {check.KnownMiss}".TrimEnd();
            var row =
                $"| {check.Case.Replace('|', '/')} | {Number(check.Reference)} | {Number(check.Computed)} | {ratio} | {check.Band?.Text} "
                    + $"| {result} |\n";
            text.Append(row);
        }

        return text.ToString();
    }

    private static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-3 or >= 1e7 => Figures.Risk(value),
        >= 1000 => Figures.Whole(value),
        _ => Invariant($"{value:G4}"),
    };
}
