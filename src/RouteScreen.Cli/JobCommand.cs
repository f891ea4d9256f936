using System.CommandLine;
using RouteScreen.Analysis;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>Any analysis: load the study, run the job, write the files, print the result.</summary>
internal sealed class JobCommand : ExampledCommand
{
    private const string Report = "html";

    private readonly IJob _job;
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancel;
    private readonly StudyOptions _study;
    private readonly Option<string> _out = new("--out")
    {
        Description = "Write result.json, tables, map layers and report.html to this folder",
        HelpName = "DIR",
    };
    private readonly Option<string> _formats = new("--formats")
    {
        Description = $"With --out, write only these beside result.json: {FormatNames}",
        HelpName = "LIST",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON, in place of the summary" };
    private readonly Option<bool> _failOnQra = new("--fail-on-qra") { Description = "Exit 1 if a full QRA is needed" };

    public JobCommand(IJob job, Terminal terminal, CancellationToken cancel)
        : base(job.Command, job.Description, job.Examples)
    {
        (_job, _terminal, _cancel) = (job, terminal, cancel);
        _study = new StudyOptions(this, job.Flags);
        Add(_out);
        Add(_formats);
        Add(_json);
        Add(_failOnQra);
    }

    private static string FormatNames => $"{Report}, csv, xlsx, gpkg, geojson, shapefile, kmz";

    protected override int Run(ParseResult parsed)
    {
        if (!_study.AnyGiven(parsed))
        {
            throw new InputException(
                $"Name a study file, or its layers with flags. For example: {Examples[0]}. To start one, run routescreen init.");
        }

        var folder = parsed.GetValue(_out);
        var (formats, report) = Formats(parsed.GetValue(_formats), folder);
        var definition = _study.Read(parsed);
        Study study;
        JobResult result;
        Presentation? shown;
        FolderReport? written = null;
        using (var progress = new ProgressLine(_terminal))
        {
            study = StudyLoader.Load(definition, progress, _cancel);
            if (folder is not null || parsed.GetValue(_json))
            {
                // Working out how to write the result takes a tenth of a second, and a core is idle while the job starts.
                _ = Task.Run(() => ResultJson.Options.GetTypeInfo(_job.ResultType), _cancel);
            }

            result = _job.Run(study, progress, _cancel);
            shown = folder is null && parsed.GetValue(_json) ? null : _job.Present(study, result);
            if (folder is not null && shown is not null)
            {
                progress.Report(new JobProgress("Writing files", 0));
                written = Export.Write(folder, _job, study, result, shown, formats, report, _cancel);
            }
        }

        if (shown is null || parsed.GetValue(_json))
        {
            PrintJson(result);
        }
        else
        {
            new Summary(_terminal).Print(result, shown);
        }

        _terminal.Tell("warning", [.. result.Warnings, .. written?.Warnings ?? []]);
        if (result.Unconfirmed.Count > 0)
        {
            _terminal.Tell("unconfirmed", [$"This result rests on {Figures.Count(result.Unconfirmed.Count, "value")} "
                + "not checked against a source, "
                + $"listed in the report and in the JSON: {Figures.Few([.. result.Unconfirmed.Select(note => note.Split(": ")[0])], 3)}"]);
        }

        if (written is not null)
        {
            var removed = written.Removed.Count > 0 ? $", and removed {written.Removed.Count} left by an earlier run" : "";
            var advice = report ? " Start with report.html." : "";
            var count = Figures.Count(written.Written.Count, "file");
            _terminal.Error.WriteLine(Terminal.Plain($"Wrote {count} to {folder}{removed}.{advice}"));
        }

        return parsed.GetValue(_failOnQra) && NeedsQra(result) ? ExitCode.NeedsQra : ExitCode.Ran;
    }

    private bool NeedsQra(JobResult result)
    {
        var needed = _job.NeedsQra(result);
        if (needed is null)
        {
            _terminal.Tell("warning", [$"--fail-on-qra has no effect: {_job.Command} does not judge whether a QRA is needed. Run screen."]);
        }

        return needed ?? false;
    }

    private static (OutputFormats Formats, bool Report) Formats(string? list, string? folder)
    {
        if (folder is not null && folder.Trim().Length == 0)
        {
            throw new InputException("--out needs the name of a folder.");
        }

        if (list is null)
        {
            return (OutputFormats.All, true);
        }

        var names = folder is null ? throw new InputException("--formats chooses what --out writes. Give --out DIR too.")
            : list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var formats = names.Where(name => name is not (Report or "json")).Select(name => FormatNames.Split(", ").Contains(name)
            ? Enum.Parse<OutputFormats>(name, ignoreCase: true)
            : throw new InputException($"--formats: \"{name}\" is not a format. Choose from {FormatNames}."));
        return (formats.Aggregate(OutputFormats.None, (all, one) => all | one), names.Contains(Report));
    }

    private void PrintJson(JobResult result)
    {
        if (_terminal.OpenOut is null)
        {
            _terminal.Out.WriteLine(ResultFile.ToJson(result));
            return;
        }

        using var bytes = _terminal.OpenOut();
        ResultFile.Write(result, bytes);
    }
}
