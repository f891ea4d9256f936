using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

/// <summary>Writes what the command line's --out does: result.json, report.html, tables and map files.</summary>
public static class Report
{
    /// <param name="result">As a job returned it. One read from a file lacks the maps.</param>
    /// <param name="folder">Created if need be.</param>
    /// <exception cref="InputException">The folder cannot be written, or a file would replace one of the study's inputs.</exception>
    public static void Write(JobResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        var study = new PreparedStudy(result.Source
            ?? throw new ArgumentException("A result read from a file has no study to draw. Run the job again.", nameof(result)));
        var job = Jobs.Named(result.Command);
        Export.Write(folder, job, study, result, job.Present(study, result));
    }
}
