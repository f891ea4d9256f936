using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>Writes what the command line's --out does: result.json, report.html, tables and map files.</summary>
public static class Report
{
    /// <param name="result">As a job returned it, or as it was read from a file. Its study's files are not needed.</param>
    /// <param name="folder">Created if need be. It may be the one that the result was read from.</param>
    /// <exception cref="InputException">The folder cannot be written, or a file would replace one of the study's inputs.</exception>
    public static void Write(JobResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        Export.Write(folder, result);
    }
}
