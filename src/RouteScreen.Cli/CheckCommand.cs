using System.CommandLine;
using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Checking;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>
/// Reads a study and says what was understood, so that a wrong column or coordinate system shows before any verdict does.
/// </summary>
internal sealed class CheckCommand : ExampledCommand
{
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancel;
    private readonly StudyOptions _study;
    private readonly Option<bool> _json = new("--json") { Description = "Print what was understood as JSON" };

    public CheckCommand(Terminal terminal, CancellationToken cancel)
        : base(
            "check",
            "Read a study and say what was understood",
            "routescreen check study.toml",
            "routescreen check --areas settlements.gpkg")
    {
        (_terminal, _cancel) = (terminal, cancel);
        _study = new StudyOptions(this, []);
        Add(_json);
    }

    protected override int Run(ParseResult parsed)
    {
        if (!_study.AnyGiven(parsed))
        {
            throw new InputException("Name a study file, or its layers with flags. For example: routescreen check study.toml.");
        }

        StudyCheck check;
        using (var progress = new ProgressLine(_terminal))
        {
            check = StudyCheck.Of(new PreparedStudy(StudyLoader.Load(_study.Read(parsed), progress, _cancel)));
        }

        if (parsed.GetValue(_json))
        {
            _terminal.Out.WriteLine(JsonSerializer.Serialize(check, ResultJson.Options));
        }
        else
        {
            var summary = new Summary(_terminal);
            var shown = Present(check).In(check.Units());
            summary.PrintFigures(check, shown);
            summary.PrintAnswer(shown);
        }

        _terminal.Tell(check.Notices, NoticeLevel.Note);
        _terminal.Tell(check.Notices, NoticeLevel.Decisive);
        return ExitCode.Ran;
    }

    private static string Whereabouts(StudyCheck check)
    {
        var place = check.Country() is { } country ? $"It is in {country.Title()}" : "It has no place on the earth";
        var codes = string.Join(", ", check.LeadingCodes.Select(code => code.Title()));
        return $"{place}. Design code{(check.LeadingCodes.Count > 1 ? "s" : "")}: {codes}. FN criterion: {check.Text("qra.criterion")}.";
    }

    private static Presentation Present(StudyCheck check) => new(
        check.Warnings.Count == 0 ? "The study was read." : $"The study was read, with {Figures.Count(check.Warnings.Count, "warning")}.",
        check.Warnings.Count == 0 ? Tone.Good : Tone.Caution)
    {
        Notes =
        [
            Whereabouts(check),
            $"{Figures.Whole(check.People)} people, {Figures.Whole(check.EstimatedPeople)} of them estimated. Development areas: "
                + $"{string.Join(", ", check.AreasByType.Select((count, i) => $"{Figures.Whole(count)} of Type {i + 1}"))}.",
            check.SeparationM is { } separation
                ? $"Separation distances: {check.Units().Distance.Text(separation.Type1)}, "
                    + $"{check.Units().Distance.Text(separation.Type2)} and {check.Units().Distance.Text(separation.Type3)}."
                : "No transect is imported, so risk will be computed from the pipe.",
        ],
        Tables =
        [
            check.Inputs.Tabulate("inputs", "Inputs")
                .Column("role", "Role", input => input.Role)
                .Column("file", "File", input => Path.GetFileName(input.File) + (input.Layer is null ? "" : $" ({input.Layer})"))
                .Column("crs", "System", input => input.Crs)
                .Column("features", "Features", input => input.Features, "N0")
                .Column("people", "People", input => input.People, "N0")
                .Column("columns", "Columns read", input =>
                    string.Join(", ", input.Columns.Select(pair => pair.Key == pair.Value ? pair.Key : $"{pair.Key} = {pair.Value}")))
                .Shown(TableUse.Summary),
            check.Routes.Tabulate("routes", "Routes")
                .Column("name", "Route", route => route.Name)
                .Column("length_km", "Length (km)", route => route.LengthM / 1000, "N2")
                .Column("outside_km", "Outside the data (km)", route => route.OutsideCoverageM / 1000, "N2")
                .Column("pipe", "Pipe", route => route.Pipe)
                .Shown(TableUse.Summary),
        ],
    };
}
