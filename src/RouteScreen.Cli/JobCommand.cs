using System.CommandLine;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>Any analysis: load the study, run the job, write the files, print the result.</summary>
internal sealed class JobCommand : ExampledCommand
{
    private readonly IJob _job;
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancel;
    private readonly StudyOptions _study;
    private readonly FolderOptions _folder;
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON, in place of the summary" };
    private readonly Option<bool> _failOnQra = new("--fail-on-qra") { Description = "Exit 1 if a full QRA is needed" };

    private readonly Option<bool> _notices = new("--notices")
    {
        Description = "Print every notice and unconfirmed value, not only the notices that could change a verdict",
    };

    public JobCommand(IJob job, Terminal terminal, CancellationToken cancel)
        : base(job.Command, job.Description, job.Examples)
    {
        (_job, _terminal, _cancel) = (job, terminal, cancel);
        _study = new StudyOptions(this, job.Flags);
        _folder = new FolderOptions(this);
        Add(_json);
        Add(_failOnQra);
        Add(_notices);
    }

    protected override int Run(ParseResult parsed)
    {
        if (!_study.AnyGiven(parsed))
        {
            throw new InputException(
                $"Name a study file, or its layers with flags. For example: {Examples[0]}. To start one, run routescreen init.");
        }

        var output = _folder.Read(parsed);
        var definition = _study.Read(parsed);
        JobResult result;
        FolderReport? written = null;
        using (var progress = new ProgressLine(_terminal))
        {
            var study = new PreparedStudy(StudyLoader.Load(definition, progress, _cancel));
            if (output is not null || parsed.GetValue(_json))
            {
                // Working out how to write the result takes a tenth of a second, and a core is idle while the job starts.
                _ = Task.Run(PrepareToSave, _cancel);
            }

            result = _job.Run(study, null, progress, _cancel);
            if (output is not null)
            {
                progress.Report(new JobProgress("Writing files", 0));
                written = Export.Write(output.Folder, result, output.Formats, output.Report, cancel: _cancel);
            }
        }

        var summary = new Summary(_terminal);
        var summarised = parsed.GetValue(_json) ? null : _job.Present(result);
        if (summarised is null)
        {
            PrintJson(result);
        }
        else
        {
            summary.PrintFigures(result, summarised);
        }

        TellNotes(result, all: parsed.GetValue(_notices));
        if (written is not null)
        {
            output?.Tell(written, _terminal);
        }

        if (summarised is not null)
        {
            summary.PrintAnswer(summarised);
        }

        _terminal.Tell(result.Notices, NoticeLevel.Decisive);
        return parsed.GetValue(_failOnQra) && NeedsQra(result) ? ExitCode.NeedsQra : ExitCode.Ran;
    }

    /// <summary>What changes no verdict is counted, unless it was asked for.</summary>
    private void TellNotes(JobResult result, bool all)
    {
        if (all)
        {
            _terminal.Tell("unconfirmed", result.Unconfirmed);
            _terminal.Tell(result.Notices, NoticeLevel.Note);
            return;
        }

        if (result.Unconfirmed.Count > 0)
        {
            var values = Figures.Count(result.Unconfirmed.Count, "value");
            _terminal.Tell("unconfirmed", [$"This result rests on {values} not checked against a source. Add --notices to list them."]);
        }

        var notes = result.Notices.Count(notice => notice.Level == NoticeLevel.Note);
        if (notes > 0)
        {
            _terminal.Tell("note", [$"Not shown: {Figures.Count(notes, "lesser notice")}. Add --notices to list them."]);
        }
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

    private void PrepareToSave()
    {
        ResultJson.Options.GetTypeInfo(_job.ResultType);
        PackedMap.Prepare();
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
