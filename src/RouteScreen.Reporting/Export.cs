using RouteScreen.Analysis;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting.Html;

namespace RouteScreen.Reporting;

/// <summary>Writes a result's files, for the library, the command line and the viewer alike. They show the result as it is saved.</summary>
internal static class Export
{
    public static FolderReport Write(
        string folder,
        JobResult result,
        OutputFormats formats = OutputFormats.All,
        bool report = true,
        string? crs = null,
        CancellationToken cancel = default) =>
        SavedResult.Guarded(result, () =>
        {
            var saved = result.AsSaved();
            return ResultFolder.Write(folder, saved, Contents(saved, report, crs, cancel) with { Formats = formats }, cancel);
        });

    /// <summary>The report alone.</summary>
    public static void WriteReport(string path, JobResult result) => OutputFile.Replace(path, ResultFolder.InputsOf(result), temporary =>
    {
        using var page = new StreamWriter(temporary, append: false, new System.Text.UTF8Encoding(false, throwOnInvalidBytes: false));
        var saved = result.AsSaved();
        HtmlReport.Write(page, saved, Jobs.Present(saved));
    });

    private static FolderContents Contents(JobResult result, bool report, string? crs, CancellationToken cancel)
    {
        var shown = Jobs.Present(result);
        var filed = new FiledResult(result, shown, crs);
        var texts = shown.Files.OfType<TextFile>()
            .Select(file => (file.Name, Write: (Action<TextWriter>)(writer => writer.Write(file.Text()))))
            .ToList();
        if (report)
        {
            texts.Add(("report.html", writer => HtmlReport.Write(writer, result, shown, cancel)));
        }

        return new FolderContents
        {
            System = filed.System,
            Tables = filed.Tables,
            Layers = filed.Layers,
            Workbook = new WorkbookSheets(result, shown, filed).Contents,
            Credits = Credits.All(result),
            Grids = shown.Grids,
            TextFiles = texts,
            LayerFiles = [.. shown.Files.OfType<LayersFile>().Select(file => (file.Name, file.Layers()))],
        };
    }
}
